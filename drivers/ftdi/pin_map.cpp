#include "drivers/ftdi/pin_map.hpp"

#include <cctype>

namespace paneld::ftdi {
namespace {

constexpr std::uint16_t clock_pin = 1;

struct PinName {
  Channel channel = Channel::a;
  unsigned number = 0;
};

/// Takes "D3", "AD3" and "ADBUS3" alike, in any letter case.
PinName parse_pin(const Wire& wire) {
  std::string name;
  for (const unsigned char letter : wire.pin) name += static_cast<char>(std::toupper(letter));
  if (name.find("BUS") == 2) name.erase(2, 3);
  if (name.size() == 2) name.insert(0, "A");

  const auto refuse = [&](const std::string& reason) {
    return WiringError{wire, "is \"" + wire.pin + "\", " + reason};
  };
  if (name.size() != 3 || (name[0] != 'A' && name[0] != 'B') || (name[1] != 'D' && name[1] != 'C') || name[2] < '0' ||
      name[2] > '9') {
    throw refuse(R"(but the ftdi backend takes "D1" to "D7" and "C0" to "C7", or "BD1" to "BC7" for channel B)");
  }
  if (name[2] > '7') throw refuse("which the MPSSE cannot move; it has D1 to D7 and C0 to C7");
  if (name.ends_with("D0")) throw refuse("which toggles with the clock that times the bus; leave it unconnected");
  return {name[0] == 'A' ? Channel::a : Channel::b, (name[1] == 'C' ? 8U : 0U) + (name[2] - '0')};
}

}  // namespace

unsigned pin_number(const Wire& wire) {
  return parse_pin(wire).number;
}

PinMap::PinMap(const Wiring& wiring) {
  for (const Wire& wire : wiring.wires) {
    const PinName pin = parse_pin(wire);
    if (routes_.empty()) channel_ = pin.channel;
    if (pin.channel != channel_) {
      throw WiringError{wire, "is on another channel than " + wiring.wires.front().pin +
                                  ", and two channels do not keep step; put all pins on one"};
    }
    routes_.push_back({wire.signal, static_cast<std::uint16_t>(1U << pin.number)});
    if (wire.signal.kind == Signal::Kind::data) data_pins_ |= routes_.back().mask;
  }
  number_pins(wiring, pin_number);
}

Port PinMap::port_for(const ks0108::Pins& pins) const {
  Port port{.outputs = clock_pin};
  for (const Route& route : routes_) {
    if (route.signal.kind == Signal::Kind::data && !pins.drives_data) continue;
    port.outputs |= route.mask;
    if (route.signal.level(pins)) port.levels |= route.mask;
  }
  return port;
}

std::uint8_t PinMap::data_in(std::uint16_t levels) const {
  std::uint8_t byte = 0;
  for (const Route& route : routes_) {
    if ((levels & data_pins_ & route.mask) != 0) byte |= ks0108::bit(route.signal.index);
  }
  return byte;
}

}  // namespace paneld::ftdi
