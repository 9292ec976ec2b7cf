#include "tests/kernel/guest_server.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <map>

#include "server/modules/mounting.hpp"
#include "server/text/words.hpp"

namespace paneld {
namespace {

std::string program(std::string_view name) {
  return std::filesystem::canonical("/proc/self/exe").parent_path() / "../bin" / name;
}

std::string configuration(const Hookup& hookup, const std::filesystem::path& socket) {
  std::string text =
      fmt::format(R"(
      server.listen = "unix:{}"
      [module.lcd]
      profile = "{}"
      backend = "{}"
      device = "{}"
      repair_s = {}
      )",
                  socket.string(), hookup.profile.name, hookup.backend, hookup.wiring.device, hookup.repair_s);
  std::map<std::string, Names> pins;
  for (const Wire& wire : hookup.wiring.wires) pins[wire.signal.key()].push_back('"' + wire.pin + '"');
  for (const auto& [key, list] : pins) {
    text += fmt::format("pins.{} = {}\n", key, list.size() == 1 ? list[0] : '[' + joined(list) + ']');
  }
  return text + fmt::format("[module.bystander]\nprofile = \"{}\"\nbackend = \"simulator\"\n", hookup.profile.name);
}

}  // namespace

GuestServer::GuestServer(const Hookup& hookup)
    : size_{hookup.profile.width, hookup.profile.height}, drawn_{hookup.profile.width, hookup.profile.height} {
  const auto file = scratch_.write("paneld.toml", configuration(hookup, scratch_ / "socket"));
  const os::Descriptor log = os::open(scratch_ / "log", O_WRONLY | O_CREAT | O_APPEND);
  process_.emplace(ChildProcess::Launch{
      .arguments = {"setpriv", "--bounding-set=-dac_override", program("paneld"), "--config", file},
      .output = log.get(),
      .errors = log.get()});

  sockaddr_un address{.sun_family = AF_UNIX};
  std::ranges::copy((scratch_ / "socket").string(), address.sun_path);
  socket_ = os::Descriptor{::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0)};
  const timeval patience{.tv_sec = 60};
  ::setsockopt(socket_.get(), SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
  const bool connected =
      eventually([&] { return ::connect(socket_.get(), reinterpret_cast<sockaddr*>(&address), sizeof address) == 0; });
  REQUIRE_MESSAGE(connected, os::read_file(scratch_ / "log"));
}

std::string GuestServer::draw(const std::string& panel) {
  Bitmap noise{size_};
  for_each_dot(noise.bounds(), [&](Point dot) { noise.set(dot, (dice_.bits() & 1) != 0); });
  if (panel == "lcd") drawn_ = Mounting{}.to_frame(noise);

  v1::Request request;
  request.mutable_draw()->set_panel(panel);
  request.mutable_draw()->set_wait(true);
  *request.mutable_draw()->add_commands()->mutable_blit()->mutable_bitmap() = to_message(noise);
  const v1::Response response = ask(request);
  if (response.has_error()) CHECK(response.error().code() == v1::Error::UNAVAILABLE);
  return response.error().message();
}

ks0108::Frame GuestServer::snapshot() {
  v1::Request request;
  request.mutable_snapshot()->set_module("lcd");
  return Mounting{}.to_frame(to_bitmap(ask(request).bitmap()));
}

v1::ModuleStatus GuestServer::status() {
  v1::Request request;
  request.mutable_get_status();
  return ask(request).status().modules().at(0);
}

bool GuestServer::comes_online() {
  return eventually([&] { return status().state() == v1::ModuleStatus::ONLINE; });
}

std::string GuestServer::problem() {
  CHECK(eventually([&] { return status().state() == v1::ModuleStatus::OFFLINE; }));
  return status().problem();
}

std::size_t GuestServer::logged(std::string_view part) const {
  const std::string log = os::read_file(scratch_ / "log");
  return std::ranges::count_if(split(log, '\n'), [&](std::string_view line) { return line.find(part) != line.npos; });
}

std::string GuestServer::panelctl(std::vector<std::string> arguments) const {
  arguments.insert(arguments.begin(), {program("panelctl"), "--server", scratch_ / "socket"});
  auto pipe = make_pipe();
  const ChildProcess child{{.arguments = arguments, .output = pipe.second.get(), .errors = pipe.second.get()}};
  pipe.second = {};
  return os::read_all(pipe.first.get(), "panelctl's output");
}

void GuestServer::stop() {
  ::kill(process_->id(), SIGTERM);
  CHECK(eventually([&] { return process_->has_ended(); }));
  CHECK(process_->kill() == 0);
}

v1::Response GuestServer::ask(v1::Request request) {
  request.set_id(1);
  os::write_all(socket_.get(), framed(request), "the server's socket");
  for (;;) {
    if (const auto message = responses_.next()) {
      v1::Response response;
      REQUIRE(response.ParseFromString(std::string{*message}));
      return response;
    }
    std::array<char, 4096> chunk{};
    const auto count = ::read(socket_.get(), chunk.data(), chunk.size());
    REQUIRE_MESSAGE(count > 0, os::read_file(scratch_ / "log"));
    responses_.receive({chunk.data(), static_cast<std::size_t>(count)});
  }
}

std::string broken_rules(simulator::Lcd lcd) {
  return joined(keys_of(lcd.violations()));
}

}  // namespace paneld
