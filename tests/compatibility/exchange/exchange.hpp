#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "tests/support/project.hpp"

namespace paneld {

/// A line of an .exchange file: one message, in both of its forms.
struct Recorded {
  bool is_request = false;
  std::string json;
  std::string bytes;  ///< As on the stream, behind their length.
};

/// Throws std::runtime_error.
std::vector<Recorded> read_exchange(const std::filesystem::path& file);

/// The folder with the fixtures of each release.
inline std::filesystem::path releases() {
  return in_project("tests/compatibility/releases");
}

}  // namespace paneld
