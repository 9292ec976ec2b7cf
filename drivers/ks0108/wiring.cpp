#include "drivers/ks0108/wiring.hpp"

#include <algorithm>
#include <array>

namespace paneld {

bool Signal::level(const ks0108::Pins& pins) const {
  switch (kind) {
    case Kind::data: return ks0108::has_bit(pins.data, index);
    case Kind::select: return ks0108::has_bit(pins.select, index);
    case Kind::rs: return pins.rs;
    case Kind::rw: return pins.rw;
    case Kind::e: return pins.e;
    case Kind::reset: return pins.reset;
    case Kind::backlight: return pins.backlight;
  }
  return false;
}

std::string Signal::key() const {
  static constexpr std::array keys{"data", "rs", "rw", "e", "cs", "reset", "backlight"};
  return keys.at(static_cast<std::size_t>(kind));
}

bool Wiring::has(Signal::Kind kind) const {
  return std::ranges::any_of(wires, [&](const Wire& wire) { return wire.signal.kind == kind; });
}

std::vector<unsigned> number_pins(const Wiring& wiring, unsigned (*number_of)(const Wire&)) {
  std::vector<unsigned> numbers;
  for (const Wire& wire : wiring.wires) {
    const unsigned number = number_of(wire);
    if (const auto twin = std::ranges::find(numbers, number); twin != numbers.end()) {
      throw WiringError{wire, "uses pin " + wire.pin + ", which " + wiring.wires[twin - numbers.begin()].signal.key() +
                                  " uses too; give each signal a pin of its own"};
    }
    numbers.push_back(number);
  }
  return numbers;
}

}  // namespace paneld
