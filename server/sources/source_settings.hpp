#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <variant>
#include <vector>

namespace paneld {

struct HostSource {
  std::vector<std::string> disks{"/"};

  bool operator==(const HostSource&) const = default;
};

struct HttpSource {
  std::string url;
  std::vector<std::string> headers;  ///< Whole lines.
  std::filesystem::path ca_file;

  bool operator==(const HttpSource&) const = default;
};

struct FileSource {
  std::filesystem::path path;

  bool operator==(const FileSource&) const = default;
};

struct CommandSource {
  std::vector<std::string> arguments;
  std::filesystem::path directory;

  bool operator==(const CommandSource&) const = default;
};

enum class SourceFormat { guess, json, text, lines };

/// Where the value `name` comes from.
struct SourceSettings {
  std::string name;
  std::variant<HostSource, HttpSource, FileSource, CommandSource> origin;
  SourceFormat format = SourceFormat::guess;
  std::chrono::nanoseconds every = std::chrono::seconds{5};
  std::chrono::nanoseconds timeout = std::chrono::seconds{10};
  std::size_t max_bytes = std::size_t{256} << 10;

  bool operator==(const SourceSettings&) const = default;
};

}  // namespace paneld
