#include "clients/panelctl/arguments.hpp"
#include "clients/panelctl/commands.hpp"

namespace paneld::ctl {

void add_simulate_command(CLI::App& app, Server& server) {
  auto [command, request] =
      add_command<v1::Request>(app, "simulate", "Warm, cool or damage a simulated module", [&](auto& given) {
        given.mutable_simulate()->set_module(server.module(given.simulate().module()));
        server.call(given);
      });
  v1::Simulate& simulate = *request.mutable_simulate();
  add_text(command, "--module", *simulate.mutable_module(), "The module; the panel's first if absent");
  command.add_option_function<double>(
      "--temperature", [&](double celsius) { simulate.set_celsius(celsius); }, "In °C");
  command.add_flag_callback(
      "--brown-out", [&] { simulate.set_brown_out(true); }, "Every chip starts afresh");
  command.add_option_function<unsigned>(
      "--flip-bits", [&](unsigned count) { simulate.set_flip_bits(count); }, "Flip bits of RAM");

  using Faults = v1::Simulate::Faults;
  const std::string lasting = "Lasting faults, which replace earlier ones";
  const auto add_mask = [&, &command = command](const char* name, void (Faults::*set)(std::uint32_t), int first,
                                                const char* purpose) {
    const auto take = [&simulate, set, first](const std::vector<int>& numbers) {
      std::uint32_t mask = 0;
      for (const int number : numbers) mask |= 1U << (number - first);
      (simulate.mutable_faults()->*set)(mask);
    };
    command.add_option_function<std::vector<int>>(name, take, purpose)
        ->delimiter(',')
        ->check(CLI::Range(first, first + 7))
        ->group(lasting);
  };
  add_mask("--stuck-low", &Faults::set_data_stuck_low, 0, "Data lines");
  add_mask("--stuck-high", &Faults::set_data_stuck_high, 0, "Data lines");
  add_mask("--open", &Faults::set_data_open, 0, "Data lines");
  add_mask("--swap", &Faults::set_data_swapped, 0, "Two data lines");
  add_mask("--invert-select", &Faults::set_selects_inverted, 1, "Select lines");
  add_mask("--dead-chip", &Faults::set_dead_chips, 1, "Chips");
  const auto add_switch = [&, &command = command](const char* name, void (Faults::*set)(bool), const char* purpose) {
    command
        .add_flag_callback(
            name, [&simulate, set] { (simulate.mutable_faults()->*set)(true); }, purpose)
        ->group(lasting);
  };
  add_switch("--coded-selects", &Faults::set_selects_coded, "The selects carry a chip's number");
  add_switch("--hold-reset", &Faults::set_reset_held, "Reset stays low");
  add_switch("--unplug", &Faults::set_unplugged, "The device is gone");
  command
      .add_flag_callback(
          "--mend", [&] { simulate.mutable_faults(); }, "No faults")
      ->group(lasting);
}

}  // namespace paneld::ctl
