#pragma once

#include <variant>

#include "drivers/outputs/pwm.hpp"

namespace paneld::outputs {

/// A folder in /sys/class/leds or /sys/class/backlight.
struct LightDevice {
  std::filesystem::path folder;
};

struct PwmDimmer {
  Pwm pwm;
  bool invert = false;  ///< The light is on while the pin is low.
};

using Dimmer = std::variant<LightDevice, PwmDimmer>;

/// `level` runs from 0 to 1, and only 0 is dark. May block. Throws std::runtime_error.
void dim(const Dimmer& dimmer, double level, const std::stop_token& stop = {});

}  // namespace paneld::outputs
