#pragma once

#include <google/protobuf/struct.pb.h>

#include <chrono>
#include <filesystem>
#include <string>

#include "server/graphics/geometry.hpp"

namespace paneld {

/// A script and its place.
struct WidgetSpec {
  std::string name;
  std::string panel;
  std::string screen;
  std::filesystem::path file;  ///< Empty for a script that was uploaded.
  std::string source;
  std::filesystem::path asset_folder;  ///< Where its own modules and images are; empty if it has none.
  Rect area;
  google::protobuf::Struct params;
};

struct WidgetLimits {
  std::size_t uploads = 256;
  std::size_t memory = std::size_t{4} << 20;
  std::chrono::nanoseconds time = std::chrono::milliseconds{100};  ///< Processor time for one drawing.
};

}  // namespace paneld
