#pragma once

#include <chrono>
#include <ctime>

namespace paneld::sandbox {

/// Measures a script's processor time. Lua cannot be interrupted everywhere, so well after the time is up, the
/// kernel ends the process with SIGVTALRM.
class Stopwatch {
 public:
  explicit Stopwatch(std::chrono::nanoseconds budget);
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch() { ::timer_delete(killer_); }

  void start() { resume({}); }
  /// Gives the time used.
  std::chrono::nanoseconds stop();
  void resume(std::chrono::nanoseconds used);
  bool is_up() const;

 private:
  void kill_after(std::chrono::nanoseconds time);

  std::chrono::nanoseconds budget_;
  std::chrono::nanoseconds zero_{};
  std::chrono::steady_clock::time_point earliest_end_;
  timer_t killer_{};
};

}  // namespace paneld::sandbox
