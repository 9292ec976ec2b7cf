#pragma once

#include <cstdint>
#include <vector>

namespace paneld::ks0108 {

/// One of the controller's seven instructions: the levels of RS and R/W, and the byte that is written.
struct Instruction {
  bool rs = false;
  bool read = false;
  std::uint8_t byte = 0;

  bool operator==(const Instruction&) const = default;
};

/// Instructions for one chip, in order.
using Program = std::vector<Instruction>;

constexpr Instruction command(int byte) {
  return {.byte = static_cast<std::uint8_t>(byte)};
}
constexpr Instruction set_display(bool on) {
  return command(on ? 0x3F : 0x3E);
}
constexpr Instruction set_column(int column) {
  return command(0x40 + column);
}
constexpr Instruction set_page(int page) {
  return command(0xB8 + page);
}
constexpr Instruction set_start_line(int line) {
  return command(0xC0 + line);
}
constexpr Instruction write_data(std::uint8_t byte) {
  return {.rs = true, .byte = byte};
}
/// Gives the byte that the previous read fetched: after addressing, the first one is a dummy.
inline constexpr Instruction read_data{.rs = true, .read = true};
inline constexpr Instruction read_status{.read = true};

inline constexpr std::uint8_t status_busy = 0x80;
inline constexpr std::uint8_t status_off = 0x20;
inline constexpr std::uint8_t status_reset = 0x10;

}  // namespace paneld::ks0108
