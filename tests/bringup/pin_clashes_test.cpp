#include "server/panels/bringup/pin_clashes.hpp"

#include <fmt/core.h>

#include "drivers/os/file.hpp"
#include "server/base/runtime/installation.hpp"
#include "server/startup/settings/settings.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/project.hpp"

namespace paneld {
namespace {

std::string clashes_in(const std::string& text) {
  return joined(pin_clashes(parse_settings(text, "rack.toml").panels), "\n");
}

/// Its other lines count up from `others`, beyond a Pi's header.
std::string module_with_e(const std::string& name, const std::string& device, int e, int others = 100) {
  Names data;
  for (int bit = 0; bit < 8; ++bit) data.push_back(std::to_string(others + bit));
  return fmt::format(
      "[module.{}]\nprofile = 'blue-12864'\nbackend = 'gpio'\ndevice = '{}'\n"
      "pins = {{ data = [{}], rs = {}, cs = [{}, {}], e = {} }}\n",
      name, device, joined(data), others + 8, others + 9, others + 10, e);
}

std::string output_of(const std::string& device) {
  return "contrast.calibration = [[0, 0.0], [4095, -5.0]]\ncontrast.output = " + device + '\n';
}

std::string dimmer_on(int channel) {
  return fmt::format("backlight.dimmer = {{ pwm = '/sys/class/pwm/pwmchip0', channel = {} }}\n", channel);
}

/// The lines of the header on which E would clash with `parts`.
std::string lines_taken_by(const std::string& parts, const std::string& device = "pi-header") {
  Names lines;
  for (int line = 0; line < 28; ++line) {
    if (!clashes_in(module_with_e("lcd", device, line) + parts).empty()) lines.push_back(std::to_string(line));
  }
  return joined(lines);
}

TEST_CASE("a thermometer, a DAC and a PWM channel take their pins of a Pi's header") {
  const std::string thermometer = "contrast.sensor.ds18b20 = 'any'\n";
  CHECK(lines_taken_by("") == "");
  CHECK(lines_taken_by(thermometer) == "4");
  CHECK(lines_taken_by(output_of("{ mcp4725 = '/dev/i2c-1' }")) == "2, 3");
  CHECK(lines_taken_by(output_of("{ mcp4725 = '/dev/i2c-20' }")) == "");
  CHECK(lines_taken_by(output_of("{ pwm = '/sys/class/pwm/pwmchip0', channel = 1 }") + dimmer_on(0)) == "18, 19");
  CHECK(lines_taken_by(dimmer_on(3)) == "19");
  CHECK(lines_taken_by(dimmer_on(4)) == "");
  CHECK(lines_taken_by(dimmer_on(0), "pinctrl-rp1") == "12");
  CHECK(lines_taken_by(dimmer_on(2), "pinctrl-rp1") == "18");
  CHECK(lines_taken_by(thermometer, "/dev/gpiochip0") == "4");
  CHECK(lines_taken_by(thermometer, "300b000.pinctrl") == "");
  CHECK(lines_taken_by("[module.other]\nprofile = 'blue-12864'\nbackend = 'simulator'\n" + thermometer) == "4");
}

TEST_CASE("two modules clash on a line of one chip, however it is named") {
  const auto two = [](const std::string& left, const std::string& right) {
    return clashes_in(module_with_e("left", left, 22) + module_with_e("right", right, 22, 200));
  };
  CHECK(two("pi-header", "pinctrl-bcm2711") ==
        "module.left.pins.e and module.right.pins.e both want GPIO22 (header pin 15) of pi-header; give each its own");
  CHECK(two("gpiochip1", "/dev/gpiochip1") == Containing{"both want line 22"});
  CHECK(two("gpiochip1", "gpiochip2") == "");
}

TEST_CASE("two modules clash on one channel of an FTDI chip") {
  const auto beside = [](const std::string& device) {
    return clashes_in(os::read_file(in_project("config/examples/ft232h.toml")) + fmt::format(R"(
      [module.second]
      profile = "blue-12864"
      backend = "ftdi"
      device = "{}"
      pins = {{ data = ["C0", "C1", "C2", "C3", "C4", "C5", "C6", "C7"], rs = "D1", e = "D5", cs = ["D2", "D4"] }})",
                                                                                             device));
  };
  CHECK(beside("") == Containing{"both want D5 (ADBUS5) of i:0x0403:0x6014"});
  CHECK(beside("i:0x0403:0x6014:1") == "");
}

TEST_CASE("a serial module clashes with a parallel one, and with a thermometer") {
  const auto oled = [](int dc) {
    return fmt::format(
        "[module.oled]\nprofile = 'ssd1306-128x64'\nbackend = 'spi'\ndevice = '/dev/spidev0.0'\n"
        "gpio = 'pinctrl-rp1'\npins.dc = {}\n",
        dc);
  };
  CHECK(lines_taken_by(oled(24)) == "8, 10, 11, 24");
  CHECK(clashes_in(oled(4) + "contrast.sensor.ds18b20 = 'any'") == Containing{"oled.pins.dc and module.oled.contrast"});
}

TEST_CASE("a PWM channel or a DAC serves one part, and a bus serves many") {
  const std::string left = module_with_e("left", "soc", 1);
  const std::string right = module_with_e("right", "soc", 2, 200);
  CHECK(clashes_in(left + output_of("{ pwm = '/sys/class/pwm/pwmchip0/' }") + dimmer_on(0)) ==
        Containing{"left.contrast.output and module.left.backlight.dimmer both want channel 0 of /sys/class/pwm/"});
  const std::string dac = output_of("{ mcp4725 = '/dev/i2c-1' }");
  CHECK(clashes_in(left + dac + right + dac) == Containing{"both want the MCP4725 at 0x60 on /dev/i2c-1"});
  CHECK(clashes_in(left + dac + right + output_of("{ mcp4725 = '/dev/i2c-1', address = 0x61 }")) == "");
}

TEST_CASE("no example has a clash") {
  const Names examples = names_in(in_project("config/examples"), ".toml");
  REQUIRE(!examples.empty());
  for (const std::string& name : examples) {
    CHECK(joined(pin_clashes(load_settings(in_project("config/examples") / (name + ".toml")).panels)) == "");
  }
}

}  // namespace
}  // namespace paneld
