#include <array>
#include <span>
#include <thread>

#include "tests/durability/storing.hpp"
#include "tests/support/dice.hpp"

namespace paneld {
namespace {

struct Stored {
  std::array<int, 2> versions{-1, -1};
  double trim_v = 0;

  bool operator==(const Stored&) const = default;
};

Stored stored_in(const v1::Status& status) {
  return {{version_of("w0", status), version_of("w1", status)}, trim_of(status)};
}

/// Applies a random change to `state`, and gives the request for it.
std::string change(Stored& state, Dice& dice) {
  if (dice.below(3) == 0) return set_trim(state.trim_v = static_cast<double>(dice.roll(-192, 192)) / 64);
  const int index = dice.below(2);
  const std::string name = fmt::format("w{}", index);
  int& version = state.versions.at(index);
  if (version < 0 || dice.below(4) != 0) return add_widget(name, version = dice.below(128), dice.below(8000));
  version = -1;
  return remove_widget(name);
}

/// Counts the answers that a server sent before it died.
std::size_t last_answers(Client& client) {
  for (std::size_t count = 0;; ++count) {
    v1::Response response;
    if (!failure_of([&] { response = client.receive(); }).empty()) return count;
    REQUIRE_MESSAGE(response.has_done(), response.error().message());
  }
}

TEST_CASE("what was acknowledged survives a kill at any moment") {
  Dice dice{9};
  TestServer server{storing_config()};
  for (int round = 0; round < 25; ++round) {
    CAPTURE(round);
    std::vector history{stored_in(server.status())};
    std::string requests;
    for (std::uint64_t id = 1; id <= 12; ++id) {
      v1::Request request = request_of(change(history.emplace_back(Stored{history.back()}), dice));
      request.set_id(id);
      requests += framed(request);
    }
    Client client = server.connect();
    client.send(requests);
    const std::size_t awaited = dice.below(8);
    for (std::size_t count = 0; count < awaited; ++count) REQUIRE(client.receive().has_done());
    // This only picks the moment; every moment must pass.
    std::this_thread::sleep_for(std::chrono::microseconds{dice.below(1 << dice.below(14))});
    server.kill();
    const std::size_t acknowledged = awaited + last_answers(client);

    server.start(storing_config());
    // Changes take effect in order and whole, so the state is one that the history passed through.
    const auto not_lost = std::span{history}.subspan(acknowledged);
    REQUIRE(std::ranges::count(not_lost, stored_in(server.status())) > 0);
    REQUIRE_MESSAGE(server.log() != Containing{"set aside"}, server.log());
  }
}

TEST_CASE("the draft that a kill leaves behind is neither loaded nor in the way") {
  TestServer server{storing_config()};
  server.call(add_widget("w0", 1));
  server.kill();
  server.folder.write("state/widgets/w0.json.new", R"({"format": 1, "widget": {)" + std::string(9000, ' ') + "\"na");
  server.start(storing_config());
  CHECK(version_of("w0", server.status()) == 1);

  server.call(add_widget("w0", 2));
  server.kill();
  server.start(storing_config());
  CHECK(version_of("w0", server.status()) == 2);
}

}  // namespace
}  // namespace paneld
