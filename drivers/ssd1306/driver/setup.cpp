#include "drivers/ssd1306/driver/setup.hpp"

#include <fmt/core.h>

#include "drivers/ftdi/pins.hpp"
#include "drivers/gpio/pins.hpp"
#include "drivers/ssd1306/backends/i2c_port.hpp"

namespace paneld::ssd1306 {
namespace {

void read_number(const Field& field, int& target, int min, int max) {
  if (field) target = static_cast<int>(field->integer(min, max));
}

void read_flag(const Field& field, bool& target) {
  if (field) target = field->flag();
}

void read_chip(const Field& table, Board& board) {
  const Chip& chip = *board.chip;
  Names keys{"column_offset", "mirror_columns", "mirror_rows", "contrast", "setup"};
  for (const std::string& key : chip.is_oled ? Names{"alternate_rows"} : Names{"bias", "resistor_ratio"})
    keys.push_back(key);
  table->allow(keys);
  read_number(table["column_offset"], board.column_offset, 0, chip.columns - board.width);
  read_flag(table["mirror_columns"], board.mirror_columns);
  read_flag(table["mirror_rows"], board.mirror_rows);
  read_flag(table["alternate_rows"], board.alternate_rows);
  read_number(table["contrast"], board.contrast, chip.is_oled ? 1 : 0, chip.highest_contrast());
  read_number(table["resistor_ratio"], board.resistor_ratio, 0, 7);
  read_number(table["bias"], board.bias, 0, 100);
  if (board.bias != 7 && board.bias != 9) table["bias"].fail("must be 7 or 9, for a bias of 1/7 or 1/9");
  if (table["setup"]) board.setup.clear();
  for (const Field& byte : table["setup"]->items()) board.setup.push_back(byte->integer(0, 0xFF));
}

void refuse(const Field& field, const std::string& backend) {
  if (field) field.fail("means nothing to the " + backend + " backend; leave it out");
}

void read_i2c(const Field& table, Setup& setup) {
  const Chip& chip = *setup.board.chip;
  if (chip.i2c_address == 0) {
    if (setup.backend == "i2c") {
      table["backend"].fail(fmt::format("is i2c, which the {} does not have; use spi or ftdi", chip.name));
    }
    table["address"].fail(fmt::format("is for I2C, which the {} does not have; leave it out", chip.name));
  }
  if (table["speed_hz"]) {
    table["speed_hz"].fail(
        "cannot set an I2C bus's speed, which is the kernel's; on a Raspberry Pi, put "
        "dtparam=i2c_arm_baudrate=400000 in config.txt");
  }
  setup.address = chip.i2c_address;
  read_number(table["address"], setup.address, 0, 0xFF);
  if (setup.address / 2 >= first_address && setup.address / 2 <= last_address) {
    table["address"].fail(
        fmt::format("is the eight-bit form that boards have printed on them; write 0x{:02X}", setup.address / 2));
  }
  if (setup.address < first_address || setup.address > last_address) {
    table["address"].fail("must be from 0x3C to 0x3F, since these chips have no other");
  }
}

void read_spi(const Field& table, Setup& setup) {
  refuse(table["address"], setup.backend);
  setup.hookup = {.protocol = Protocol::spi, .speed_hz = 4'000'000};
  read_number(table["speed_hz"], setup.hookup.speed_hz, 10'000, setup.board.chip->fastest_spi_hz);
}

std::vector<Wire> read_lines(const Field& pins, const Setup& setup) {
  using enum Signal::Kind;
  const bool is_spi = setup.hookup.protocol == Protocol::spi;
  std::vector<Signal> signals{{reset}};
  if (is_spi) signals.insert(signals.begin(), {dc});
  if (setup.backend == "ftdi" || (is_spi && setup.backend == "simulator")) signals.push_back({select});
  if (!setup.board.chip->is_oled) signals.push_back({backlight});
  Names keys;
  std::vector<Wire> wires;
  keys.reserve(signals.size());
  for (const Signal& signal : signals) keys.push_back(signal.key());
  pins->allow(keys);
  for (const Signal& signal : signals) {
    const bool is_needed = setup.backend != "simulator" && (signal.kind == dc || signal.kind == select);
    if (pins[signal.key()] || is_needed) wires.push_back({signal, pins[signal.key()]->pin()});
  }
  return wires;
}

void check_ftdi(const Wiring& lines) {
  ftdi::check(lines);
  for (const Wire& wire : lines.wires) {
    if (ftdi::pin_number(wire) == 1)
      throw WiringError{wire, "is D1, which carries the SPI data; use D3 to D7 or C0 to C7"};
  }
}

void read_devices(const Field& table, Setup& setup) try {
  if (table["device"]) setup.device = table["device"]->text();
  if (table["gpio"]) setup.lines.device = table["gpio"]->text();
  if (setup.backend == "simulator") return;
  if (setup.backend == "ftdi") {
    refuse(table["gpio"], setup.backend);
    setup.lines.device = setup.device;
    return check_ftdi(setup.lines);
  }
  if (!setup.device.starts_with('/')) {
    table["device"].fail(fmt::format("must be the path of the bus, which on a Raspberry Pi is \"{}\"",
                                     setup.backend == "i2c" ? "/dev/i2c-1" : "/dev/spidev0.0"));
  }
  if (setup.lines.wires.empty()) return;
  if (setup.lines.device.empty()) {
    table["gpio"].fail(
        R"(is missing; for the chip that has the pins, write "pi-header" on a Raspberry Pi, or its label or path)");
  }
  gpio::check(setup.lines);
} catch (const WiringError& error) {
  error.blame(table);
}

/// A simulated module is on I2C, unless its chip or its keys speak for SPI.
bool is_on_i2c(const Field& table, const Setup& setup) {
  if (setup.backend != "simulator") return setup.backend == "i2c";
  if (table["address"]) return true;
  return setup.board.chip->is_oled && !table["speed_hz"] && !table["pins"]["dc"];
}

Board as_simulated(const Field& controller, Board board) {
  if (!controller) return board;
  Names names;
  for (const Chip& chip : chips()) {
    if (chip.is_oled == board.chip->is_oled && chip.columns >= board.width) names.emplace_back(chip.name);
  }
  board.chip = &chip_called(names[controller->choice(names)]);
  board.column_offset = (board.chip->columns - board.width) / 2;
  return board;
}

}  // namespace

void read_board(const Field& file, Profile& profile) {
  const Chip& chip = chip_called(profile.controller);
  Board board{.chip = &chip,
              .width = static_cast<int>(file["width"]->integer(1, chip.columns)),
              .height = static_cast<int>(file["height"]->integer(16, ram_rows)),
              .contrast = chip.usual_contrast};
  board.alternate_rows = board.height > ram_rows / 2;
  read_chip(file["chip"], board);
  profile.chipset = board;
  profile.supply.vdd_v = {2.4, 3.3};
  profile.glass.emits_light = chip.is_oled;
  if (chip.is_oled && chip.name != "sh1106") profile.card_hint = "no left edge? it's an SH1106";
}

Setup read_setup(const Field& table, Profile& profile) {
  auto& board = std::any_cast<Board&>(profile.chipset);
  read_chip(table["chip"], board);
  const int highest = board.chip->highest_contrast();
  profile.contrast_command = {board.contrast, highest, {board.drive_v(0), board.drive_v(highest)}};
  if (!board.chip->is_oled && profile.drive_curve.empty())
    profile.drive_curve = {{.typical = board.drive_v(board.contrast)}};

  const Names backends = backend_names();
  Setup setup{board, as_simulated(table["simulator"]["controller"], board),
              backends[table["backend"]->choice(backends)]};
  is_on_i2c(table, setup) ? read_i2c(table, setup) : read_spi(table, setup);
  setup.lines.wires = read_lines(table["pins"], setup);
  setup.hookup.has_reset = setup.lines.has(Signal::Kind::reset);
  read_devices(table, setup);
  return setup;
}

}  // namespace paneld::ssd1306
