#pragma once

#include "server/modules/module_settings.hpp"
#include "server/settings/setting.hpp"

namespace paneld {

/// `table` is a [module.NAME]. Of `module`, the name, profile and backend are already read.
ContrastSettings read_contrast(const Setting& table, const ModuleSettings& module);

}  // namespace paneld
