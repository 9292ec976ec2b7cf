#include <fmt/core.h>

#include <set>

#include "drivers/ks0108/chip_image.hpp"
#include "drivers/os/file.hpp"
#include "server/panels/bringup/test_card.hpp"
#include "server/panels/bringup/wiring_sheet.hpp"
#include "server/panels/modules/read_profile.hpp"
#include "server/startup/settings/settings.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/project.hpp"

namespace paneld {
namespace {

ModuleSettings example_module(const std::string& name) {
  return load_settings(in_project("config/examples") / name).panels.at(0).modules.at(0);
}

ModuleSettings on_gpio(std::string_view profile, std::string_view device, std::string_view more_pins = "") {
  const std::string text = fmt::format(R"([module.rack]
      profile = "{}"
      backend = "gpio"
      device = "{}"
      [module.rack.pins]
      data = [5, 6, 13, 19, 26, 12, 16, 20]
      rs = 17
      e = 22
      cs = [23, 24]
      {})",
                                       profile, device, more_pins);
  return parse_settings(text, "rack.toml").panels.at(0).modules.at(0);
}

TEST_CASE("the wiring table follows the connector and gives the Pi's header pins") {
  const std::string table = wiring_table(example_module("raspberry-pi.toml"));
  CHECK(table == Containing{"lcd: blue-12864 on gpio pi-header\nBlue negative STN"});
  CHECK(table == Containing{"  1  VDD     +5 V\n"});
  CHECK(table == Containing{"  4  DB0     GPIO5 (header pin 29)\n"});
  CHECK(table == Containing{" 13  CS2     GPIO24 (header pin 18)\n"});
  CHECK(table == Containing{" 15  RW      ground\n"});
  CHECK(table == Containing{" 17  E       GPIO22 (header pin 15)\n"});
  for (const std::string_view line : split(table, '\n')) CHECK(line.size() <= 80);
}

TEST_CASE("the wiring table knows of a contrast output, a dimmer, and a simulated module's R/W") {
  const std::string table = wiring_table(example_module("contrast.toml"));
  CHECK(table == Containing{"VO      the contrast output's inverting stage\n"});
  CHECK(table == Containing{"LED-    the drain of an N-channel MOSFET\n"});
  for (const char* wrong : {"potentiometer", "RW      ground", "Tie R/W"}) CHECK(occurrences(table, wrong) == 0);
}

TEST_CASE("other hosts get no header pins") {
  CHECK(wiring_table(on_gpio("blue-12864", "300b000.pinctrl")) == Containing{"E       line 22\n"});
  CHECK(wiring_table(on_gpio("blue-12864", "/dev/gpiochip0")) == Containing{"line 22 (header pin 15 on a Pi)"});
  CHECK(wiring_table(example_module("ft232h.toml")) == Containing{"  6  E       D5 (ADBUS5)\n"});
}

TEST_CASE("the warnings come from the profile and the wiring") {
  const auto warnings = [](const ModuleSettings& module) { return joined(wiring_sheet(module).warnings, "\n"); };
  const std::string coded = warnings(on_gpio("pdd-19264-05", "pinctrl-rp1"));
  for (const char* part : {"needs 3.5 V", "Tie R/W to ground", "Vo is near -8.0 V", "no VEE pin", "71 mA at 4.2 V",
                           "at least 12 Ω", "pin 6 as DB1 and pin 7 as DB2"}) {
    CHECK(coded == Containing{part});
  }
  const std::string tolerant = warnings(example_module("ft232h.toml"));
  CHECK(tolerant.find("VIH") == std::string::npos);
  CHECK(tolerant == Containing{"between VDD and VEE"});
}

TEST_CASE("the buffers suit the module and the direction of its data") {
  const auto warnings = [](const std::string& example, bool rw) {
    std::string text = os::read_file(in_project("config/examples") / example);
    if (rw) text.erase(text.find("# rw = "), 2);
    return joined(wiring_sheet(parse_settings(text, example).panels.at(0).modules.at(0)).warnings, "\n");
  };
  const std::string strict = "raspberry-pi.toml";
  for (const char* part : {"74HCT245", "/OE goes to ground", "DIR goes to ground", "TXS0108E and BSS138"}) {
    CHECK(warnings(strict, false) == Containing{part});
  }
  CHECK(occurrences(warnings(strict, false), "74LVC") == 0);
  for (const char* part : {"74HCT245", "74LVC245A, powered from 3.3 V", "220 Ω", "DIR goes to the host's R/W"}) {
    CHECK(warnings(strict, true) == Containing{part});
  }
  const std::string tolerant = "ft232h.toml";
  CHECK(occurrences(warnings(tolerant, false), "buffer") == 0);
  CHECK(warnings(tolerant, true) == Containing{"74LVC245A, powered from 3.3 V. Pull"});
  CHECK(warnings(tolerant, true) == Containing{"DIR goes to the host's R/W"});
}

TEST_CASE("a backlight without a cathode pin is switched on the high side") {
  ModuleSettings module = example_module("ft232h.toml");
  CHECK(occurrences(wiring_table(module), "MOSFET") == 0);
  SUBCASE("by a pin") {
    module.backlight.has_pin = true;
  }
  SUBCASE("by a dimmer") {
    module.backlight.dimmer = outputs::PwmDimmer{};
  }
  CHECK(wiring_table(module) == Containing{" 20  LED+    the drain of a P-channel MOSFET, through a resistor\n"});
  CHECK(wiring_table(module) == Containing{"AO3401"});

  module.profile.connector.emplace_back("LED-");
  CHECK(wiring_table(module) == Containing{" 21  LED-    the drain of an N-channel MOSFET\n"});
  CHECK(occurrences(wiring_table(module), "P-channel") == 0);
}

TEST_CASE("a Vo that is made outside the module is clamped to its VEE") {
  const std::string table = wiring_table(example_module("raspberry-pi-complete.toml"));
  CHECK(table == Containing{" 18  VEE     the anode of a Schottky diode whose cathode is on VO\n"});
  CHECK(table == Containing{"1N5817"});
  for (const char* other : {"raspberry-pi.toml", "contrast.toml"}) {
    CHECK(occurrences(wiring_table(example_module(other)), "diode") == 0);
  }
}

TEST_CASE("the examples leave a Pi's I2C, 1-Wire, UART and PWM pins free") {
  for (const char* example : {"raspberry-pi.toml", "raspberry-pi-complete.toml"}) {
    const std::string table = wiring_table(example_module(example));
    REQUIRE(occurrences(table, "(header pin") == 13);
    for (const int line : {2, 3, 4, 14, 15, 18, 19}) CHECK(occurrences(table, fmt::format("GPIO{} ", line)) == 0);
  }
}

TEST_CASE("a wire that the connector does not have gets a row with no pin") {
  ModuleSettings module = on_gpio("pdd-12864-05", "pinctrl-rp1", "backlight = 18");
  const WiringRow last = wiring_sheet(module).rows.back();
  CHECK_FALSE(last.pin);
  CHECK(last.connects_to == "GPIO18 (header pin 12)");
  module.profile.connector.clear();
  module.profile.drive_curve.clear();
  CHECK(wiring_sheet(module).rows.size() == module.wiring.wires.size());
}

TEST_CASE("a serial module's impossible wiring gets advice that suits it") {
  const auto refusal = [](const std::string& keys) {
    return failure_of([&] { parse_settings("[module.lcd]\nprofile = 'uc1701-mini12864'\n" + keys, "lcd.toml"); });
  };
  CHECK(refusal("backend = 'ftdi'\npins = { cs = 'D0', dc = 'D4' }") == Containing{"the bus; use another pin"});
  CHECK(refusal("backend = 'i2c'") == Containing{"backend is i2c, which the uc1701 does not have"});
  CHECK(refusal("backend = 'simulator'\naddress = 0x3F") == Containing{"address is for I2C, which the uc1701"});
}

TEST_CASE("however a module is turned each chip's test card differs and has a step for each data line") {
  FontLibrary fonts;
  for (const Profile& profile : shipped_profiles("ks0108")) {
    for (int turns = 0; turns < 4; ++turns) {
      INFO(profile.name, " turns ", turns);
      const ModuleSettings module{.name = "a-rather-long-name-for-a-module", .profile = profile, .mounting = {turns}};
      const Bitmap card = test_card(module, fonts);
      REQUIRE(card.size() == module.area().size());
      CHECK(inked_area(card) == card.bounds());

      const Frame frame = module.mounting.to_frame(card);
      const std::size_t chips = ks0108::profile_of(profile).selects.chips.size();
      std::set<std::vector<std::uint8_t>> middles;
      for (std::size_t chip = 0; chip < chips; ++chip) {
        for (int line = 0; line < 8; ++line) CHECK(ks0108::byte_at(frame.block(chip), 6, 14 + 5 * line) == 1 << line);
        std::vector<std::uint8_t> middle;
        for_each_dot({16, 2, 32, 4},
                     [&](Point at) { middle.push_back(ks0108::byte_at(frame.block(chip), at.y, at.x)); });
        middles.insert(middle);
      }
      CHECK(middles.size() == chips);
    }
  }
}

TEST_CASE("the test card's arrow points up on a module that is turned") {
  FontLibrary fonts;
  const ModuleSettings module{.profile = load_profile("blue-12864"), .mounting = {1}};
  CHECK(cropped(test_card(module, fonts), {21, 17, 7, 5}) == picture({".......",  //
                                                                      "...#...",  //
                                                                      "..###..",  //
                                                                      ".#####.",  //
                                                                      ".#####."}));
}

}  // namespace
}  // namespace paneld
