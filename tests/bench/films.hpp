#pragma once

#include <string>
#include <vector>

#include "drivers/ks0108/frame.hpp"
#include "server/graphics/geometry.hpp"

namespace paneld::bench {

/// What a panel shows, frame by frame.
struct Film {
  std::string name;
  std::vector<ks0108::Frame> frames;
};

/// The same each time. The last is noise.
std::vector<Film> typical_films(Size size);

}  // namespace paneld::bench
