#include "drivers/outputs/dimmer.hpp"

#include <algorithm>
#include <cmath>

#include "drivers/outputs/attribute.hpp"

namespace paneld::outputs {
namespace {

std::int64_t steps_for(double level, std::int64_t most) {
  return level > 0 ? std::max<std::int64_t>(1, std::llround(level * static_cast<double>(most))) : 0;
}

}  // namespace

void dim(const Dimmer& dimmer, double level, const std::stop_token& stop) {
  if (const auto* device = std::get_if<LightDevice>(&dimmer)) {
    const std::int64_t most = read_attribute(device->folder / "max_brightness");
    return write_attribute(device->folder / "brightness", steps_for(level, most));
  }
  const auto& [pwm, invert] = std::get<PwmDimmer>(dimmer);
  const std::chrono::nanoseconds lit{steps_for(level, pwm.period.count())};
  set_duty(pwm, invert ? pwm.period - lit : lit, stop);
}

}  // namespace paneld::outputs
