#pragma once

#include "server/settings/setting.hpp"
#include "server/settings/settings.hpp"

namespace paneld {

std::vector<ScreenSettings> read_screens(const Setting& list, const std::vector<PanelSettings>& panels);

}  // namespace paneld
