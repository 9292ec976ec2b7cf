#pragma once

#include "drivers/display/driver.hpp"

namespace paneld::ftdi {

enum class Channel { a, b };

/// From 0 to 7 for D0 to D7, and from 8 for C0 to C7. Throws WiringError unless that pin can carry a signal.
unsigned pin_number(const Wire& wire);
/// Throws WiringError unless all wires are on one.
Channel channel_of(const Wiring& wiring);

/// Throws WiringError unless the wiring can work. It touches no device.
void check(const Wiring& wiring);
/// Where someone with the board in hand finds a wire's pin. The wiring has passed `check`.
std::string describe_pin(const Wiring& wiring, const Wire& wire);
/// Equal for wirings that are sure to open the same device.
std::string name_device(const Wiring& wiring);
/// One for each wire. The wiring has passed `check`.
std::vector<PinClaim> claims(const Wiring& wiring);

}  // namespace paneld::ftdi
