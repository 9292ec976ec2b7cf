#pragma once

#include "server/settings/setting.hpp"
#include "server/sources/source_settings.hpp"

namespace paneld {

std::vector<SourceSettings> read_sources(const Setting& tables);

}  // namespace paneld
