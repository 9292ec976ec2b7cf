#pragma once

#include "drivers/display/driver.hpp"

namespace paneld::gpio {

/// Throws WiringError unless the wire's pin is a line's number.
unsigned line_number(const Wire& wire);

/// Throws WiringError unless the wiring can work. It touches no device.
void check(const Wiring& wiring);
/// Where someone with the board in hand finds a wire's pin. The wiring has passed `check`.
std::string describe_pin(const Wiring& wiring, const Wire& wire);
/// Equal for wirings that are sure to open the same device.
std::string name_device(const Wiring& wiring);
/// One for each wire. The wiring has passed `check`.
std::vector<PinClaim> claims(const Wiring& wiring);

}  // namespace paneld::gpio
