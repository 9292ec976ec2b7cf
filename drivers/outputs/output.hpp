#pragma once

#include <cstdint>
#include <variant>

#include "drivers/outputs/pwm.hpp"

namespace paneld::outputs {

/// A file that takes a decimal code: an IIO DAC or a digital potentiometer.
struct CodeFile {
  std::filesystem::path path;
};

struct Mcp4725 {
  static constexpr std::int64_t highest_code = 4095;

  std::filesystem::path bus;  ///< "/dev/i2c-1"
  int address = 0x60;
};

/// Something that turns a code into a voltage. A PWM's code is its duty in nanoseconds.
using Output = std::variant<CodeFile, Pwm, Mcp4725>;

/// Opens the device anew, and may block. Throws std::runtime_error.
void write_code(const Output& output, std::int64_t code, const std::stop_token& stop = {});

}  // namespace paneld::outputs
