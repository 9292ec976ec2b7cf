#include "drivers/ssd1306/backends/mpsse_port.hpp"

#include <ftdi.h>

#include <thread>
#include <utility>

#include "drivers/ftdi/pins.hpp"

namespace paneld::ssd1306 {
namespace {

class MpssePort : public Port {
 public:
  MpssePort(std::unique_ptr<ftdi::Link> link, int speed_hz, const Wiring& wiring, bool backlight)
      : link_{std::move(link)} {
    for (const Wire& wire : wiring.wires) {
      const unsigned mask = 1U << ftdi::pin_number(wire);
      masks_.emplace_back(wire.signal.kind, mask);
      outputs_ |= mask;
      if (wire.signal.kind != Signal::Kind::backlight || backlight) levels_ |= mask;
    }
    ftdi::synchronise(*link_);
    // The clock runs at 30 MHz / (1 + divisor), which must not pass the speed.
    const int divisor = (30'000'000 - 1) / speed_hz;
    commands_ = ftdi::clock_commands(divisor);
    ftdi::add_pin_commands(commands_, levels_, outputs_, 0xFFFF);
  }

  // Mode 0: the clock rests low, and the data changes as it falls.
  void write(std::span<const std::uint8_t> bytes) override {
    set(Signal::Kind::select, false);
    const std::size_t last = bytes.size() - 1;
    commands_.insert(commands_.end(), {MPSSE_DO_WRITE | MPSSE_WRITE_NEG, ftdi::low_byte(last), ftdi::high_byte(last)});
    commands_.insert(commands_.end(), bytes.begin(), bytes.end());
    set(Signal::Kind::select, true);
  }

  std::size_t longest_write() override { return 0x10000; }

  void set(Signal::Kind line, bool level) override {
    for (const auto& [kind, mask] : masks_) {
      if (kind != line || ((levels_ & mask) != 0) == level) continue;
      levels_ ^= mask;
      ftdi::add_pin_commands(commands_, levels_, outputs_, mask);
    }
  }

  void wait(Nanoseconds time) override {
    flush();
    std::this_thread::sleep_for(time);
  }

  // The engine answers a read only after all that came before it.
  void flush() override {
    commands_.insert(commands_.end(), {GET_BITS_LOW, SEND_IMMEDIATE});
    link_->write(std::exchange(commands_, {}));
    link_->read(1);
  }

  PinLevels read_pins() override { return ftdi::read_pins(*link_); }

 private:
  std::unique_ptr<ftdi::Link> link_;
  std::vector<std::pair<Signal::Kind, unsigned>> masks_;
  unsigned outputs_ = 0b11;
  unsigned levels_ = 0;
  Bytes commands_;
};

}  // namespace

std::unique_ptr<Port> open_mpsse(std::unique_ptr<ftdi::Link> link, int speed_hz, const Wiring& wiring, bool backlight) {
  return std::make_unique<MpssePort>(std::move(link), speed_hz, wiring, backlight);
}

}  // namespace paneld::ssd1306
