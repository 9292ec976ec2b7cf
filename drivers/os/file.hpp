#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

namespace paneld::os {

/// Owns a file descriptor, or holds -1.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_{number} {}
  Descriptor(Descriptor&& other) noexcept : number_{other.release()} {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  int get() const { return number_; }
  int release() { return std::exchange(number_, -1); }
  explicit operator bool() const { return number_ >= 0; }

 private:
  int number_ = -1;
};

/// Throws std::system_error: `action`, then what errno says.
[[noreturn]] void throw_errno(const std::string& action);

Descriptor open(const std::filesystem::path& path, int flags);
void write_all(int descriptor, std::string_view bytes, const std::string& name);

inline constexpr std::size_t default_size_limit = std::size_t{16} << 20;

std::string read_all(int descriptor, const std::string& name, std::size_t size_limit = default_size_limit);
/// A pipe without a writer reads as empty, so that a wrong path cannot hang the caller.
std::string read_file(const std::filesystem::path& path, std::size_t size_limit = default_size_limit);
void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace paneld::os
