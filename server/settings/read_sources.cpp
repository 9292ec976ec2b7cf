#include "server/settings/read_sources.hpp"

#include <map>

namespace paneld {
namespace {

HttpSource read_http(const Setting& table) {
  HttpSource source{.url = table["url"].text()};
  if (!lowercase(source.url).starts_with("http://") && !lowercase(source.url).starts_with("https://")) {
    table["url"].fail("must start with http:// or https://");
  }
  for (const Setting& header : table["headers"].entries()) {
    const std::string line = header.key() + ": " + header.text();
    if (line.find_first_of(std::string_view{"\r\n\0", 3}) != std::string::npos) header.fail("must be one line");
    source.headers.push_back(line);
  }
  table["ca_file"].read(source.ca_file);
  return source;
}

SourceSettings read_source(const Setting& table) {
  const Names types{"host", "http", "file", "command"};
  const std::map<std::string, Names> keys{{"host", {"disks"}},
                                          {"http", {"url", "headers", "ca_file", "format", "max_bytes", "timeout_s"}},
                                          {"file", {"path", "format", "max_bytes"}},
                                          {"command", {"command", "format", "max_bytes", "timeout_s"}}};
  const std::string& type = types[table["type"].choice(types)];
  Names allowed = keys.at(type);
  allowed.insert(allowed.end(), {"type", "every_s"});
  table.allow(allowed);

  SourceSettings source{.name = table.key_as_name()};
  if (type == "host") {
    source.origin = table["disks"] ? HostSource{table["disks"].texts()} : HostSource{};
    source.every = std::chrono::seconds{2};
  } else if (type == "http") {
    source.origin = read_http(table);
    source.every = std::chrono::seconds{60};
  } else if (type == "file") {
    source.origin = FileSource{table["path"].path()};
  } else {
    const Setting command = table["command"];
    if (command.is_text() || command.items().empty()) {
      command.fail(R"(takes the program and its arguments as a list, as in ["df", "-h"]; there is no shell)");
    }
    source.origin = CommandSource{command.texts(), absolute(table.file()).parent_path()};
  }
  table["every_s"].read(source.every, 0.02);
  table["timeout_s"].read(source.timeout, 0.02);
  table["max_bytes"].read(source.max_bytes, 1, 16 << 20);
  if (table["format"])
    source.format = static_cast<SourceFormat>(table["format"].choice({"auto", "json", "text", "lines"}));
  return source;
}

}  // namespace

std::vector<SourceSettings> read_sources(const Setting& tables) {
  std::vector<SourceSettings> sources;
  for (const Setting& table : tables.entries()) sources.push_back(read_source(table));
  return sources;
}

}  // namespace paneld
