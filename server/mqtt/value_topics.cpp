#include "server/mqtt/value_topics.hpp"

#include <google/protobuf/util/message_differencer.h>

#include "server/protocol/convert.hpp"
#include "server/protocol/json.hpp"
#include "server/text/words.hpp"
#include "server/values/values.hpp"

namespace paneld {
namespace {

Value value_of_payload(MqttValueSettings::Format format, const std::string& payload) {
  Value value;
  // An empty message is how MQTT clears a topic.
  if (payload.empty()) {
    value.set_null_value(google::protobuf::NULL_VALUE);
  } else if (format == MqttValueSettings::Format::json) {
    from_json(payload, value);
  } else {
    value = format == MqttValueSettings::Format::text ? text_value(payload) : guess_value(payload);
  }
  return value;
}

}  // namespace

std::optional<std::string> value_name(const MqttValueSettings& rule, std::string_view topic) {
  const auto wanted = split(rule.topic, '/');
  const auto levels = split(topic, '/');
  const bool takes_rest = wanted.back() == "#";
  const std::size_t fixed = wanted.size() - (takes_rest ? 1 : 0);
  if (takes_rest ? levels.size() < fixed : levels.size() != fixed) return std::nullopt;
  // MQTT keeps the broker's own topics, such as $SYS, from a leading wildcard.
  if (topic.starts_with('$') && !rule.topic.starts_with('$')) return std::nullopt;

  Names parts;
  if (!rule.name.empty()) parts.push_back(rule.name);
  for (std::size_t index = 0; index < levels.size(); ++index) {
    const bool is_wild = index >= fixed || wanted[index] == "+";
    if (!is_wild && wanted[index] != levels[index]) return std::nullopt;
    if (is_wild || rule.name.empty()) parts.emplace_back(levels[index]);
  }
  return joined(parts, ".");
}

std::optional<v1::Request> value_request(const MqttValueSettings& rule, const std::string& name,
                                         const MqttMessage& message, const ValueStore& store) {
  Value value = value_of_payload(rule.format, message.payload);
  std::chrono::nanoseconds stale_after = rule.stale_after;
  if (message.retained) {
    const auto known = store.read(name, Clock::now(), false);
    if (known && google::protobuf::util::MessageDifferencer::Equals(known->value(), value)) return std::nullopt;
    // Its sender may be long dead, and must not look healthy.
    stale_after = std::min<std::chrono::nanoseconds>(stale_after, std::chrono::microseconds{1});
  }
  v1::Request request;
  request.mutable_set_values()->set_stale_after_s(to_seconds(stale_after));
  (*request.mutable_set_values()->mutable_values()->mutable_fields())[name] = std::move(value);
  return request;
}

}  // namespace paneld
