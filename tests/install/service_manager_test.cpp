#include <sys/socket.h>
#include <sys/un.h>

#include <array>

#include "tests/harness/test_server.hpp"

namespace paneld {
namespace {

/// Plays systemd's end of sd_notify(3).
class NotifySocket {
 public:
  explicit NotifySocket(std::string name) {
    if (name.starts_with('@')) name.front() = '\0';
    sockaddr_un address{.sun_family = AF_UNIX};
    REQUIRE(name.size() < sizeof address.sun_path);
    std::ranges::copy(name, std::begin(address.sun_path));
    const socklen_t size = offsetof(sockaddr_un, sun_path) + name.size();
    REQUIRE(::bind(socket_.get(), reinterpret_cast<const sockaddr*>(&address), size) == 0);
  }

  /// All that has come so far.
  const Names& messages() {
    std::array<char, 256> buffer{};
    for (ssize_t size = 0; (size = ::recv(socket_.get(), buffer.data(), buffer.size(), MSG_DONTWAIT)) > 0;) {
      messages_.emplace_back(buffer.data(), size);
    }
    return messages_;
  }

  bool eventually_hears(const std::string& message, int times = 1) {
    return eventually([&] { return std::ranges::count(messages(), message) >= times; });
  }

 private:
  os::Descriptor socket_{::socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0)};
  Names messages_;
};

TEST_CASE("systemd hears when the server is ready, and when it stops") {
  TestServer server;
  std::string name = server.folder / "notify";
  SUBCASE("by a path") {}
  SUBCASE("by an abstract name") {
    name.insert(0, 1, '@');
  }
  NotifySocket systemd{name};
  server.start(std::string{one_module}, {}, {"env", "-u", "WATCHDOG_USEC", "NOTIFY_SOCKET=" + name});
  CHECK(systemd.eventually_hears("READY=1"));
  server.stop();
  CHECK(systemd.messages() == Names{"READY=1", "STOPPING=1"});
}

TEST_CASE("the watchdog is fed again and again") {
  TestServer server;
  const std::string name = server.folder / "notify";
  NotifySocket systemd{name};
  server.start(std::string{one_module}, {}, {"env", "WATCHDOG_USEC=60000", "NOTIFY_SOCKET=" + name});
  CHECK(systemd.eventually_hears("WATCHDOG=1", 3));
}

TEST_CASE("a server that cannot listen never says that it is ready") {
  const TestServer rival{std::string{one_module}};
  const Scratch folder;
  const std::string name = folder / "notify";
  NotifySocket systemd{name};
  const std::string config = "[server]\nlisten = \"" + rival.address().to_string() + "\"\n" + std::string{one_module};
  const Ran server = run({"env", "NOTIFY_SOCKET=" + name, built("paneld"), "-c", folder.write("paneld.toml", config)});
  CHECK(server.status == 1);
  CHECK(server.errors == Containing{"in use"});
  CHECK(systemd.messages().empty());
}

TEST_CASE("the journal gets priorities, and any other log gets times") {
  const auto log_with = [](const std::string& stream) {
    TestServer server;
    server.start(std::string{one_module} + "[source.gone]\ntype = 'file'\npath = 'gone'", {},
                 {"sh", "-c", "JOURNAL_STREAM=" + stream + R"( exec "$@")", "sh"});
    REQUIRE(server.eventually_logs("source gone"));
    return server.log();
  };
  const std::string journal = log_with("$(stat -L -c %d:%i /proc/self/fd/2)");
  CHECK(journal.starts_with("<6>listening on"));
  CHECK(journal == Containing{"\n<4>source gone: "});
  CHECK(log_with("1:1") == Containing{" warning source gone: "});
}

}  // namespace
}  // namespace paneld
