#pragma once

#include "drivers/ks0108/wiring.hpp"

namespace paneld::ftdi {

enum class Channel { a, b };

/// A channel's pins: D0 to D7 in the low byte, C0 to C7 in the high one.
struct Port {
  std::uint16_t levels = 0;
  std::uint16_t outputs = 0;
};

/// The wire's bit in a Port. Throws WiringError unless that pin can carry a signal.
unsigned pin_number(const Wire& wire);

/// Which pin carries which signal.
class PinMap {
 public:
  /// Throws WiringError unless the wiring can work.
  explicit PinMap(const Wiring& wiring);

  Channel channel() const { return channel_; }
  Port port_for(const ks0108::Pins& pins) const;
  std::uint16_t data_pins() const { return data_pins_; }
  /// The byte that `levels` have on DB0 to DB7.
  std::uint8_t data_in(std::uint16_t levels) const;

 private:
  struct Route {
    Signal signal;
    std::uint16_t mask = 0;
  };

  Channel channel_ = Channel::a;
  std::vector<Route> routes_;
  std::uint16_t data_pins_ = 0;
};

}  // namespace paneld::ftdi
