#include <fmt/core.h>

#include "server/runtime/installation.hpp"
#include "tests/harness/test_server.hpp"

namespace paneld {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> files_in(const fs::path& folder, const std::string& extension) {
  const fs::path whole = fs::path{PANELD_SOURCE_DIR} / folder;
  std::vector<fs::path> files;
  for (const std::string& name : names_in(whole, extension)) files.push_back(whole / (name + extension));
  REQUIRE(!files.empty());
  return files;
}

std::vector<fs::path> pages() {
  std::vector<fs::path> all = files_in("docs", ".md");
  all.emplace_back(PANELD_SOURCE_DIR "/README.md");
  return all;
}

/// Every piece of `text` that lies between `open` and the next `close`.
Names pieces(const std::string& text, const std::string& open, const std::string& close) {
  Names found;
  for (std::size_t at = text.find(open); at != std::string::npos; at = text.find(open, at)) {
    at += open.size();
    found.push_back(text.substr(at, text.find(close, at) - at));
  }
  return found;
}

Names blocks(const fs::path& page, const std::string& language) {
  return pieces(os::read_file(page), "```" + language + '\n', "```");
}

/// A fragment gets the module that it speaks of.
std::string completed(const std::string& fragment) {
  if (fragment == Containing{"profile ="}) return fragment;
  const Names modules = pieces(fragment, "[module.", ".");
  return fmt::format("{}\n[module.{}]\nprofile = 'pdd-19264-05'\nbackend = 'simulator'\n", fragment,
                     modules.empty() ? "lcd" : modules.front());
}

void check_configuration(const fs::path& file) {
  const Ran ran = run({built("paneld"), "--check", "--config", file});
  CHECK_MESSAGE(ran.status == 0, ran.errors);
}

TEST_CASE("every shipped configuration loads") {
  for (const char* folder : {"config", "config/examples"}) {
    for (const fs::path& file : files_in(folder, ".toml")) check_configuration(file);
  }
}

TEST_CASE("every configuration and script in the docs loads") {
  int scripts = 0;
  int configurations = 0;
  for (const fs::path& page : pages()) {
    CAPTURE(page);
    const Scratch folder;
    fs::copy(PANELD_SOURCE_DIR "/docs", folder.path(), fs::copy_options::recursive);
    for (const std::string& script : blocks(page, "lua")) {
      // A script that starts with its file's name may be used by the page's configurations.
      const std::string name = script.starts_with("-- ") ? script.substr(3, script.find_first_of(":\n") - 3) : "";
      const Ran ran = panelctl({"render", folder.write(name.ends_with(".lua") ? name : "example.lua", script)});
      CHECK_MESSAGE(ran.status == 0, ran.errors);
      ++scripts;
    }
    for (const std::string& fragment : blocks(page, "toml")) {
      check_configuration(folder.write("example.toml", completed(fragment)));
      ++configurations;
    }
  }
  CHECK(scripts > 0);
  CHECK(configurations > 0);
}

TEST_CASE("the commands on the pages about drawing run") {
  for (const char* name : {"protocol.md", "screens.md", "simulator.md", "sources.md"}) {
    const TestServer server{std::string{one_module} + "[source.host]\ntype = 'host'"};
    REQUIRE(eventually([&] { return server.ctl({"get", "host"}).status == 0; }));
    const std::string commands = joined(blocks(fs::path{PANELD_SOURCE_DIR} / "docs" / name, "sh"), "");
    REQUIRE(commands == Containing{"panelctl"});
    const Ran ran = run({"env", "-C", server.folder.path(), "PANELD_SERVER=" + server.address().to_string(),
                         "PATH=" + built("") + ":/usr/bin:/bin", "sh", "-ec", commands});
    CHECK_MESSAGE(ran.status == 0, ran.errors);
  }
}

TEST_CASE("the links between the pages lead somewhere") {
  for (const fs::path& page : pages()) {
    for (const std::string& link : pieces(os::read_file(page), "](", ")")) {
      if (link.starts_with("http")) continue;
      CHECK_MESSAGE(exists(page.parent_path() / link.substr(0, link.find('#'))), page.string(), " links to ", link);
    }
  }
}

}  // namespace
}  // namespace paneld
