#include "server/front_ends/mqtt/entities.hpp"

#include <fmt/core.h>

#include <cmath>

#include "server/base/protocol/json.hpp"
#include "server/base/protocol/names.hpp"
#include "server/base/protocol/request_error.hpp"
#include "server/base/runtime/installation.hpp"
#include "server/base/text/unicode.hpp"
#include "server/content/data/json.hpp"
#include "server/content/values/values.hpp"

namespace paneld {
namespace {

constexpr double full_brightness = 255;

using JsonFields = std::initializer_list<std::pair<std::string, std::string>>;

Value object_of(JsonFields fields) {
  Value object;
  for (const auto& [key, text] : fields) member(object, key) = text_value(text);
  return object;
}

Value list_of(const Names& texts) {
  Value list;
  auto& values = *list.mutable_list_value();
  for (const std::string& text : texts) *values.add_values() = text_value(text);
  return list;
}

/// Adds to `config` what all entities have. `owner` is a panel or module, and `job` what the entity is to it.
MqttMessage announcement_of(const HomeDevice& device, const std::string& component, const std::string& owner,
                            const std::string& job, Value config) {
  const MqttSettings& mqtt = device.mqtt;
  member(config, "name") = text_value(owner + ' ' + job);
  member(config, "unique_id") = text_value(fmt::format("{}.{}.{}", mqtt.client_id(), owner, job));
  member(config, "availability_topic") = text_value(mqtt.topic("availability"));
  member(config, "origin") = object_of({{"name", "paneld"}, {"sw_version", version()}});
  member(config, "device") = object_of({{"name", mqtt.name}, {"model", "paneld"}, {"sw_version", version()}});
  member(member(config, "device"), "identifiers") = list_of({mqtt.client_id()});
  if (!device.console.empty()) member(member(config, "device"), "configuration_url") = text_value(device.console);
  // Data has its keys in order, so that the same announcement is the same text.
  return {fmt::format("{}/{}/{}/{}-{}/config", mqtt.discovery_prefix, component, mqtt.client_id(), owner, job),
          to_json(Data{config}.view()), true};
}

Entity notifier_entity(const HomeDevice& device, const std::string& panel) {
  const std::string topic = device.mqtt.topic(panel + "/notify");
  return {.announcement = announcement_of(device, "notify", panel, "notify", object_of({{"command_topic", topic}})),
          .command_topic = topic,
          .command = [panel](const std::string& text) {
            v1::Request request;
            request.mutable_notify()->set_panel(panel);
            request.mutable_notify()->set_text(to_valid_utf8(text));
            return request;
          }};
}

Entity selector_entity(const MqttSettings& mqtt, const std::string& panel) {
  return {.command_topic = mqtt.topic(panel + "/screen/set"), .command = [panel](const std::string& screen) {
            v1::Request request;
            request.mutable_show_screen()->set_panel(panel);
            request.mutable_show_screen()->set_screen(to_valid_utf8(screen));
            return request;
          }};
}

v1::Request light_request(const std::string& module, const std::string& payload) {
  Value command = guess_value(payload);
  const std::string state = member(command, "state").string_value();
  const Value& brightness = member(command, "brightness");
  const bool has_brightness = brightness.kind_case() != Value::KIND_NOT_SET;
  const double level = brightness.has_number_value() ? brightness.number_value() / full_brightness : -1;
  if ((state != "ON" && state != "OFF") || (has_brightness && (level < 0 || level > 1))) {
    throw invalid("", R"(a backlight takes {"state": "OFF"} or {"state": "ON"}, with any "brightness" from 0 to 255)");
  }
  v1::Request request;
  v1::SetLight& light = *request.mutable_set_light();
  light.set_module(module);
  state == "ON" && has_brightness ? light.set_backlight(level) : light.set_backlight_on(state == "ON");
  return request;
}

std::string light_state(bool dimmable, std::optional<double> level) {
  if (!level) return R"({"state":null})";
  if (*level <= 0) return R"({"state":"OFF"})";
  if (!dimmable) return R"({"state":"ON","color_mode":"onoff"})";
  return fmt::format(R"({{"state":"ON","color_mode":"brightness","brightness":{:.0f}}})",
                     std::clamp(std::round(*level * full_brightness), 1.0, full_brightness));
}

Entity backlight_entity(const HomeDevice& device, const std::string& module, bool dimmable) {
  const std::string topic = device.mqtt.topic(module + "/backlight");
  Value config = object_of({{"schema", "json"}, {"state_topic", topic}, {"command_topic", topic + "/set"}});
  member(config, "supported_color_modes") = list_of({dimmable ? "brightness" : "onoff"});
  for (const char* effect : {"flash", "transition"}) member(config, effect).set_bool_value(false);
  return {.announcement = announcement_of(device, "light", module, "backlight", config),
          .command_topic = topic + "/set",
          .command = std::bind_front(light_request, module),
          .state_topic = topic,
          .value = module + ".backlight",
          .state = std::bind_front(light_state, dimmable)};
}

Entity thermometer_entity(const HomeDevice& device, const std::string& module) {
  const std::string topic = device.mqtt.topic(module + "/temperature");
  const Value config = object_of({{"state_topic", topic},
                                  {"device_class", "temperature"},
                                  {"state_class", "measurement"},
                                  {"unit_of_measurement", "°C"}});
  return {.announcement = announcement_of(device, "sensor", module, "temperature", config),
          .state_topic = topic,
          .value = module + ".temperature",
          // Home Assistant shows "None" as unknown.
          .state = [](std::optional<double> celsius) { return celsius ? fmt::format("{:.1f}", *celsius) : "None"; }};
}

}  // namespace

std::vector<Entity> entities_of(const HomeDevice& device, const std::vector<PanelSettings>& panels) {
  const MqttSettings& mqtt = device.mqtt;
  const bool may_draw = mqtt.rights.role >= v1::DRAW;
  std::vector<Entity> entities;
  for (const PanelSettings& panel : panels) {
    if (!mqtt.rights.covers(panel.name)) continue;
    if (may_draw) entities.push_back(notifier_entity(device, panel.name));
    if (may_draw) entities.push_back(selector_entity(mqtt, panel.name));
    for (const ModuleSettings& module : panel.modules) {
      if (may_draw && module.backlight.switchable()) {
        entities.push_back(backlight_entity(device, module.name, module.backlight.dimmable()));
      }
      if (module.contrast.sensor.present() || module.contrast.simulated) {
        entities.push_back(thermometer_entity(device, module.name));
      }
    }
  }
  return entities;
}

MqttMessage selector_announcement(const HomeDevice& device, const v1::Screens& screens) {
  const std::string topic = device.mqtt.topic(screens.panel() + "/screen");
  Value config = object_of({{"state_topic", topic}, {"command_topic", topic + "/set"}, {"icon", "mdi:monitor"}});
  Names names;
  for (const v1::ScreenStatus& screen : screens.screens()) {
    if (screen.priority() != v1::HIDDEN || screen.showing()) names.push_back(screen.name());
  }
  member(config, "options") = list_of(names);
  return announcement_of(device, "select", screens.panel(), "screen", config);
}

MqttMessage selector_state(const MqttSettings& mqtt, const v1::Screens& screens) {
  const auto showing = std::ranges::find(screens.screens(), true, &v1::ScreenStatus::showing);
  return {mqtt.topic(screens.panel() + "/screen"), showing == screens.screens().end() ? "None" : showing->name(), true};
}

MqttMessage keys_announcement(const HomeDevice& device, const std::string& panel,
                              const std::set<std::string>& own_keys) {
  Value config = object_of({{"state_topic", device.mqtt.topic(panel + "/key")}, {"device_class", "button"}});
  std::set<std::string> keys = own_keys;
  keys.insert(built_in_keys.begin(), built_in_keys.end());
  member(config, "event_types") = list_of({keys.begin(), keys.end()});
  return announcement_of(device, "event", panel, "key", config);
}

MqttMessage key_event(const MqttSettings& mqtt, const v1::Key& key) {
  const std::string use = lowercase(v1::Key::Use_Name(key.use()));
  return {mqtt.topic(key.panel() + "/key"),
          to_json(object_of({{"event_type", key.key()}, {"use", use}, {"screen", key.screen()}}))};
}

}  // namespace paneld
