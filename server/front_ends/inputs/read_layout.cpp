#include "server/front_ends/inputs/read_layout.hpp"

#include <fmt/core.h>

#include <cmath>

#include "drivers/inputs/event_codes.hpp"
#include "server/base/protocol/names.hpp"

namespace paneld {
namespace {

std::string read_key_name(const Setting& key, Names& warnings) {
  std::string name = key.name();
  const std::string meant = lowercase(name) == "esc" ? "escape" : lowercase(name);
  if (meant != name && std::ranges::count(built_in_keys, meant) > 0) {
    warnings.push_back(key.remark(fmt::format("is a key of your own; the built-in one is {}", in_quotes(meant))));
  }
  return name;
}

inputs::Control read_control(const Setting& entry) {
  if (const auto control = inputs::control_called(entry.key())) return *control;
  const std::string near_miss = suggestion(entry.key(), inputs::control_names());
  entry.fail("is not the kernel's name for a key or a relative axis; " +
             (near_miss.ends_with('?') ? near_miss : "write one that evtest shows, such as KEY_OK, BTN_0 or REL_DIAL"));
}

}  // namespace

inputs::Binding read_binding(const Setting& table, Names& warnings) {
  inputs::Binding binding{read_key_name(table["key"], warnings)};
  if (table["long_key"]) binding.long_key = read_key_name(table["long_key"], warnings);
  table["repeat"].read(binding.repeats);
  if (binding.repeats && table["long_key"]) {
    table["repeat"].fail("and long_key both say what holding the button does; leave one out");
  }
  return binding;
}

inputs::TurnKeys read_turn_keys(const Setting& list, Names& warnings) {
  const auto keys = list.items(2, R"(a key for each direction, as in ["left", "right"])");
  return {read_key_name(keys[0], warnings), read_key_name(keys[1], warnings)};
}

void read_key_timing(const Setting& table, inputs::Timing& timing) {
  const auto read = [&](const char* key, std::chrono::nanoseconds& time, double unit, double least, double most) {
    if (table[key]) time = std::chrono::nanoseconds{std::llround(unit * table[key].number(least, most))};
  };
  read("debounce_ms", timing.debounce, 1e6, 0, 1000);
  read("hold_s", timing.hold, 1e9, 0.05, 60);
  read("repeat_s", timing.repeat, 1e9, 0.02, 60);
}

inputs::Layout read_keypad_layout(const Setting& keys, Names& warnings) {
  inputs::Layout layout = inputs::usual_keypad();
  for (const Setting& entry : keys.entries()) {
    const inputs::Control control = read_control(entry);
    if (entry.is_text() && entry.text().empty()) {
      layout.buttons.erase(control);
      layout.axes.erase(control);
    } else if (inputs::is_axis(control)) {
      layout.axes[control] = read_turn_keys(entry, warnings);
    } else if (entry.is_table()) {
      entry.allow({"key", "long_key", "repeat"});
      layout.buttons[control] = read_binding(entry, warnings);
    } else {
      layout.buttons[control] = {read_key_name(entry, warnings)};
    }
  }
  return layout;
}

}  // namespace paneld
