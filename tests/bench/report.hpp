#pragma once

#include <sys/types.h>

#include <chrono>
#include <optional>
#include <string>
#include <vector>

// The benchmark's one table, and what its rows are measured with.
namespace paneld::bench {

struct Row {
  std::string what;
  std::string paneld;
  std::string beside;
  std::string target;
  bool met = true;
};

void print(const Row& row);

double milliseconds(std::chrono::nanoseconds time);
/// `share` is from 0 to 1.
double percentile(std::vector<double> samples, double share);

/// Of a process with all its threads and children.
struct Usage {
  double resident_mib = 0;
  double wakeups_per_s = 0;
  double core_percent = 0;
};

double resident_mib(pid_t process);
Usage watch_usage(pid_t process, std::chrono::seconds time);

}  // namespace paneld::bench
