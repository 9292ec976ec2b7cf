#pragma once

#include <chrono>
#include <string>
#include <vector>

// The benchmark's one table.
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

}  // namespace paneld::bench
