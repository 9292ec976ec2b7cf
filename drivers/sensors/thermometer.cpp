#include "drivers/sensors/thermometer.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <functional>
#include <stdexcept>
#include <vector>

#include "drivers/os/file.hpp"

namespace paneld::sensors {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void reject(const std::string& origin, const std::string& problem) {
  throw std::runtime_error{origin + ' ' + problem};
}

std::string read_trimmed(const fs::path& file) {
  constexpr std::size_t page_size = 4096;
  constexpr std::string_view blanks = " \t\r\n";
  std::string text = os::read_file(file, page_size);
  text.erase(text.find_last_not_of(blanks) + 1);
  return text.erase(0, text.find_first_not_of(blanks));
}

double from_millidegrees(std::string_view text, const fs::path& file) {
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size()) reject(file, "does not hold a number");
  if (std::abs(number) <= hottest_celsius && number != std::trunc(number)) {
    reject(file, "seems to hold degrees, but must hold thousandths of a degree");
  }
  // A DS18B20 also appears as a hwmon device and as a plain file, so its error values count everywhere.
  if (number == 85'000) reject(file, "reads 85 °C, a DS18B20's value after power-up; check its supply");
  if (std::abs(number - 127'940) < 10) reject(file, "reads 127.94 °C, as a DS18B20 does that lacks power");
  return plausible(number / 1000, file);
}

/// The one device in `folder` that `matches`. `what` describes it in an error.
fs::path find_device(const fs::path& folder, const std::string& what,
                     const std::function<bool(const fs::path&)>& matches) {
  std::vector<fs::path> found;
  std::error_code error;
  for (const fs::path& device : fs::directory_iterator{folder, error}) {
    if (matches(device)) found.push_back(device);
  }
  if (error) reject(folder, "cannot be listed: " + error.message());
  if (found.empty()) reject(folder, "has no " + what);
  if (found.size() == 1) return found.front();

  std::ranges::sort(found);
  std::string names;
  for (const fs::path& device : found) names += ' ' + device.filename().string();
  reject(folder, "has more than one " + what + "; choose among" + names);
}

double read_sensor(const MillidegreeFile& file) {
  return from_millidegrees(read_trimmed(file.path), file.path);
}

double read_sensor(const Hwmon& hwmon) {
  const fs::path device = find_device(hwmon.folder, "device named " + hwmon.name, [&](const fs::path& candidate) {
    return exists(candidate / "name") && read_trimmed(candidate / "name") == hwmon.name;
  });
  return read_sensor(MillidegreeFile{device / ("temp" + std::to_string(hwmon.channel) + "_input")});
}

// w1_slave holds two lines:  72 01 4b 46 7f ff 0e 10 57 : crc=57 YES
//                            72 01 4b 46 7f ff 0e 10 57 t=23125
double read_sensor(const Ds18b20& sensor) {
  const auto in_family = [](const fs::path& device) { return device.filename().string().starts_with("28-"); };
  const fs::path device =
      sensor.id.empty() ? find_device(sensor.folder, "DS18B20", in_family) : sensor.folder / sensor.id;
  const fs::path file = device / "w1_slave";
  const std::string text = read_trimmed(file);
  const std::size_t number = text.find("t=");
  if (number == std::string::npos) reject(file, "holds no temperature");
  if (text.find("YES\n") > number) reject(file, "failed its CRC; check the wire and its pull-up");
  // Nine zero bytes have a correct CRC.
  if (text.starts_with("00 00 00 00 00 00 00 00 00")) reject(file, "reads only zeros; its data line is stuck low");
  return from_millidegrees(std::string_view{text}.substr(number + 2), file);
}

}  // namespace

double read_celsius(const Thermometer& thermometer) {
  return std::visit([](const auto& sensor) { return read_sensor(sensor); }, thermometer);
}

double plausible(double celsius, const std::string& origin) {
  if (celsius >= coldest_celsius && celsius <= hottest_celsius) return celsius;
  reject(origin, "is not a plausible temperature, from -55 to 125 °C");
}

}  // namespace paneld::sensors
