#include "drivers/ks0108/waveform.hpp"

#include <algorithm>

namespace paneld::ks0108 {
namespace {

class Encoder {
 public:
  Encoder(const Timing& timing, const Pins& rest, std::size_t accesses) : timing_{timing}, pins_{rest} {
    steps_.reserve(3 * accesses + 4);
  }

  void add(const Access& access) {
    const Instruction& instruction = access.instruction;
    turn_bus(instruction.read);
    pins_.rs = instruction.rs;
    pins_.select = access.select;
    if (!instruction.read) pins_.data = instruction.byte;
    hold(timing_.address_setup);

    const auto data_time = instruction.read ? timing_.data_delay : timing_.data_setup - timing_.address_setup;
    const auto high = std::max(timing_.e_high, data_time);
    pins_.e = true;
    steps_.push_back({.pins = pins_, .sample = instruction.read, .awaits = access.chips, .hold = high});

    // The next cycle's address set-up is part of this cycle's low time.
    const auto low = std::max(timing_.e_low, timing_.e_cycle - high) - timing_.address_setup;
    pins_.e = false;
    steps_.push_back({.pins = pins_,
                      .occupies = instruction == read_status ? ChipSet{0} : access.chips,
                      .hold = std::max({low, timing_.address_hold, timing_.write_hold, timing_.read_hold}),
                      .busy = timing_.busy});
  }

  Waveform finish(const Pins& rest) {
    turn_bus(false);
    pins_ = rest;
    hold({});
    return std::move(steps_);
  }

 private:
  void hold(Nanoseconds time) { steps_.push_back({.pins = pins_, .hold = time}); }

  // R/W may steer a level shifter, so the host lets go before R/W rises and drives only after it has fallen.
  void turn_bus(bool to_read) {
    if (pins_.rw == to_read) return;
    pins_.drives_data = false;
    pins_.rw = false;
    hold(timing_.address_setup);
    pins_.rw = to_read;
    pins_.drives_data = !to_read;
  }

  const Timing& timing_;
  Pins pins_;
  Waveform steps_;
};

}  // namespace

std::vector<Access> interleave(std::span<const Program> programs, const ChipSelects& selects) {
  std::size_t rounds = 0;
  for (const Program& program : programs) rounds = std::max(rounds, program.size());

  std::vector<Access> accesses;
  accesses.reserve(rounds * programs.size());
  for (std::size_t round = 0; round < rounds; ++round) {
    const std::size_t round_start = accesses.size();
    for (std::size_t chip = 0; chip < programs.size(); ++chip) {
      if (round >= programs[chip].size()) continue;
      const Instruction& instruction = programs[chip][round];
      const auto earlier = std::span{accesses}.subspan(round_start);
      const auto twin = std::ranges::find(earlier, instruction, &Access::instruction);
      if (selects.broadcast && !instruction.read && twin != earlier.end()) {
        twin->chips |= bit(chip);
        twin->select = selects.levels_for(twin->chips);
      } else {
        accesses.push_back({instruction, selects.chips[chip], bit(chip)});
      }
    }
  }
  return accesses;
}

Waveform encode(std::span<const Access> accesses, const Timing& timing, const Pins& rest) {
  Encoder encoder{timing, rest, accesses.size()};
  for (const Access& access : accesses) encoder.add(access);
  return encoder.finish(rest);
}

Waveform reset_pulse(const Timing& timing, const Pins& rest) {
  Pins in_reset = rest;
  in_reset.reset = false;
  return {{.pins = in_reset, .hold = timing.reset_low}, {.pins = rest, .hold = timing.reset_recovery}};
}

}  // namespace paneld::ks0108
