#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace paneld::ks0108 {

/// Bit n stands for chip n.
using ChipSet = std::uint8_t;
/// Bit n is the level of select line n.
using SelectLevels = std::uint8_t;

constexpr bool has_bit(unsigned bits, std::size_t index) {
  return ((bits >> index) & 1) != 0;
}
constexpr std::uint8_t bit(std::size_t index) {
  return static_cast<std::uint8_t>(1U << index);
}

constexpr std::uint8_t swap_bits(std::uint8_t byte, int first, int second) {
  return has_bit(byte, first) == has_bit(byte, second) ? byte : byte ^ bit(first) ^ bit(second);
}

/// How a module's select lines choose its chips. Active high, active low and coded differ only in this table.
struct ChipSelects {
  std::vector<std::string> lines;
  std::vector<SelectLevels> chips;
  SelectLevels idle = 0;
  bool broadcast = false;  ///< Each chip has lines of its own, so several can be written at once.

  /// More than one chip needs `broadcast`.
  SelectLevels levels_for(ChipSet wanted) const;
  ChipSet selected_by(SelectLevels levels) const;
  /// What `levels` would select if the first lines carried a chip's number, highest bit first.
  ChipSet selected_if_coded(SelectLevels levels) const;
  /// Whether the table allows `broadcast`.
  bool chips_have_own_lines() const;
};

}  // namespace paneld::ks0108
