#pragma once

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "server/graphics/bitmap.hpp"

namespace paneld {

/// Rows of '#' for on and '.' for off.
Bitmap picture(const std::vector<std::string>& rows);
Coord count_dots(const Bitmap& bitmap);
/// The smallest area that holds every dot that is on.
Rect inked_area(const Bitmap& bitmap);

/// How doctest prints a bitmap.
doctest::String toString(const Bitmap& bitmap);  // NOLINT(readability-identifier-naming)

}  // namespace paneld
