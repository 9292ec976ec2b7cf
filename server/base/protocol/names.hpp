#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "server/base/protocol/request_error.hpp"

namespace paneld {

inline constexpr std::string_view name_rule = "a name has 1 to 64 letters, digits, '-' or '_'";

/// The keys that the server itself acts on.
inline constexpr std::array built_in_keys{"up", "down", "left", "right", "enter", "escape", "menu"};

/// A screen's name is any text, since it serves in no path.
inline constexpr std::size_t longest_screen_name = 128;

/// Whether `text` can name a module, panel or widget. Such names also serve in paths, addresses and value names.
inline bool is_name(std::string_view text) {
  const auto allowed = [](char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || (letter >= '0' && letter <= '9') ||
           letter == '-' || letter == '_';
  };
  return !text.empty() && text.size() <= 64 && std::ranges::all_of(text, allowed);
}

/// Empty is "main". Throws RequestError if it is no name for a screen.
inline std::string screen_name(const std::string& given, const char* field = "screen") {
  if (given.size() > longest_screen_name)
    throw invalid(field, fmt::format("is longer than {} bytes", longest_screen_name));
  return given.empty() ? "main" : given;
}

}  // namespace paneld
