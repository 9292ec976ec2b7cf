#pragma once

#include <filesystem>

#include "drivers/ks0108/profile.hpp"

namespace paneld {

/// A path from the checkout's root.
inline std::filesystem::path in_project(const std::filesystem::path& path) {
  return PANELD_SOURCE_DIR / path;
}

std::vector<ks0108::Profile> shipped_profiles();

}  // namespace paneld
