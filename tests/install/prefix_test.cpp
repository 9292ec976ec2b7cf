#include "tests/harness/program.hpp"

namespace paneld {
namespace {

void install_to(const std::filesystem::path& prefix) {
  // Naming the component leaves alone the manifest of a real installation.
  const Ran cmake = run({"env", "-u", "DESTDIR", PANELD_CMAKE, "--install", PANELD_BINARY_DIR, "--component",
                         "Unspecified", "--prefix", prefix});
  REQUIRE_MESSAGE(cmake.status == 0, cmake.errors);
}

TEST_CASE("any prefix works, keeps its configuration, and can be moved") {
  using std::filesystem::perms;
  const Scratch folder;
  const std::filesystem::path prefix = folder / "a prefix";
  const std::filesystem::path config = prefix / "etc/paneld/paneld.toml";
  install_to(prefix);
  CHECK(os::read_file(prefix / "lib/systemd/system/paneld.service") ==
        Containing{"ExecStart=\"" + prefix.string() + "/bin/paneld\" --config \"" + config.string() + "\"\n"});
  CHECK((status(config).permissions() & perms::others_all) == perms::none);

  const std::string edited = os::read_file(config) + "# Mine.\n";
  os::write_file(config, edited);
  install_to(prefix);
  CHECK(os::read_file(config) == edited);

  const std::filesystem::path moved = folder / "moved";
  rename(prefix, moved);
  for (const auto& entry : std::filesystem::recursive_directory_iterator{moved}) {
    CHECK_MESSAGE(!entry.is_symlink(), entry.path());
  }
  const Ran check = run({moved / "bin/paneld", "--check", "--config", moved / "etc/paneld/paneld.toml"});
  CHECK_MESSAGE(check.status == 0, check.errors);
}

}  // namespace
}  // namespace paneld
