#pragma once

#include "server/settings/setting.hpp"
#include "server/settings/settings.hpp"

namespace paneld {

/// The first if `name` is absent.
const PanelSettings& chosen_panel(const Setting& name, const std::vector<PanelSettings>& panels);

std::vector<ScreenSettings> read_screens(const Setting& list, const std::vector<PanelSettings>& panels);
std::vector<SourceSettings> read_sources(const Setting& tables);

}  // namespace paneld
