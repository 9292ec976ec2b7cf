#include "drivers/ftdi/pins.hpp"

#include <fmt/core.h>

#include <cctype>

#include "drivers/ftdi/usb_link.hpp"

namespace paneld::ftdi {
namespace {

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
  if (name.ends_with("D0")) throw refuse("which toggles with the clock that times the bus; use another pin");
  return {name[0] == 'A' ? Channel::a : Channel::b, (name[1] == 'C' ? 8U : 0U) + (name[2] - '0')};
}

}  // namespace

unsigned pin_number(const Wire& wire) {
  return parse_pin(wire).number;
}

Channel channel_of(const Wiring& wiring) {
  const Channel channel = parse_pin(wiring.wires.at(0)).channel;
  for (const Wire& wire : wiring.wires) {
    if (parse_pin(wire).channel == channel) continue;
    throw WiringError{wire, "is on another channel than " + wiring.wires.front().pin +
                                ", and two channels do not keep step; put all pins on one"};
  }
  return channel;
}

void check(const Wiring& wiring) {
  const std::string device = name_device(wiring);
  number_pins(wiring, pin_number);
  check_device(device);
}

std::string describe_pin(const Wiring& wiring, const Wire& wire) {
  const unsigned number = pin_number(wire);
  const char channel = channel_of(wiring) == Channel::a ? 'A' : 'B';
  return fmt::format("{1}{2} ({0}{1}BUS{2})", channel, number < 8 ? 'D' : 'C', number % 8);
}

std::string name_device(const Wiring& wiring) {
  const Channel channel = channel_of(wiring);
  if (!wiring.device.empty()) return wiring.device;
  return channel == Channel::a ? "i:0x0403:0x6014" : "i:0x0403:0x6010";
}

std::vector<PinClaim> claims(const Wiring& wiring) {
  std::vector<PinClaim> all;
  all.reserve(wiring.wires.size());
  for (const Wire& wire : wiring.wires) {
    all.push_back({"pins." + wire.signal.key(), describe_pin(wiring, wire) + " of " + name_device(wiring)});
  }
  return all;
}

}  // namespace paneld::ftdi
