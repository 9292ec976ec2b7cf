#pragma once

#include "server/mqtt/message.hpp"
#include "server/settings/mqtt_settings.hpp"
#include "server/values/value_store.hpp"

namespace paneld {

/// The value that `topic` sets. Empty unless the rule's topic matches.
std::optional<std::string> value_name(const MqttValueSettings& rule, std::string_view topic);

/// The request that sets the value `name` from a message; none if the broker only repeats what `store` has.
/// Throws RequestError.
std::optional<v1::Request> value_request(const MqttValueSettings& rule, const std::string& name,
                                         const MqttMessage& message, const ValueStore& store);

}  // namespace paneld
