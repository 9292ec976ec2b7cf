// A short run of each target, the same every time. `./dev test fuzz` runs them for longer, guided by coverage.
#include "server/settings/settings.hpp"
#include "server/text/unicode.hpp"
#include "tests/fuzz/targets/target.hpp"

namespace paneld {
namespace {

void survive(const std::string& name, int rounds) {
  const Scratch folder;
  const auto target = fuzz::make_target(name, folder.path());
  const auto try_out = [&](const std::string& input) {
    const std::string fault = failure_of([&] { target->run(input); });
    REQUIRE_MESSAGE(fault == std::string{}, printable(input));
  };
  const Names& seeds = target->seeds();
  for (const std::string& seed : seeds) try_out(seed);

  Dice dice{1};
  for (int round = 0; round < rounds; ++round) {
    std::string input = fuzz::one_of(seeds, dice);
    for (int changes = 1 + dice.below(3); changes > 0; --changes) input = target->mutated(input, dice);
    try_out(input);
  }
}

TEST_CASE("the service survives mutated requests") {
  survive("protocol", 1500);
}

TEST_CASE("the LCDproc parser survives mutated commands") {
  survive("lcdproc", 1000);
}

TEST_CASE("loading survives mutated configurations and profiles") {
  survive("settings", 1500);
}

TEST_CASE("a key of very many parts is refused") {
  const auto failure_with = [](std::size_t parts) {
    const std::string widget = R"(
      module.lcd = { profile = "pdd-12864-05", backend = "simulator" }
      [[screen]]
      name = "home"
      [[screen.widget]]
      script = "clock"
      params.)";
    return failure_of([&] { parse_settings(widget + joined(Names(parts, "a"), ".") + " = 1", "deep.toml"); });
  };
  CHECK(failure_with(28) == std::string{});
  CHECK(failure_with(40) == Containing{"is nested too deeply"});
  CHECK(failure_with(100'000) == Containing{"deep.toml:7: this line has more than"});
}

}  // namespace
}  // namespace paneld
