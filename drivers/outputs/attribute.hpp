#pragma once

#include <cstdint>
#include <filesystem>

// Numbers in sysfs files. Both functions throw std::runtime_error.
namespace paneld::outputs {

std::int64_t read_attribute(const std::filesystem::path& file);
/// Never creates the file: one that is missing means that the device is.
void write_attribute(const std::filesystem::path& file, std::int64_t number);

}  // namespace paneld::outputs
