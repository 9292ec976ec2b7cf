#include "drivers/outputs/attribute.hpp"

#include <fcntl.h>

#include <charconv>
#include <stdexcept>

#include "drivers/os/file.hpp"

namespace paneld::outputs {

std::int64_t read_attribute(const std::filesystem::path& file) {
  constexpr std::size_t page_size = 4096;
  const std::string text = os::read_file(file, page_size);
  std::int64_t number = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), number).ec != std::errc{}) {
    throw std::runtime_error{file.string() + " does not hold a number"};
  }
  return number;
}

void write_attribute(const std::filesystem::path& file, std::int64_t number) {
  os::write_all(os::open(file, O_WRONLY | O_TRUNC | O_NONBLOCK).get(), std::to_string(number) + '\n', file);
}

}  // namespace paneld::outputs
