#include "tests/support/scratch.hpp"

#include <cstdlib>
#include <thread>

#include "drivers/os/file.hpp"
#include "server/runtime/installation.hpp"
#include "server/settings/read_profile.hpp"

namespace paneld {

Scratch::Scratch() {
  std::string name = std::filesystem::temp_directory_path() / "paneld-test-XXXXXX";
  if (::mkdtemp(name.data()) == nullptr) os::throw_errno("cannot make " + name);
  path_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  remove_all(path_, ignored);
}

std::filesystem::path Scratch::write(const std::filesystem::path& name, std::string_view content) const {
  create_directories((path_ / name).parent_path());
  os::write_file(path_ / name, content);
  return path_ / name;
}

std::vector<ks0108::Profile> shipped_profiles() {
  std::vector<ks0108::Profile> profiles;
  for (const std::string& name : names_in(Installation{}.profiles(), ".toml")) profiles.push_back(load_profile(name));
  REQUIRE(profiles.size() >= 4);
  return profiles;
}

std::string failure_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const std::exception& error) {
    return error.what();
  }
  return {};
}

bool eventually(const std::function<bool()>& condition) {
  using namespace std::chrono_literals;
  const auto deadline = std::chrono::steady_clock::now() + 30s;
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(5ms);
  }
  return true;
}

}  // namespace paneld
