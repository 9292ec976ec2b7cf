#include <sys/resource.h>

#include "tests/durability/storing.hpp"

namespace paneld {
namespace {

/// Makes changes while `fill` has left no room, and again after `free`. `state` is the folder as the server sees it.
void check_full_disk(TestServer& server, const std::filesystem::path& state, const std::function<void()>& fill,
                     const std::function<void()>& free) {
  server.call(add_widget("kept", 1));
  server.call(add_widget("spare", 2));
  server.call(set_trim(0.5));
  const std::string widget_record = os::read_file(state / "widgets/kept.json");
  const std::string trim_record = os::read_file(state / "contrast/lcd.json");

  fill();
  for (const std::string& request : {add_widget("kept", 3, 9000), add_widget("new", 4), set_trim(-1)}) {
    const v1::Error error = server.ask(request).error();
    CHECK(error.code() == v1::Error::UNAVAILABLE);
    CHECK(error.message() == Containing{"changed nothing: cannot write"});
  }
  const v1::Status status = server.status();
  CHECK(version_of("kept", status) == 1);
  CHECK(version_of("new", status) == -1);
  CHECK(trim_of(status) == 0.5);
  CHECK(os::read_file(state / "widgets/kept.json") == widget_record);
  CHECK(os::read_file(state / "contrast/lcd.json") == trim_record);
  CHECK(!exists(state / "widgets/kept.json.new"));
  CHECK(!exists(state / "widgets/new.json"));

  // Drawing needs no disk, and removing is how a user makes room.
  server.call(R"({"draw": {"commands": [{"pixel": {"y": 9}}], "wait": true}})");
  server.call(remove_widget("spare"));
  CHECK(!exists(state / "widgets/spare.json"));

  free();
  server.call(add_widget("kept", 5, 9000));
  server.call(set_trim(-1));
  CHECK(version_of("kept", server.status()) == 5);
  CHECK(os::read_file(state / "contrast/lcd.json") == Containing{"-1"});
}

TEST_CASE("a full disk refuses changes and loses nothing") {
  TestServer server;
  const std::filesystem::path state = server.folder / "state";
  create_directory(state);
  const Names on_small_disk{
      "unshare", "--map-root-user", "--mount", "sh", "-c", R"(mount -t tmpfs -o size=256k tmpfs "$0" && exec "$@")",
      state};
  Names trial = on_small_disk;
  trial.emplace_back("true");
  if (const Ran ran = run(trial); ran.status != 0) {
    MESSAGE("skipped, since this user may not mount a tmpfs: ", ran.errors);
    return;
  }

  server.start(storing_config(), {}, on_small_disk);
  const std::filesystem::path inside = fmt::format("/proc/{}/root{}", server.process().id(), state.string());
  const auto fill = [&] {
    REQUIRE(!failure_of([&] { os::write_file(inside / "ballast", std::string(1 << 20, 'x')); }).empty());
  };
  check_full_disk(server, inside, fill, [&] { remove(inside / "ballast"); });
}

TEST_CASE("a limit on the size of files refuses changes and loses nothing") {
  TestServer server{storing_config()};
  rlimit usual{};
  REQUIRE(::getrlimit(RLIMIT_FSIZE, &usual) == 0);
  const auto limit_files = [&](rlim_t bytes) {
    const rlimit limit{bytes, usual.rlim_max};
    REQUIRE(::prlimit(server.process().id(), RLIMIT_FSIZE, &limit, nullptr) == 0);
  };
  check_full_disk(
      server, server.folder / "state", [&] { limit_files(10); }, [&] { limit_files(usual.rlim_cur); });

  server.kill();
  server.start(storing_config());
  CHECK(version_of("kept", server.status()) == 5);
  CHECK(trim_of(server.status()) == -1);
}

}  // namespace
}  // namespace paneld
