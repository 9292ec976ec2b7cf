#pragma once

#include <chrono>
#include <filesystem>
#include <stop_token>

namespace paneld::outputs {

/// A channel of a chip in /sys/class/pwm.
struct Pwm {
  std::filesystem::path chip;
  int channel = 0;
  std::chrono::nanoseconds period{50'000};
};

/// Exports, sets up and enables the channel as far as that is needed, so it also recovers one that was reset.
/// May block for two seconds, or until `stop`. Throws std::runtime_error.
void set_duty(const Pwm& pwm, std::chrono::nanoseconds duty, const std::stop_token& stop = {});

}  // namespace paneld::outputs
