#pragma once

#include <doctest/doctest.h>

#include <chrono>
#include <functional>
#include <ostream>
#include <string>

namespace paneld {

/// The longest that a test waits for something that should happen.
inline constexpr std::chrono::seconds patience{30};

/// What `action` throws, or "" if it does not.
std::string failure_of(const std::function<void()>& action);

/// Asks until `condition` holds. False if it still does not when the patience ends.
bool eventually(const std::function<bool()>& condition);

/// For `CHECK(text == Containing{"part"})`, which prints both if it fails.
struct Containing {
  std::string part;
  friend bool operator==(const std::string& text, const Containing& wanted) {
    return text.find(wanted.part) != std::string::npos;
  }
  friend std::ostream& operator<<(std::ostream& stream, const Containing& wanted) {
    return stream << "text containing " << wanted.part;
  }
};

std::size_t occurrences(const std::string& text, const std::string& part);

std::string repeated(std::string_view part, int count);

}  // namespace paneld
