#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "drivers/display/display.hpp"

namespace paneld::ftdi {

using Bytes = std::vector<std::uint8_t>;

constexpr std::uint8_t low_byte(std::size_t number) {
  return number & 0xFF;
}
constexpr std::uint8_t high_byte(std::size_t number) {
  return low_byte(number >> 8);
}

/// The byte streams to and from an MPSSE, the chip's command engine. Both calls may throw BusError.
class Link {
 public:
  virtual ~Link() = default;
  virtual void write(std::span<const std::uint8_t> commands) = 0;
  /// Waits for exactly `count` bytes.
  virtual Bytes read(std::size_t count) = 0;
};

/// Throws BusError unless the engine is waiting for a command.
void synchronise(Link& link);

/// The commands for a plain clock of 30 MHz / (1 + divisor).
Bytes clock_commands(std::uint16_t divisor);

/// The engine sets its pins eight at a time. This adds a command for each eight that has any of `changed`.
void add_pin_commands(Bytes& commands, PinLevels levels, PinLevels outputs, PinLevels changed);

/// D0 to D7 in the low byte, and C0 to C7 in the high one. No other reply may be due.
PinLevels read_pins(Link& link);

}  // namespace paneld::ftdi
