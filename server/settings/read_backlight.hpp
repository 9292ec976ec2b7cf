#pragma once

#include "server/modules/module_settings.hpp"
#include "server/settings/setting.hpp"

namespace paneld {

/// `table` is a [module.NAME]. Of `module`, the backend and wiring are already read.
BacklightSettings read_backlight(const Setting& table, const ModuleSettings& module);

}  // namespace paneld
