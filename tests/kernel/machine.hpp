#pragma once

#include <doctest/doctest.h>

#include <cstdlib>
#include <filesystem>

namespace paneld {

/// A folder in one of the kernel's file systems. The tests make devices there, which is safe only in a machine of
/// their own.
inline std::filesystem::path kernel_folder(const std::filesystem::path& name) {
  REQUIRE_MESSAGE(std::getenv("PANELD_TEST_MACHINE") != nullptr, "run these tests with ./dev test kernel");
  return "/sys/kernel" / name;
}

}  // namespace paneld
