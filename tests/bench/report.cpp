#include "tests/bench/report.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace paneld::bench {

void print(const Row& row) {
  const std::string verdict = row.target.empty() ? "" : row.target + (row.met ? ": met" : ": MISSED");
  fmt::print("| {:<58} | {:<26} | {:<50} | {:<22} |\n", row.what, row.paneld, row.beside, verdict);
  std::fflush(stdout);
}

double milliseconds(std::chrono::nanoseconds time) {
  return std::chrono::duration<double, std::milli>{time}.count();
}

double percentile(std::vector<double> samples, double share) {
  std::ranges::sort(samples);
  return samples.at(
      std::min(samples.size() - 1, static_cast<std::size_t>(share * static_cast<double>(samples.size()))));
}

}  // namespace paneld::bench
