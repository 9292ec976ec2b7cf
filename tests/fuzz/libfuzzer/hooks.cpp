// Gives libFuzzer the target that PANELD_FUZZ_TARGET names, with the empty folder PANELD_FUZZ_FOLDER to work in.
// The target's seeds are written to `seeds` in that folder.

// Dice comes with doctest, whose usual main() would clash with libFuzzer's.
#define DOCTEST_CONFIG_IMPLEMENT

#include <fmt/core.h>

#include <cstdlib>

#include "drivers/os/file.hpp"
#include "tests/fuzz/targets/target.hpp"
#include "tests/support/dice.hpp"

namespace {

using namespace paneld;

std::string required_variable(const char* name) {
  const char* value = std::getenv(name);
  if (value == nullptr) throw std::runtime_error{fmt::format("{} is not set; see tools/fuzz-tests.sh", name)};
  return value;
}

std::filesystem::path working_folder() {
  return required_variable("PANELD_FUZZ_FOLDER");
}

fuzz::Target& target() {
  static const auto chosen = fuzz::make_target(required_variable("PANELD_FUZZ_TARGET"), working_folder());
  return *chosen;
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming)
extern "C" {

std::size_t LLVMFuzzerMutate(char* data, std::size_t size, std::size_t most);

int LLVMFuzzerInitialize(int* /*count*/, char*** /*arguments*/) {
  create_directories(working_folder() / "seeds");
  for (int number = 0; const std::string& seed : target().seeds()) {
    os::write_file(working_folder() / "seeds" / std::to_string(++number), seed);
  }
  return 0;
}

int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  target().run({data, size});
  return 0;
}

std::size_t LLVMFuzzerCustomMutator(char* data, std::size_t size, std::size_t most, unsigned seed) {
  Dice dice{seed};
  // libFuzzer's own mutations use the constants that it saw compared.
  if (dice.below(4) == 0) return LLVMFuzzerMutate(data, size, most);
  return target().mutated({data, size}, dice).copy(data, most);
}
}
// NOLINTEND(readability-identifier-naming)
