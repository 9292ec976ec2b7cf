#pragma once

#include "drivers/doctor/doctor.hpp"
#include "drivers/doctor/probe.hpp"

namespace paneld::doctor {

/// Checks that each configured code reaches a chip of its own. Needs data lines that work.
std::optional<Finding> examine_selects(Probe& probe, const ks0108::ChipSelects& selects);

}  // namespace paneld::doctor
