#include "drivers/ks0108/planner.hpp"

#include <bit>

namespace paneld::ks0108 {
namespace {

constexpr std::uint64_t lowest_bits = 0x0101010101010101;

/// 1 in each byte of `word` that is not zero.
constexpr std::uint64_t nonzero_bytes(std::uint64_t word) {
  constexpr std::uint64_t low_seven = 0x7F * lowest_bits;
  return ((((word & low_seven) + low_seven) | word) >> 7) & lowest_bits;
}

/// Changed bytes + runs + touched pages, if `wanted` were shown from `start_line`.
int writes_at(int start_line, const ChipImage& ram, const ChipImage& wanted) {
  std::uint64_t per_page = 0;  // Eight counters, none of which can pass 96.
  std::uint64_t previous = 0;
  for (int column = 0; column < chip_columns; ++column) {
    const std::uint64_t changed = nonzero_bytes(std::rotl(wanted[column], start_line) ^ ram[column]);
    per_page += changed + (changed & ~previous);
    previous = changed;
  }
  int writes = 0;
  for (per_page += nonzero_bytes(per_page); per_page != 0; per_page >>= 8) writes += static_cast<int>(per_page & 0xFF);
  return writes;
}

int choose_start_line(int present, const ChipImage& ram, const ChipImage& wanted) {
  const int staying = writes_at(present, ram, wanted);
  if (staying == 0) return present;
  int best_line = present;
  int best = staying / 2 + 1;
  // Page boundaries come first and win ties: off one, every line of text touches two pages.
  for (int offset = 0; offset < 8; ++offset) {
    for (int line = offset; line < chip_rows; line += 8) {
      const int writes = writes_at(line, ram, wanted);
      if (writes >= best) continue;
      best = writes;
      best_line = line;
    }
  }
  return best_line;
}

ChipImage as_ram(ChipImage image, int start_line) {
  for (std::uint64_t& column : image) column = std::rotl(column, start_line);
  return image;
}

}  // namespace

Program plan_ram(ChipState& state, const ChipImage& ram) {
  Program program;
  const int first_page = state.page.value_or(0);
  for (int step = 0; step < chip_pages; ++step) {
    const int page = (first_page + step) % chip_pages;
    for (int column = 0; column < chip_columns; ++column) {
      const std::uint8_t byte = byte_at(ram, page, column);
      if (state.ram && byte_at(*state.ram, page, column) == byte) continue;
      if (state.page != page) program.push_back(set_page(page));
      if (state.column != column) program.push_back(set_column(column));
      program.push_back(write_data(byte));
      state.page = page;
      // No sheet says what follows column 63, so 64 stands for "not an address that we will ask for".
      state.column = column + 1;
    }
  }
  state.ram = ram;
  return program;
}

Program plan(ChipState& state, const ChipImage& wanted, bool on) {
  const int start_line = state.ram && state.start_line ? choose_start_line(*state.start_line, *state.ram, wanted) : 0;
  Program program = plan_ram(state, as_ram(wanted, start_line));
  if (state.start_line != start_line) program.insert(program.begin(), set_start_line(start_line));
  // Last, so that the noise in a fresh chip's RAM is never seen.
  if (state.on != on) program.push_back(set_display(on));
  state.start_line = start_line;
  state.on = on;
  return program;
}

ChipImage dots_written(const ChipState& before, const ChipState& after) {
  ChipImage dots{};
  for (int column = 0; column < chip_columns; ++column) {
    const std::uint64_t changed = before.ram ? (*before.ram)[column] ^ after.ram.value()[column] : lowest_bits;
    dots[column] = std::rotr(0xFF * nonzero_bytes(changed), after.start_line.value());
  }
  return dots;
}

}  // namespace paneld::ks0108
