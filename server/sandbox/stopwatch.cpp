#include "server/sandbox/stopwatch.hpp"

#include <csignal>

#include "drivers/os/file.hpp"

namespace paneld::sandbox {
namespace {

using namespace std::chrono_literals;

std::chrono::nanoseconds processor_time() {
  timespec time{};
  ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return time.tv_sec * 1s + time.tv_nsec * 1ns;
}

}  // namespace

Stopwatch::Stopwatch(std::chrono::nanoseconds budget) : budget_{budget} {
  sigevent event{};
  event.sigev_notify = SIGEV_SIGNAL;
  event.sigev_signo = SIGVTALRM;
  if (::timer_create(CLOCK_THREAD_CPUTIME_ID, &event, &killer_) != 0) os::throw_errno("cannot make a timer");
}

std::chrono::nanoseconds Stopwatch::stop() {
  kill_after(0ns);
  return processor_time() - zero_;
}

void Stopwatch::resume(std::chrono::nanoseconds used) {
  zero_ = processor_time() - used;
  earliest_end_ = std::chrono::steady_clock::now() + budget_ - used;
  kill_after(std::max(1ns, budget_ * 5 / 2 - used));
}

// The wall clock comes first, because it takes no system call.
bool Stopwatch::is_up() const {
  return std::chrono::steady_clock::now() >= earliest_end_ && processor_time() - zero_ >= budget_;
}

void Stopwatch::kill_after(std::chrono::nanoseconds time) {
  const itimerspec setting{.it_value = {static_cast<time_t>(time / 1s), static_cast<long>((time % 1s).count())}};
  ::timer_settime(killer_, 0, &setting, nullptr);
}

}  // namespace paneld::sandbox
