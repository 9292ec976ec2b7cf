#include "drivers/ks0108/backends/mpsse_bus.hpp"

#include <ftdi.h>

#include <algorithm>
#include <utility>

namespace paneld::ftdi {
namespace {

/// The clock runs at 30 MHz / (1 + divisor).
constexpr std::uint8_t divisor = 2;
constexpr Nanoseconds tick{100 * (1 + divisor) / 3};

/// Unread replies stall the engine once they fill its buffer, of which the FT232H's 1 KiB is the smaller.
constexpr std::size_t most_replies = 1000;

/// Taking the pins over can end a stray bus cycle, which the chips must be left to finish.
constexpr std::chrono::milliseconds settling_time{1};

/// The engine reads its pins eight at a time.
struct Half {
  int shift;
  std::uint8_t get;

  std::uint8_t of(unsigned pins) const { return static_cast<std::uint8_t>(pins >> shift); }
};
constexpr std::array halves{Half{0, GET_BITS_LOW}, Half{8, GET_BITS_HIGH}};

}  // namespace

MpsseBus::MpsseBus(std::unique_ptr<Link> link, PinMap map, const ks0108::Pins& rest)
    : link_{std::move(link)}, map_{std::move(map)} {
  synchronise(*link_);
  commands_ = clock_commands(divisor);
  // The module may be driving the data lines until E and R/W are low.
  ks0108::Pins undriven = rest;
  undriven.drives_data = false;
  MpsseBus::play(ks0108::Waveform{{.pins = undriven, .hold = settling_time}, {.pins = rest}});
}

MpsseBus::~MpsseBus() {
  ks0108::Pins safe = pins_;
  safe.e = safe.rw = safe.drives_data = false;
  try {
    MpsseBus::play(ks0108::Waveform{{.pins = safe}});
  } catch (const BusError&) {
    // The chip is gone, and its pins with it.
  }
}

ks0108::Samples MpsseBus::play(std::span<const ks0108::Step> waveform) {
  ks0108::Samples samples;
  for (const ks0108::Step& step : waveform) {
    add_wait_until(pacer_.earliest(step));
    add_pins(step.pins);
    pacer_.started(step, elapsed_);
    if (step.sample) {
      add_wait_until(pacer_.held_until());
      add_sample();
    } else if (replies_due_ >= most_replies) {
      flush(samples);
    }
  }
  flush(samples);
  return samples;
}

void MpsseBus::add_pins(const ks0108::Pins& pins) {
  const Port port = map_.port_for(pins);
  const unsigned changed = port_ ? (port.levels ^ port_->levels) | (port.outputs ^ port_->outputs) : 0xFFFF;
  add_pin_commands(commands_, port.levels, port.outputs, changed);
  pins_ = pins;
  port_ = port;
}

void MpsseBus::add_wait_until(Nanoseconds time) {
  while (elapsed_ < time) {
    // A clock command may end with its last edge, half a tick early.
    std::int64_t ticks = (time - elapsed_ + tick / 2 + tick - Nanoseconds{1}) / tick;
    if (ticks <= 8) {
      commands_.insert(commands_.end(), {CLK_BITS, static_cast<std::uint8_t>(ticks - 1)});
    } else {
      const auto length = static_cast<unsigned>(std::min<std::int64_t>(ticks / 8, 0x10000) - 1);
      commands_.insert(commands_.end(), {CLK_BYTES, low_byte(length), high_byte(length)});
      ticks = 8 * (std::int64_t{length} + 1);
    }
    elapsed_ += ticks * tick - tick / 2;
  }
}

void MpsseBus::add_sample() {
  for (const Half& half : halves) {
    if (half.of(map_.data_pins()) == 0) continue;
    commands_.push_back(half.get);
    ++replies_due_;
  }
}

void MpsseBus::flush(ks0108::Samples& samples) {
  const std::size_t count = std::exchange(replies_due_, 0);
  if (count > 0) commands_.push_back(SEND_IMMEDIATE);
  if (!commands_.empty()) link_->write(std::exchange(commands_, {}));
  const Bytes replies = link_->read(count);
  for (auto reply = replies.begin(); reply != replies.end();) {
    std::uint16_t levels = 0;
    for (const Half& half : halves) {
      if (half.of(map_.data_pins()) != 0) levels |= *reply++ << half.shift;
    }
    samples.push_back(map_.data_in(levels));
  }
}

}  // namespace paneld::ftdi
