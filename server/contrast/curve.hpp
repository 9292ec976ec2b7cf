#pragma once

#include <span>
#include <vector>

#include "drivers/ks0108/profile.hpp"

namespace paneld {

/// The temperature of a data sheet's typical values, and the one assumed while none is known.
inline constexpr double room_celsius = 25;

/// The drive at `celsius`: linear between the points of `curve`, which is not empty, and level beyond its ends.
/// `typical` is always set. `min` and `max` are set if any point has them, and never exclude `typical`.
ks0108::DrivePoint drive_at(std::span<const ks0108::DrivePoint> curve, double celsius);

/// drive_at() for each point of `curve` and both ends of `span_c`, from cold to hot. None if the curve is empty.
std::vector<ks0108::DrivePoint> curve_rows(std::span<const ks0108::DrivePoint> curve, ks0108::Range span_c);

}  // namespace paneld
