#include <fmt/core.h>

#include <array>
#include <csignal>

#include "tests/mqtt/broker.hpp"
#include "tests/support/manual.hpp"
#include "tests/support/project.hpp"

namespace paneld {

TEST_CASE("one publish draws on a whole fleet, and each server answers") {
  Broker broker;
  broker.start();
  const Names names{"hall", "rack", "shed"};
  std::array<TestServer, 3> servers;
  for (std::size_t index = 0; index < names.size(); ++index) {
    servers.at(index).start(broker.config(names[index]));
    REQUIRE(broker.comes_to("paneld/" + names[index] + "/availability", "online"));
  }
  broker.publish("paneld/all/request",
                 R"({"id": 7, "draw": {"wait": true, "commands": [{"line": {"x1": 1, "y1": 2, "x2": 5, "y2": 2}}]}})");
  for (const std::string& name : names)
    CHECK(broker.await("paneld/" + name + "/response") == R"({"id":"7","done":{}})");
  for (TestServer& server : servers) CHECK(count_dots(server.snapshot()) == 5);

  CHECK(broker.ask("rack", R"({"draw": {"commands": [{"clear": {}}]}})").has_done());
  CHECK(count_dots(servers[0].snapshot()) == 5);
  CHECK(count_dots(servers[1].snapshot()) == 0);
}

TEST_CASE("requests have the configured rights, and no token changes them") {
  Broker broker;
  broker.start();
  TestServer server;
  server.token = "the-secret-of-an-admin";
  server.start(broker.config("hall", R"(role = "draw"
    panels = "lcd"
    [module.other]
    profile = "pdd-12864-05"
    backend = "simulator"
    [[token]]
    name = "admin"
    secret = "the-secret-of-an-admin"
    role = "admin")"));
  REQUIRE(broker.comes_to("paneld/hall/availability", "online"));
  CHECK(broker.ask("hall", R"({"hello": {"token": "the-secret-of-an-admin"}})").error().field() == "hello.token");
  CHECK(broker.ask("hall", R"({"hello": {}})").welcome().role() == v1::DRAW);
  CHECK(broker.ask("hall", R"({"set_contrast": {}})").error().code() == v1::Error::PERMISSION_DENIED);
  CHECK(broker.ask("hall", R"({"draw": {"panel": "other"}})").error().code() == v1::Error::PERMISSION_DENIED);
  CHECK(broker.heard("homeassistant/notify/paneld-hall/other-notify/config").empty());
}

TEST_CASE("a bad request gets an error, and the next one is served") {
  Broker broker;
  broker.start();
  TestServer server{"max_request_bytes = 4096\n" + broker.config("hall")};
  REQUIRE(broker.comes_to("paneld/hall/availability", "online"));
  CHECK(broker.ask("hall", "hello \xFF").error().code() == v1::Error::MALFORMED);
  const v1::Response misspelt = broker.ask("hall", R"({"id": 12, "notfy": {}})");
  CHECK(misspelt.id() == 12);
  CHECK(misspelt.error().message() == Containing{R"(notfy is no field of Request; did you mean "notify"?)"});

  std::string padded = R"({"get_status": {}})";
  padded.resize(4097, ' ');
  CHECK(broker.ask("hall", padded).error().code() == v1::Error::LIMIT_EXCEEDED);
  padded.pop_back();
  CHECK(broker.ask("hall", padded).has_status());
}

TEST_CASE("a request that the broker retained is not carried out later") {
  Broker broker;
  broker.start();
  broker.publish("signs/lobby", R"({"notify": {"text": "old", "timeout_s": 0}})", {"-r"});
  broker.publish("paneld/hall/lcd/notify", "old", {"-r"});
  TestServer server{broker.config("hall", "role = 'draw'\nfleet_topics = ['signs/lobby']")};
  REQUIRE(broker.comes_to("paneld/hall/availability", "online"));
  CHECK(broker.ask("hall", R"({"list_screens": {}})").screens().notifications().empty());
  CHECK(server.log() == Containing{"a retained request is not repeated"});

  broker.publish("signs/lobby", "", {"-r"});
  broker.publish("signs/lobby", R"({"id": 3, "notify": {"text": "new"}})", {"-r"});
  CHECK(broker.await("paneld/hall/response", 2) == R"({"id":"3","done":{}})");
}

TEST_CASE("a flood is served whole and in order") {
  constexpr std::size_t count = 2000;
  Broker broker;
  broker.start();
  TestServer server{broker.config("hall", "role = 'admin'\nfleet_topics = 'flood/request'")};
  REQUIRE(broker.comes_to("paneld/hall/availability", "online"));
  std::string lines;
  for (std::size_t id = 1; id <= count; ++id) {
    // Every tenth holds the session up until the module's thread has answered.
    lines += fmt::format(R"({{"id": {}, "{}": {{}}}})", id, id % 10 == 0 ? "simulate" : "dismiss") + '\n';
  }
  server.process().signal(SIGSTOP);
  broker.publish("flood/request", lines, {"-l"});
  server.process().signal(SIGCONT);

  broker.await("paneld/hall/response", count);
  const Names responses = broker.heard("paneld/hall/response");
  for (std::size_t id = 1; id <= count; ++id)
    REQUIRE(responses[id - 1] == fmt::format(R"({{"id":"{}","done":{{}}}})", id));
}

TEST_CASE("requests wait while the broker takes no responses") {
  constexpr std::size_t count = 40;
  Broker broker;
  broker.start();
  TestServer server{broker.config("hall")};
  REQUIRE(broker.comes_to("paneld/hall/availability", "online"));
  server.call(R"({"set_values": {"values": {"large": ")" + std::string(500'000, 'x') + "\"}}}");
  std::string lines;
  for (std::size_t index = 0; index < count; ++index) {
    lines += fmt::format(R"({{"set_values": {{"values": {{"served": {}}}}}}})", index) + '\n';
    lines += R"({"get_values": {"names": ["large"]}})" + std::string{'\n'};
  }
  const auto served = [&] {
    const v1::Values values = server.call(R"({"get_values": {"names": ["served"]}})").values();
    return values.readings().empty() ? -1 : values.readings(0).value().number_value();
  };
  server.process().signal(SIGSTOP);
  broker.publish("paneld/hall/request", lines, {"-l"});
  broker.await("paneld/hall/request", 2 * count);
  broker.signal(SIGSTOP);
  server.process().signal(SIGCONT);
  REQUIRE(eventually([&] { return served() >= 0; }));
  // Each of these takes a few turns of the event loop, in which the server would get on if it could.
  for (std::size_t turn = 0; turn < 10 * count; ++turn) REQUIRE(served() < count - 1);
  broker.signal(SIGCONT);
  // One by one, since all of them may outlast the patience on a busy machine.
  for (std::size_t index = 0; index < count; ++index) REQUIRE(eventually([&] { return served() >= index; }));
}

TEST_CASE("the manual's first example works") {
  Broker broker;
  broker.start();
  const std::filesystem::path page = in_project("docs/mqtt.md");
  std::string config = blocks(page, "toml").at(0);
  config.insert(config.find("\"\n"), ':' + broker.port.number());
  TestServer server{std::string{one_module} + config};
  REQUIRE(broker.comes_to("paneld/hall/availability", "online"));
  const std::string to_broker =
      fmt::format(R"(mosquitto_pub() {{ command mosquitto_pub -h 127.0.0.1 -p {} "$@"; }};)", broker.port.number());
  CHECK(run({"sh", "-ec", to_broker + blocks(page, "sh").at(0)}).status == 0);
  CHECK(broker.await("paneld/hall/response") == Containing{"done"});
  CHECK(eventually([&] { return server.ctl({"get", "power"}).output == Containing{"420"}; }));
}

}  // namespace paneld
