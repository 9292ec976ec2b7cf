#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "drivers/ks0108/chip_selects.hpp"

namespace paneld::ks0108 {

using Nanoseconds = std::chrono::nanoseconds;

/// The AC table. The defaults are the KS0108's own.
struct Timing {
  Nanoseconds e_cycle{1000};
  Nanoseconds e_high{450};
  Nanoseconds e_low{450};
  Nanoseconds e_rise{25};  ///< At most; the host's drivers and cable decide it.
  Nanoseconds e_fall{25};  ///< Likewise.
  Nanoseconds address_setup{140};
  Nanoseconds address_hold{10};
  Nanoseconds data_setup{200};
  Nanoseconds data_delay{320};  ///< Read data is valid this long after E rises.
  Nanoseconds write_hold{10};
  Nanoseconds read_hold{20};  ///< The module goes on driving for this long after E falls.
  Nanoseconds reset_low{1000};
  /// No sheet gives this. The reset flag can clear early on a slow edge, so the wait is generous.
  Nanoseconds reset_recovery = std::chrono::milliseconds{50};
  /// From E falling to the same chip's next E rising: three clocks of a slow oscillator.
  Nanoseconds busy = std::chrono::microseconds{20};
};

struct Range {
  double min = 0;
  double max = 0;
};

/// VDD−Vo in volts at one temperature. A sheet may give only some of the three.
struct DrivePoint {
  double celsius = 25;
  std::optional<double> min;
  std::optional<double> typical;
  std::optional<double> max;
};

struct Supply {
  Range vdd_v{4.5, 5.5};
  double input_high_v = 3.5;  ///< At VDD = 5 V.
  double input_low_v = 1.5;
  std::optional<double> current_ma;
  std::optional<double> vee_v;  ///< The module's own negative supply, where the sheet states it.
};

struct BacklightRating {
  double forward_v = 0;
  double current_ma = 0;
  std::optional<double> max_current_ma;
};

struct Glass {
  std::array<double, 2> dot_mm{0.40, 0.40};
  std::array<double, 2> pitch_mm{0.44, 0.44};
  std::uint32_t background = 0xA9C43A;  ///< 0xRRGGBB
  std::uint32_t dot = 0x16281C;
  double rise_ms = 200;
  double fall_ms = 200;
};

/// The facts of one LCD model.
struct Profile {
  std::string name;
  std::string description;
  int width = 0;
  int height = 0;
  std::vector<std::string> connector;  ///< Signals, from pin 1.
  std::vector<std::string> warnings;   ///< What someone who wires it must know.
  ChipSelects selects;
  Timing timing;
  Supply supply;
  std::vector<DrivePoint> drive_curve;  ///< By rising temperature.
  double absolute_max_drive_v = 19;
  Range operating_c{0, 50};
  std::optional<Range> extended_c;  ///< For the model's extended-temperature version.
  std::optional<BacklightRating> backlight;
  Glass glass;
};

}  // namespace paneld::ks0108
