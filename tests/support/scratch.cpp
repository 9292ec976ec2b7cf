#include "tests/support/scratch.hpp"

#include <cstdlib>

#include "drivers/os/file.hpp"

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

}  // namespace paneld
