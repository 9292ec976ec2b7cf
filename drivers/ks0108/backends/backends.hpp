#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "drivers/display/driver.hpp"
#include "drivers/ks0108/bus.hpp"

namespace paneld::ks0108 {

/// A way to reach a real module's pins.
struct Backend {
  std::string_view name;
  /// Throws WiringError unless the wiring can work. It touches no device.
  void (*check)(const Wiring&);
  /// Opens the device with `rest` on its pins, or throws BusError.
  std::unique_ptr<Bus> (*open)(const Wiring&, const Pins& rest);
  /// Where someone with the board in hand finds a wire's pin. The wiring has passed `check`.
  std::string (*describe_pin)(const Wiring&, const Wire&);
  std::vector<PinClaim> (*claims)(const Wiring&);
};

/// The simulator's too.
std::vector<std::string> backend_names();
/// Null for the simulator.
const Backend* find_hardware(std::string_view name);

}  // namespace paneld::ks0108
