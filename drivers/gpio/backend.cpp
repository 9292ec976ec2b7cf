#include "drivers/gpio/backend.hpp"

#include <fmt/core.h>

#include "drivers/gpio/line_bus.hpp"
#include "drivers/gpio/linux_host.hpp"

namespace paneld::gpio {
namespace {

/// Where GPIO0 to GPIO27 lie on a Raspberry Pi's 40-pin header.
constexpr std::array pi_header{27, 28, 3,  5,  7,  29, 31, 26, 24, 21, 19, 23, 32, 33,
                               8,  10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13};

}  // namespace

void check(const Wiring& wiring) {
  if (wiring.device.empty()) {
    throw WiringError{"device", R"(is missing; give the GPIO chip's path or label: "pinctrl-rp1" on a Raspberry Pi 5, )"
                                R"("pinctrl-bcm2711" on a Pi 4, "pinctrl-bcm2835" on earlier ones)"};
  }
  number_pins(wiring, line_number);
}

std::unique_ptr<ks0108::Bus> open(const Wiring& wiring, const ks0108::Pins& rest) {
  return std::make_unique<LineBus>(std::make_unique<LinuxHost>(find_chip(wiring.device)), wiring, rest);
}

std::string describe_pin(const Wiring& wiring, const Wire& wire) {
  const unsigned line = line_number(wire);
  const std::string& device = wiring.device;
  const bool is_pi = device == "pinctrl-rp1" || device.starts_with("pinctrl-bcm2");
  const bool may_be_pi = device.starts_with('/') || device.starts_with("gpiochip");
  if (line < pi_header.size() && is_pi) return fmt::format("GPIO{} (header pin {})", line, pi_header[line]);
  if (line < pi_header.size() && may_be_pi)
    return fmt::format("line {} (header pin {} on a Pi)", line, pi_header[line]);
  return fmt::format("line {}", line);
}

}  // namespace paneld::gpio
