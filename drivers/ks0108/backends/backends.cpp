#include "drivers/ks0108/backends/backends.hpp"

#include <algorithm>
#include <array>

#include "drivers/ftdi/usb_link.hpp"
#include "drivers/gpio/linux_host.hpp"
#include "drivers/ks0108/backends/line_bus.hpp"
#include "drivers/ks0108/backends/mpsse_bus.hpp"

namespace paneld::ks0108 {
namespace {

std::unique_ptr<Bus> open_gpio(const Wiring& wiring, const Pins& rest) {
  return std::make_unique<gpio::LineBus>(std::make_unique<gpio::LinuxHost>(gpio::find_chip(wiring.device)), wiring,
                                         rest);
}

std::unique_ptr<Bus> open_ftdi(const Wiring& wiring, const Pins& rest) {
  return std::make_unique<ftdi::MpsseBus>(ftdi::open_usb_link(ftdi::name_device(wiring), ftdi::channel_of(wiring)),
                                          ftdi::PinMap{wiring}, rest);
}

constexpr std::array hardware{
    Backend{"gpio", gpio::check, open_gpio, gpio::describe_pin, gpio::claims},
    Backend{"ftdi", ftdi::check, open_ftdi, ftdi::describe_pin, ftdi::claims},
};

}  // namespace

std::vector<std::string> backend_names() {
  std::vector<std::string> names{"simulator"};
  for (const Backend& backend : hardware) names.emplace_back(backend.name);
  return names;
}

const Backend* find_hardware(std::string_view name) {
  const auto* const backend = std::ranges::find(hardware, name, &Backend::name);
  return backend == hardware.end() ? nullptr : backend;
}

}  // namespace paneld::ks0108
