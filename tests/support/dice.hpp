#pragma once

#include <cstdint>
#include <iterator>
#include <random>

namespace paneld {

/// Seeded, so that a property test fails the same way each time.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_{seed} {}
  /// Includes both ends.
  std::int64_t roll(std::int64_t low, std::int64_t high) { return std::uniform_int_distribution{low, high}(engine_); }
  int below(int limit) { return static_cast<int>(roll(0, limit - 1)); }
  double between(double low, double high) { return std::uniform_real_distribution{low, high}(engine_); }
  std::uint64_t bits() { return engine_(); }

  template <typename List>
  auto pick(const List& choices) {
    return choices[below(static_cast<int>(std::size(choices)))];
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace paneld
