#pragma once

#include <optional>
#include <string>
#include <vector>

#include "drivers/ks0108/bus.hpp"

namespace paneld::doctor {

struct Finding {
  std::string code;     ///< A stable word for programs; docs/hardware.md lists them.
  std::string message;  ///< The fault and its fix.
};

struct Diagnosis {
  std::vector<Finding> findings;  ///< None for a healthy module.
  /// In whole microseconds. Empty where a fault prevents the measurement.
  std::optional<ks0108::Nanoseconds> shortest_busy;
  std::optional<ks0108::Nanoseconds> recommended_busy;
};

/// Examines a module whose R/W is wired, and leaves its chips in an unknown state. May throw BusError.
/// It breaks the bus's rules on purpose: it writes too soon, and may send bytes that are no instruction.
Diagnosis diagnose(ks0108::Bus& bus, const ks0108::Profile& profile, const ks0108::Pins& rest);

}  // namespace paneld::doctor
