#pragma once

#include "server/settings/setting.hpp"
#include "server/settings/settings.hpp"

namespace paneld {

/// The [mqtt] table. Needs the panels read, and may add warnings.
MqttSettings read_mqtt(const Setting& table, Settings& settings);

}  // namespace paneld
