#include "drivers/os/file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

namespace paneld::os {

Descriptor::~Descriptor() {
  if (number_ >= 0) ::close(number_);
}

void throw_errno(const std::string& action) {
  throw std::system_error{errno, std::generic_category(), action};
}

Descriptor open(const std::filesystem::path& path, int flags) {
  Descriptor file{::open(path.c_str(), flags | O_CLOEXEC, 0666)};
  if (!file) throw_errno("cannot open " + path.string());
  return file;
}

void write_all(int descriptor, std::string_view bytes, const std::string& name) {
  while (!bytes.empty()) {
    const auto written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) throw_errno("cannot write " + name);
    if (written > 0) bytes.remove_prefix(written);
  }
}

std::string read_all(int descriptor, const std::string& name, std::size_t size_limit) {
  std::string bytes;
  std::array<char, 4096> chunk{};
  while (const auto count = ::read(descriptor, chunk.data(), chunk.size())) {
    if (count < 0 && errno != EINTR) throw_errno("cannot read " + name);
    if (count > 0) bytes.append(chunk.data(), count);
    if (bytes.size() > size_limit) {
      throw std::runtime_error{name + " is larger than the limit of " + std::to_string(size_limit) + " bytes"};
    }
  }
  return bytes;
}

std::string read_file(const std::filesystem::path& path, std::size_t size_limit) {
  const Descriptor file = open(path, O_RDONLY | O_NONBLOCK);
  ::fcntl(file.get(), F_SETFL, 0);
  return read_all(file.get(), path.string(), size_limit);
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  write_all(open(path, O_WRONLY | O_CREAT | O_TRUNC).get(), bytes, path.string());
}

}  // namespace paneld::os
