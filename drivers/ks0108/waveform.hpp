#pragma once

#include <span>
#include <vector>

#include "drivers/ks0108/bus.hpp"
#include "drivers/ks0108/instruction.hpp"

namespace paneld::ks0108 {

/// One bus cycle.
struct Access {
  Instruction instruction;
  SelectLevels select = 0;
  ChipSet chips = 0;
};

/// Takes the chips' programs in turns, so that one chip works while another is busy. Where the selects allow it,
/// a write that is next for several chips is sent once.
std::vector<Access> interleave(std::span<const Program> programs, const ChipSelects& selects);

/// The pin levels and waits for `accesses`, starting from and returning to `rest`.
Waveform encode(std::span<const Access> accesses, const Timing& timing, const Pins& rest);

Waveform reset_pulse(const Timing& timing, const Pins& rest);

}  // namespace paneld::ks0108
