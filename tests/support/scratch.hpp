#pragma once

#include <doctest/doctest.h>

#include <filesystem>
#include <functional>
#include <random>
#include <string>

#include "drivers/ks0108/profile.hpp"

// Small things that many tests need.
namespace paneld {

/// A temporary folder, removed with this object.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(const std::filesystem::path& name) const { return path_ / name; }
  /// Makes the folders on the way, too.
  std::filesystem::path write(const std::filesystem::path& name, std::string_view content) const;

 private:
  std::filesystem::path path_;
};

/// Seeded, so that a property test fails the same way each time.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_{seed} {}
  /// Includes both ends.
  std::int64_t roll(std::int64_t low, std::int64_t high) { return std::uniform_int_distribution{low, high}(engine_); }
  int below(int limit) { return static_cast<int>(roll(0, limit - 1)); }
  double between(double low, double high) { return std::uniform_real_distribution{low, high}(engine_); }
  std::uint64_t bits() { return engine_(); }

 private:
  std::mt19937_64 engine_;
};

std::vector<ks0108::Profile> shipped_profiles();

/// What `action` throws, or "" if it does not.
std::string failure_of(const std::function<void()>& action);

/// Asks until `condition` holds. False if it still does not after half a minute.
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

}  // namespace paneld
