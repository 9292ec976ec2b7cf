#include "tests/bench/lcdd.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>

namespace paneld::bench {
namespace {

void read_until(int descriptor, std::string_view wanted, int times) {
  std::string unread;
  while (times > 0) {
    // LCDd's small writes would otherwise wait for our delayed acknowledgements.
    const int on = 1;
    ::setsockopt(descriptor, IPPROTO_TCP, TCP_QUICKACK, &on, sizeof on);
    pollfd input{descriptor, POLLIN, 0};
    std::array<char, 16384> buffer{};
    const ssize_t count = ::poll(&input, 1, 10'000) == 1 ? ::read(descriptor, buffer.data(), buffer.size()) : 0;
    if (count <= 0) throw std::runtime_error{fmt::format("LCDd did not say {}", wanted)};
    unread.append(buffer.data(), count);
    for (std::size_t at = 0; (at = unread.find(wanted)) != std::string::npos; --times)
      unread.erase(0, at + wanted.size());
  }
}

}  // namespace

Lcdd::Lcdd() {
  const char* drivers = std::getenv("LCDD_DRIVERS");
  REQUIRE_MESSAGE(drivers != nullptr, "run this as ./dev bench");
  const auto config = folder_.write(
      "LCDd.conf",
      fmt::format("[server]\nDriverPath={}/\nDriver=text\nBind=127.0.0.1\nPort={}\n", drivers, port_.number()));
  auto [display, output] = make_pipe();
  display_ = std::move(display);
  // It prints every frame, also while nobody reads them.
  ::fcntl(display_.get(), F_SETPIPE_SZ, 1 << 20);
  // Into a pipe, its output would otherwise wait in a buffer.
  process_.emplace(
      ChildProcess::Launch{.arguments = {"stdbuf", "-oL", "LCDd", "-f", "-c", config}, .output = output.get()});
  REQUIRE(eventually([&] {
    socket_ = port_.connect();
    return static_cast<bool>(socket_);
  }));
  const int on = 1;
  ::setsockopt(socket_.get(), IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  send("hello\nscreen_add s\nscreen_set s -priority foreground\nwidget_add s w string\n");
  await_successes(3);
  show("ready");
}

void Lcdd::show(const std::string& text) {
  send(fmt::format("widget_set s w 1 2 {{{}}}\n", text));
  await_successes(1);
  read_until(display_.get(), text, 1);
}

void Lcdd::send_batch(int count) {
  std::string batch;
  for (int command = 0; command < count; ++command)
    batch += fmt::format("widget_set s w 1 2 {{load {:04}}}\n", command);
  send(batch);
  await_successes(count);
}

void Lcdd::send(const std::string& lines) const {
  os::write_all(socket_.get(), lines, "LCDd's socket");
}

void Lcdd::await_successes(int count) const {
  read_until(socket_.get(), "success", count);
}

}  // namespace paneld::bench
