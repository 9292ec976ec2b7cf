#include "drivers/outputs/pwm.hpp"

#include <unistd.h>

#include <thread>

#include "drivers/outputs/attribute.hpp"

namespace paneld::outputs {
namespace {

/// The kernel makes a channel's files for root; udev hands them to their group a moment later.
void await_permission(const std::filesystem::path& channel, const std::stop_token& stop) {
  using namespace std::chrono_literals;
  const auto deadline = std::chrono::steady_clock::now() + 2s;
  for (const char* name : {"period", "duty_cycle", "enable"}) {
    while (::access((channel / name).c_str(), W_OK) != 0) {
      if (stop.stop_requested() || std::chrono::steady_clock::now() > deadline) return;
      std::this_thread::sleep_for(10ms);
    }
  }
}

}  // namespace

void set_duty(const Pwm& pwm, std::chrono::nanoseconds duty, const std::stop_token& stop) {
  const std::filesystem::path channel = pwm.chip / ("pwm" + std::to_string(pwm.channel));
  if (!exists(channel)) {
    write_attribute(pwm.chip / "export", pwm.channel);
    await_permission(channel, stop);
  }
  // The kernel refuses any write that leaves the period at zero, or shorter than the duty.
  if (read_attribute(channel / "period") != pwm.period.count()) {
    if (read_attribute(channel / "duty_cycle") != 0) write_attribute(channel / "duty_cycle", 0);
    write_attribute(channel / "period", pwm.period.count());
  }
  write_attribute(channel / "duty_cycle", duty.count());
  if (read_attribute(channel / "enable") == 0) write_attribute(channel / "enable", 1);
}

}  // namespace paneld::outputs
