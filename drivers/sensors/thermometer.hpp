#pragma once

#include <filesystem>
#include <string>
#include <variant>

namespace paneld::sensors {

struct MillidegreeFile {
  std::filesystem::path path;
};

/// Found by name for each reading, because the numbers of hwmon devices change from boot to boot.
struct Hwmon {
  std::string name;
  int channel = 1;
  std::filesystem::path folder = "/sys/class/hwmon";
};

struct Ds18b20 {
  std::string id;  ///< "28-0316a2794fff", or empty for the only one on the bus.
  std::filesystem::path folder = "/sys/bus/w1/devices";
};

using Thermometer = std::variant<MillidegreeFile, Hwmon, Ds18b20>;

inline constexpr double coldest_celsius = -55;
inline constexpr double hottest_celsius = 125;

/// May block for a second. Throws std::runtime_error rather than give a doubtful reading.
double read_celsius(const Thermometer& thermometer);

/// Gives `celsius` back, or throws std::runtime_error that blames `origin`.
double plausible(double celsius, const std::string& origin);

}  // namespace paneld::sensors
