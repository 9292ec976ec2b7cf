#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace paneld::ks0108 {

inline constexpr int chip_columns = 64;
inline constexpr int chip_rows = 64;
inline constexpr int chip_pages = 8;
inline constexpr int max_chips = 8;

/// One chip's dots. A column is a word with the top dot in bit 0, so a diff is an XOR and a scroll is a rotate.
using ChipImage = std::array<std::uint64_t, chip_columns>;

inline std::uint8_t byte_at(const ChipImage& image, int page, int column) {
  return static_cast<std::uint8_t>(image[column] >> (8 * page));
}

inline void set_byte(ChipImage& image, int page, int column, std::uint8_t byte) {
  image[column] ^= static_cast<std::uint64_t>(byte ^ byte_at(image, page, column)) << (8 * page);
}

constexpr int chips_for(int dots) {
  return (dots + chip_columns - 1) / chip_columns;
}

/// A module's framebuffer. Its chips run from left to right, then from top to bottom.
class Frame {
 public:
  Frame(int width, int height)
      : across_{chips_for(width)}, chips_(static_cast<std::size_t>(across_ * chips_for(height))) {}

  bool dot(int x, int y) const { return ((chips_[chip_at(x, y)][x % chip_columns] >> (y % chip_rows)) & 1) != 0; }
  void turn_on(int x, int y) { chips_[chip_at(x, y)][x % chip_columns] |= std::uint64_t{1} << (y % chip_rows); }

  ChipImage& chip(std::size_t index) { return chips_[index]; }
  const ChipImage& chip(std::size_t index) const { return chips_[index]; }

  bool operator==(const Frame&) const = default;

 private:
  int chip_at(int x, int y) const { return y / chip_rows * across_ + x / chip_columns; }

  int across_;
  std::vector<ChipImage> chips_;
};

}  // namespace paneld::ks0108
