#include "server/front_ends/inputs/read_inputs.hpp"

#include <fmt/core.h>

#include "drivers/ftdi/pins.hpp"
#include "drivers/gpio/pi_header.hpp"
#include "drivers/gpio/pins.hpp"
#include "server/front_ends/inputs/read_layout.hpp"
#include "server/panels/modules/read_panels.hpp"
#include "server/panels/modules/to_field.hpp"

namespace paneld {
namespace {

std::string describe_binding(const inputs::Binding& binding) {
  if (!binding.long_key.empty()) return fmt::format("{}, held {}", binding.key, binding.long_key);
  return binding.key;
}

/// For a wiring sheet: where a contact's other side goes.
std::string describe_contact(const std::string& pin, bool closes_low, bool needs_resistor) {
  const std::string resistor = fmt::format(", with 10 kΩ to {}", closes_low ? "3.3 V" : "ground");
  return fmt::format("{}{}; closes to {}", pin, needs_resistor ? resistor : "", closes_low ? "ground" : "3.3 V");
}

bool read_closes_low(const Setting& table, bool usually) {
  return table["active"] ? table["active"].choice({"low", "high"}) == 0 : usually;
}

std::string gpio_chip_of(const ModuleSettings& module) {
  for (const PinClaim& claim : module.driver->claims()) {
    if (!claim.gpio_chip.empty()) return claim.gpio_chip;
  }
  return std::string{gpio::pi_header};
}

/// Reads one table of any of the three kinds.
class InputReader {
 public:
  InputReader(Setting table, std::size_t index, std::vector<PanelSettings>& panels, Names& warnings)
      : table_{std::move(table)}, index_{index}, panels_{panels}, warnings_{warnings} {}

  InputSettings button() {
    begin({"pin", "device", "module", "bias", "active", "key", "long_key", "repeat", "debounce_ms"});
    const inputs::Binding binding = read_binding(table_, warnings_);
    read_key_timing(table_, input_.layout.timing);
    if (!table_["module"]) choose_gpio_chip();
    const std::string role = describe_binding(binding);
    input_.layout.buttons[table_["module"] ? read_spare_pin(role) : read_line(table_["pin"], role)] = binding;
    return input_;
  }

  InputSettings knob() {
    if (table_["module"]) table_["module"].fail("cannot serve a knob, which turns faster than FTDI pins are polled");
    begin({"pins", "push", "device", "bias", "active", "step", "keys", "key", "long_key", "repeat", "debounce_ms"});
    read_key_timing(table_, input_.layout.timing);
    choose_gpio_chip();
    const auto pins = table_["pins"].items(2, "the lines of the contacts A and B, as in [9, 11]");
    inputs::Encoder encoder{read_line(pins[0], "A, CLK"), read_line(pins[1], "B, DT")};
    if (table_["step"] && table_["step"].choice({"full", "half"}) == 1) encoder.step = inputs::Step::half;
    encoder.keys = table_["keys"] ? read_turn_keys(table_["keys"], warnings_) : inputs::TurnKeys{"left", "right"};
    input_.layout.encoder = encoder;

    if (table_["push"]) {
      const bool is_given = table_["key"] || table_["long_key"] || table_["repeat"];
      input_.layout.buttons[read_line(table_["push"], "push, SW")] =
          is_given ? read_binding(table_, warnings_) : inputs::Binding{"enter", "menu"};
    }
    for (const char* key : {"key", "long_key", "repeat", "debounce_ms", "hold_s", "repeat_s"}) {
      if (table_[key] && !table_["push"]) table_[key].fail("is for the knob's push button; give its line as push");
    }
    return input_;
  }

  InputSettings keypad() {
    begin({"device", "keys"});
    const std::string device = table_["device"].text();
    if (device.empty()) table_["device"].fail("is empty, but takes an input device's name, or its path");
    input_.origin = inputs::Keypad{device};
    input_.layout = read_keypad_layout(table_["keys"], warnings_);
    read_key_timing(table_, input_.layout.timing);
    return input_;
  }

 private:
  void begin(Names keys) {
    keys.insert(keys.end(), {"name", "panel", "hold_s", "repeat_s"});
    table_.allow(keys);
    input_.name = table_["name"] ? table_["name"].name() : table_.key() + std::to_string(index_ + 1);
    input_.panel = chosen_panel(table_["panel"], panels_).name;
  }

  ModuleSettings& first_module() {
    return std::ranges::find(panels_, input_.panel, &PanelSettings::name)->modules.front();
  }

  void choose_gpio_chip() {
    inputs::GpioLines lines{table_["device"] ? table_["device"].text() : gpio_chip_of(first_module())};
    if (lines.chip.empty()) table_["device"].fail(R"(is empty; write "pi-header", or the GPIO chip's label or path)");
    if (table_["bias"]) lines.bias = static_cast<inputs::Bias>(table_["bias"].choice({"up", "down", "none"}));
    // A resistor must pull away from the level that the contact gives.
    if (table_["active"] && !table_["bias"] && !read_closes_low(table_, true)) lines.bias = inputs::Bias::down;
    lines.closes_low = read_closes_low(table_, lines.bias != inputs::Bias::down);
    input_.origin = lines;
  }

  inputs::Control read_line(const Setting& pin, const std::string& role) {
    const auto& lines = std::get<inputs::GpioLines>(input_.origin);
    const Wire wire{.pin = to_field(pin)->pin()};
    unsigned line = 0;
    try {
      line = gpio::line_number(wire);
    } catch (const WiringError&) {
      pin.fail(
          fmt::format("is {}, but takes a line's number, as in 17 for GPIO17; a button on an FTDI pin needs module",
                      in_quotes(wire.pin)));
    }
    if (!lines_.insert(line).second) pin.fail("names a line for the second time; give each contact its own");
    const std::string place = gpio::describe_pin({lines.chip}, wire);
    PinClaim claim = gpio::claims({lines.chip, {wire}}).front();
    claim.key = key_of(pin);
    const std::string contact = describe_contact(gpio::is_pi_header(lines.chip) ? place : claim.pin, lines.closes_low,
                                                 lines.bias == inputs::Bias::none);
    first_module().input_wires.push_back({row(role, contact), std::move(claim)});
    return line;
  }

  inputs::Control read_spare_pin(const std::string& role) {
    if (table_["device"]) table_["device"].fail("is for a GPIO chip, but module names an FTDI chip; leave one out");
    if (table_["bias"]) table_["bias"].fail("cannot be set on an FTDI chip; leave it out, and fit a 10 kΩ resistor");
    ModuleSettings& module = ftdi_module();
    const Setting pin = table_["pin"];
    const Wire wire{.pin = to_field(pin)->pin()};
    Wiring wiring = module.wiring;
    wiring.wires.push_back(wire);
    std::string place;
    try {
      place = ftdi::describe_pin(wiring, wire);
    } catch (const WiringError& error) {
      pin.fail(error.what());
    }
    const std::string whole = ftdi::claims(wiring).back().pin;
    for (const PinClaim& claim : module.driver->claims()) {
      if (claim.pin != whole) continue;
      pin.fail(fmt::format("is {}, which module.{}.{} drives; choose a spare pin", place, module.name, claim.key));
    }
    const SparePin spare{module.name, ftdi::pin_number(wire), read_closes_low(table_, true)};
    module.input_wires.push_back({row(role, describe_contact(place, spare.closes_low, true)), {key_of(pin), whole}});
    // A bounce that one reading catches lasts until the next.
    input_.layout.timing.debounce += Supervisor::pin_interval;
    input_.origin = spare;
    return spare.number;
  }

  /// Its panel is the button's too, unless the table names another.
  ModuleSettings& ftdi_module() {
    const Setting name = table_["module"];
    Names names;
    for (PanelSettings& panel : panels_) {
      for (ModuleSettings& module : panel.modules) {
        names.push_back(module.name);
        if (module.name != name.text()) continue;
        if (module.backend != "ftdi") name.fail("is not on the ftdi backend; leave it out for a GPIO line");
        if (!table_["panel"]) input_.panel = panel.name;
        return module;
      }
    }
    name.fail("names no module; " + suggestion(name.text(), names));
  }

  WiringRow row(const std::string& role, const std::string& contact) const {
    return {.signal = fmt::format("{} ({})", input_.name, role), .connects_to = contact};
  }
  std::string key_of(const Setting& pin) const { return fmt::format("{}[{}].{}", table_.key(), index_, pin.key()); }

  Setting table_;
  std::size_t index_;
  std::vector<PanelSettings>& panels_;
  Names& warnings_;
  InputSettings input_;
  inputs::Controls lines_;
};

}  // namespace

std::vector<InputSettings> read_inputs(const Setting& file, std::vector<PanelSettings>& panels, Names& warnings) {
  std::vector<InputSettings> all;
  const auto read_kind = [&](const char* kind, InputSettings (InputReader::*read)()) {
    for (std::size_t index = 0; const Setting& table : file[kind].items()) {
      InputSettings input = (InputReader{table, index++, panels, warnings}.*read)();
      if (std::ranges::count(all, input.name, &InputSettings::name) > 0) {
        table.fail(fmt::format("is named {}, as another input is; give it a name of its own", input.name));
      }
      all.push_back(std::move(input));
    }
  };
  read_kind("button", &InputReader::button);
  read_kind("knob", &InputReader::knob);
  read_kind("keypad", &InputReader::keypad);
  return all;
}

}  // namespace paneld
