#include "tests/durability/storing.hpp"

namespace paneld {
namespace {

TEST_CASE("uploads that are under way together store no more than the limit") {
  TestServer server{"max_widgets = 2\n" + storing_config()};
  CHECK(server.ask(R"({"add_widget": {"widget": {"name": "refused", "source": "no Lua"}}})").has_error());
  std::vector<Client> clients;
  while (clients.size() < 8) clients.emplace_back(server.connect()).hello("");
  for (int index = 0; Client & client : clients) {
    client.send(framed(request_of(add_widget(fmt::format("w{}", ++index), 0))));
  }
  CHECK(std::ranges::count_if(clients, [](Client& client) { return client.receive().has_done(); }) == 2);

  server.kill();
  server.start(storing_config());
  CHECK(server.status().widgets_size() == 2);
}

}  // namespace
}  // namespace paneld
