#pragma once

#include <optional>

#include "drivers/ks0108/wiring.hpp"
#include "drivers/simulator/lcd.hpp"
#include "server/protocol/convert.hpp"
#include "server/protocol/framing.hpp"
#include "server/runtime/child_process.hpp"
#include "tests/support/scratch.hpp"

namespace paneld {

/// The configuration of a module.
struct Hookup {
  ks0108::Profile profile;
  std::string backend;
  Wiring wiring;
  double repair_s = 0;
};

/// The real paneld, with a client that keeps one connection. Its first module is hooked up as given; a second one,
/// "bystander", is simulated. It runs without root's right to write to any file.
class GuestServer {
 public:
  explicit GuestServer(const Hookup& hookup);

  /// Draws fresh noise with `wait`, and gives the error's message if there is one.
  std::string draw(const std::string& panel = "lcd");
  /// What was drawn last on the first module.
  const ks0108::Frame& drawn() const { return drawn_; }
  /// What the server says that the first module shows.
  ks0108::Frame snapshot();

  v1::ModuleStatus status();
  bool comes_online();
  /// Waits for the module to be offline.
  std::string problem();
  /// How many lines of the log contain `part`.
  std::size_t logged(std::string_view part) const;

  /// Runs the real panelctl, and gives what it prints.
  std::string panelctl(std::vector<std::string> arguments) const;
  /// Sends SIGTERM, and checks that the server ends cleanly.
  void stop();

 private:
  v1::Response ask(v1::Request request);

  Scratch scratch_;
  Dice dice_{1};
  Size size_;
  ks0108::Frame drawn_;
  std::optional<ChildProcess> process_;
  os::Descriptor socket_;
  FrameReader responses_{std::size_t{1} << 20};
};

/// The names of the rules that were broken.
std::string broken_rules(simulator::Lcd lcd);

}  // namespace paneld
