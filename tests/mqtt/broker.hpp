#pragma once

#include "tests/harness/test_server.hpp"
#include "tests/support/reserved_port.hpp"

namespace paneld {

/// Debian's mosquitto, with a subscriber that hears everything. The test's own clients use a second, open port.
class Broker {
 public:
  /// `rules` apply to paneld's port.
  void start(const std::string& rules = "allow_anonymous true");
  void stop();
  void signal(int number) const { process_->signal(number); }

  /// A whole configuration for a server called `name`, which `more` continues.
  std::string config(const std::string& name, const std::string& more = "role = 'draw'") const;

  /// `flags` are mosquitto_pub's. The broker has the message when this returns.
  void publish(const std::string& topic, std::string_view payload, const Names& flags = {}) const;
  /// The payloads on `topic` since the broker started.
  Names heard(const std::string& topic) const;
  /// Waits until `topic` has had `count` messages, and gives the last of those.
  std::string await(const std::string& topic, std::size_t count = 1) const;
  /// Waits until the latest message on `topic` is `payload`.
  bool comes_to(const std::string& topic, const std::string& payload) const;
  /// What a subscriber who comes late gets.
  std::string retained(const std::string& topic) const;
  /// Publishes a request to the server `name`, and gives the next response.
  v1::Response ask(const std::string& name, std::string_view json) const;

  Scratch folder;
  ReservedPort port;

 private:
  Names client(const std::string& program, const Names& arguments) const;

  ReservedPort open_port_;
  std::optional<Background> process_;
  std::optional<Background> subscriber_;
};

}  // namespace paneld
