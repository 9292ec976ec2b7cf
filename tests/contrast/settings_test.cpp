#include "tests/contrast/bench.hpp"
#include "tests/support/project.hpp"

namespace paneld {
namespace {

TEST_CASE("the example is read as it is written") {
  const Settings settings = load_settings(in_project("config/examples/contrast.toml"));
  const ModuleSettings& rack = settings.panels.front().modules.front();
  CHECK(std::get<sensors::Ds18b20>(rack.contrast.sensor.thermometer.value()).id.empty());
  CHECK(std::get<outputs::Mcp4725>(rack.contrast.output.value()).address == 0x60);
  CHECK(rack.contrast.law.slew_v_per_s == 0.5);
  CHECK(rack.contrast.simulated_celsius == 5);
  CHECK(rack.backlight.night.value().from == std::chrono::hours{22});
}

TEST_CASE_FIXTURE(Bench, "a module's own curve replaces the profile's for the loop only") {
  const ModuleSettings lcd = module(R"([module.lcd.contrast]
    sensor = { hwmon = "lm75", channel = 2 }
    output = { pwm = "/sys/class/pwm/pwmchip0", channel = 1, period_ns = 1000 }
    calibration = [[1000, -11], [0, 0], [500, -6]]
    curve = [{ celsius = 0, typical = 12 }, { celsius = 40, typical = 10 }])");
  CHECK(lcd.contrast.law.target(10, 0).drive_v == about(11.5));
  CHECK(lcd.contrast.law.code_for(11.5) == 550);
  CHECK(lcd.profile.drive_curve.size() == 3);
  CHECK(std::get<sensors::Hwmon>(lcd.contrast.sensor.thermometer.value()).channel == 2);
  CHECK(std::get<outputs::Pwm>(lcd.contrast.output.value()).channel == 1);
}

TEST_CASE_FIXTURE(Bench, "a mistake in contrast or backlight names its line, key and fix") {
  const auto error = [&](const std::string& text) { return failure_of([&] { module(text); }); };
  CHECK(error("contrast.sensr = 1") == Containing{"lcd.toml:4: module.lcd.contrast.sensr is not a known key"});
  CHECK(error("contrast.sensor = '/sys/temp'") == Containing{"takes a table such as { file ="});
  CHECK(error("contrast.sensor = { file = 'a', value = 'b' }") == Containing{"exactly one of file, hwmon"});
  CHECK(error("contrast.sensor = { file = 'a', channel = 1 }") == Containing{"sensor.channel is not a known key"});
  CHECK(error("contrast.sensor = { value = 'lcd.temperature' }") == Containing{"sets itself"});
  CHECK(error("contrast.vdd_v = 12") == Containing{"vdd_v is 12, but must be from"});
  CHECK(error("contrast.curve = [{ celsius = 25, typical = 25 }]") == Containing{"typical is 25, but must be"});
  CHECK(error("contrast.calibration = [[0, 0], [1, -1]]") == Containing{"add output"});
  CHECK(error("contrast.output = { file = 'dac' }") == Containing{"calibration needs two or more"});

  const auto calibrated = [&](const std::string& points) {
    return error("contrast.output = { mcp4725 = 'bus' }\ncontrast.calibration = " + points);
  };
  CHECK(calibrated("[[0, 0], [5000, -9]]") == Containing{":5: module.lcd.contrast.calibration[1][0] is 5000"});
  CHECK(calibrated("[[0, 0], [4095, 12]]") == Containing{"must be from -40 to 5"});
  CHECK(calibrated("[[7, 0], [7, -9]]") == Containing{"code 7 twice"});
  CHECK(calibrated("[[0, 0], [9, -9], [20, -8]]") == Containing{"between codes 9 and 20"});
  CHECK(calibrated("[[0, -15], [9, -20]]") == Containing{"wholly below Vo = -14.0 V"});

  CHECK(error("backlight.level = 80") == Containing{"must be from 0 to 1"});
  CHECK(error("backlight.night = { from = '1:00', to = '01:00' }") == Containing{"night.to is the same as from"});
  for (const std::string time : {"'24:00'", "'7'", "'7:5'", "':30'", "'-1:00'", "7"}) {
    CHECK(error("backlight.night = { to = '6:00', from = " + time + " }") == Containing{"night.from takes a time"});
  }
}

}  // namespace
}  // namespace paneld
