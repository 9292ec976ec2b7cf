#include "drivers/ssd1306/driver/wiring_sheet.hpp"

#include <fmt/core.h>

#include <map>

#include "drivers/ftdi/pins.hpp"
#include "drivers/gpio/pi_header.hpp"
#include "drivers/gpio/pins.hpp"

namespace paneld::ssd1306 {
namespace {

/// A line that the bus itself moves.
struct BusLine {
  std::string label;
  std::string on_host;
  std::optional<unsigned> pi_line;
};

std::vector<BusLine> bus_lines(const Setup& setup) {
  const auto on_pi = [&](bool is_usual, unsigned line) { return is_usual ? std::optional{line} : std::nullopt; };
  if (setup.hookup.protocol == Protocol::i2c) {
    const bool is_usual = setup.device == "/dev/i2c-1";
    return {{"SCL, SCK", "the bus's SCL", on_pi(is_usual, 3)}, {"SDA", "the bus's SDA", on_pi(is_usual, 2)}};
  }
  if (setup.backend == "ftdi") {
    const char channel = ftdi::channel_of(setup.lines) == ftdi::Channel::a ? 'A' : 'B';
    return {{"SCK, CLK, D0", fmt::format("D0 ({}DBUS0)", channel)},
            {"SDA, DIN, D1", fmt::format("D1 ({}DBUS1)", channel)}};
  }
  const bool is_usual = setup.device == "/dev/spidev0.0" || setup.device == "/dev/spidev0.1";
  return {{"SCK, CLK, D0", "the bus's SCLK", on_pi(is_usual, 11)},
          {"SDA, DIN, D1", "the bus's MOSI", on_pi(is_usual, 10)},
          {"CS", "the device's select", on_pi(is_usual, setup.device.ends_with('0') ? 8 : 7)}};
}

std::string describe(const Setup& setup, const Wire& wire) {
  if (setup.backend == "simulator") return wire.pin;
  return setup.backend == "ftdi" ? ftdi::describe_pin(setup.lines, wire) : gpio::describe_pin(setup.lines, wire);
}

std::string describe_on_pi(unsigned line) {
  return gpio::describe_pin({std::string{gpio::pi_header}}, {.pin = std::to_string(line)});
}

Names advice_for(const Setup& setup, const Circuits& circuits) {
  Names advice{
      "Go by the labels: boards that look alike have VCC and GND the other way round. The chip takes 3.3 V, and so "
      "needs no level shifter."};
  if (setup.hookup.protocol == Protocol::i2c) {
    advice.push_back(fmt::format(
        "The address is 0x{:02X}, which a board may print as 0x{:02X}. A Raspberry Pi needs dtparam=i2c_arm=on in "
        "config.txt; dtparam=i2c_arm_baudrate=400000 there cuts a whole frame from 100 ms to 25 ms.",
        setup.address, 2 * setup.address));
  } else {
    advice.emplace_back("SPI has no acknowledge, so paneld cannot tell whether a module is there.");
    if (setup.backend == "spi") advice.back() += " A Raspberry Pi needs dtparam=spi=on in config.txt.";
  }
  advice.emplace_back(
      setup.hookup.has_reset
          ? "Pull RES up to 3.3 V with 10 kΩ, or the picture may go when paneld lets go of that line."
          : "If the board has a pin RES or RST, wire it as pins.reset: many stay dark without a reset pulse.");
  if (circuits.light_switch) {
    advice.emplace_back(
        "The dimmer or backlight pin is high for on. It can drive a transistor, but cannot feed the LEDs.");
  }
  return advice;
}

}  // namespace

WiringSheet sheet_for(const Setup& setup, const Circuits& circuits) {
  using enum Signal::Kind;
  static const std::map<Signal::Kind, std::string> labels{
      {dc, "DC, A0, RS"}, {reset, "RES, RST"}, {select, "CS"}, {backlight, "backlight switch"}};
  WiringSheet sheet{.rows = {{{}, "VCC, VDD", "+3.3 V"}, {{}, "GND", "ground, shared with the host"}},
                    .warnings = advice_for(setup, circuits)};
  for (const BusLine& line : bus_lines(setup)) {
    sheet.rows.push_back(
        {{},
         line.label,
         line.pi_line ? fmt::format("{}; on a Pi, {}", line.on_host, describe_on_pi(*line.pi_line)) : line.on_host});
  }
  for (const Wire& wire : setup.lines.wires)
    sheet.rows.push_back({{}, labels.at(wire.signal.kind), describe(setup, wire)});
  return sheet;
}

std::vector<PinClaim> claims_of(const Setup& setup) {
  const bool is_ftdi = setup.backend == "ftdi";
  std::vector<PinClaim> claims = is_ftdi ? ftdi::claims(setup.lines) : gpio::claims(setup.lines);
  if (setup.backend == "spi") claims.push_back({"device", setup.device});
  if (setup.backend == "i2c") claims.push_back({"address", fmt::format("0x{:02X} on {}", setup.address, setup.device)});
  for (const BusLine& line : bus_lines(setup)) {
    // Only one module can have an FTDI chip's channel open, so its bus is not shared.
    if (is_ftdi) claims.push_back({"device", fmt::format("{} of {}", line.on_host, ftdi::name_device(setup.lines))});
    if (!line.pi_line) continue;
    claims.push_back({.key = "device",
                      .pin = fmt::format("{} of {}", describe_on_pi(*line.pi_line), gpio::pi_header),
                      .is_shared = true});
  }
  return claims;
}

}  // namespace paneld::ssd1306
