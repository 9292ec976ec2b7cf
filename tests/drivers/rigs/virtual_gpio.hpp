#pragma once

#include <random>

#include "drivers/gpio/host.hpp"
#include "tests/drivers/rigs/cable.hpp"

namespace paneld::rigs {

/// A GPIO chip on a virtual clock, with a module on its lines. Each line moves at a random moment of its call.
/// It adds two rules to the module's violations: "e_not_alone" and "needless_call".
class VirtualGpio {
 public:
  /// `lcd` must outlive the chip.
  VirtualGpio(simulator::Lcd& lcd, const Wiring& wiring, Nanoseconds call_time);

  /// The real GPIO backend, on this chip, which must outlive it.
  std::unique_ptr<ks0108::Bus> connect(const ks0108::Pins& rest);
  Nanoseconds now() const { return now_; }

 private:
  class Group;
  class Machine;

  /// One call, which gives the lines `numbers` the bits of `levels`, or makes them inputs.
  void change(std::span<const unsigned> numbers, gpio::Levels mask, gpio::Levels levels, bool output);
  Nanoseconds moment_before(Nanoseconds end);

  simulator::Lcd& lcd_;
  Wiring wiring_;
  Cable cable_;
  Nanoseconds call_time_;
  std::minstd_rand random_{1};
  Nanoseconds now_{};
  HostPins levels_ = 0;
  HostPins outputs_ = 0;
};

}  // namespace paneld::rigs
