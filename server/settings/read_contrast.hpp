#pragma once

#include "server/modules/module_settings.hpp"
#include "server/settings/setting.hpp"

namespace paneld {

// `table` is a [module.NAME]. Of `module`, the name, profile, backend and wiring are already read.
ContrastSettings read_contrast(const Setting& table, const ModuleSettings& module);
BacklightSettings read_backlight(const Setting& table, const ModuleSettings& module);

}  // namespace paneld
