#include "drivers/ftdi/link.hpp"

#include <ftdi.h>

namespace paneld::ftdi {

// An engine that is waiting for a command answers an unknown one with 0xFA and that command.
void synchronise(Link& link) {
  constexpr std::uint8_t unknown = 0xAA;
  link.write(Bytes{unknown, SEND_IMMEDIATE});
  if (link.read(2) != Bytes{0xFA, unknown}) {
    throw BusError{"the FTDI chip does not answer as an MPSSE; unplug it and plug it in again"};
  }
}

Bytes clock_commands(std::uint16_t divisor) {
  return {DIS_DIV_5, DIS_ADAPTIVE, DIS_3_PHASE, LOOPBACK_END, TCK_DIVISOR, low_byte(divisor), high_byte(divisor)};
}

void add_pin_commands(Bytes& commands, PinLevels levels, PinLevels outputs, PinLevels changed) {
  if (low_byte(changed) != 0) commands.insert(commands.end(), {SET_BITS_LOW, low_byte(levels), low_byte(outputs)});
  if (high_byte(changed) != 0) commands.insert(commands.end(), {SET_BITS_HIGH, high_byte(levels), high_byte(outputs)});
}

PinLevels read_pins(Link& link) {
  link.write(Bytes{GET_BITS_LOW, GET_BITS_HIGH, SEND_IMMEDIATE});
  const Bytes halves = link.read(2);
  return static_cast<PinLevels>(halves[0] | halves[1] << 8);
}

}  // namespace paneld::ftdi
