#include "drivers/gpio/pins.hpp"

#include <fmt/core.h>

#include <charconv>

#include "drivers/gpio/pi_header.hpp"

namespace paneld::gpio {

void check(const Wiring& wiring) {
  if (wiring.device.empty()) {
    throw WiringError{"device", R"(is missing; write "pi-header" on a Raspberry Pi, or the GPIO chip's label or path)"};
  }
  number_pins(wiring, line_number);
}

unsigned line_number(const Wire& wire) {
  std::uint16_t number = 0;
  const char* const end = wire.pin.data() + wire.pin.size();
  const auto result = std::from_chars(wire.pin.data(), end, number);
  if (result.ec != std::errc{} || result.ptr != end) {
    throw WiringError{wire, "is \"" + wire.pin + "\", but the gpio backend takes a line's number, as in 17 for GPIO17"};
  }
  return number;
}

std::string describe_pin(const Wiring& wiring, const Wire& wire) {
  const unsigned line = line_number(wire);
  const std::optional<int> pin = header_pin(line);
  if (pin && is_pi_header(wiring.device)) return fmt::format("GPIO{} (header pin {})", line, *pin);
  if (pin && may_be_pi_header(wiring.device)) return fmt::format("line {} (header pin {} on a Pi)", line, *pin);
  return fmt::format("line {}", line);
}

std::string name_device(const Wiring& wiring) {
  if (is_pi_header(wiring.device)) return std::string{pi_header};
  return wiring.device.starts_with("gpiochip") ? "/dev/" + wiring.device : wiring.device;
}

std::vector<PinClaim> claims(const Wiring& wiring) {
  std::vector<PinClaim> all;
  all.reserve(wiring.wires.size());
  for (const Wire& wire : wiring.wires) {
    all.push_back({"pins." + wire.signal.key(), describe_pin(wiring, wire) + " of " + name_device(wiring),
                   wiring.device, line_number(wire)});
  }
  return all;
}

}  // namespace paneld::gpio
