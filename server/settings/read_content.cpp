#include "server/settings/read_content.hpp"

#include <fmt/core.h>

#include <set>

#include "drivers/os/file.hpp"
#include "server/protocol/names.hpp"
#include "server/runtime/installation.hpp"
#include "server/text/text_file.hpp"

namespace paneld {
namespace {

/// Protobuf parses 100 levels of messages, and each level of a value takes three.
void check_depth(const Setting& setting, int levels = 28) {
  if (!setting.is_table() && !setting.is_list()) return;
  if (levels == 0) setting.fail("is nested too deeply; flatten it");
  for (const Setting& part : setting.is_table() ? setting.entries() : setting.items()) check_depth(part, levels - 1);
}

WidgetSpec read_widget(const Setting& table, const ScreenSettings& screen, Size panel) {
  table.allow({"script", "name", "area", "params", "files"});
  WidgetSpec widget{.panel = screen.panel, .screen = screen.name, .area = {0, 0, panel.width, panel.height}};
  widget.name = table["name"] ? table["name"].name()
                              : fmt::format("{}.{}.{}", screen.panel, screen.name, screen.widgets.size() + 1);

  widget.declared_at = fmt::format("{}:{}", table.file().string(), table[table["params"] ? "params" : "script"].line());

  const std::string script = table["script"].text();
  const std::filesystem::path folder = absolute(table.file()).parent_path();
  table["script"].blame([&] {
    widget.file = resolve_name(script, "stock widget", Installation{}.widgets(), ".lua", folder);
    widget.source = read_text_file(widget.file);
  });
  for (const Setting& file : table["files"].entries()) {
    const std::filesystem::path path = widget.file_paths[file.key()] = absolute(file.path());
    widget.files[file.key()] = file.blame([&] { return os::read_file(path); });
  }

  if (const Setting area = table["area"]) {
    const auto numbers = area.items(4, "[x, y, width, height]");
    const auto number = [&](std::size_t index) { return numbers[index].integer(index < 2 ? 0 : 1, 65535); };
    widget.area = {number(0), number(1), number(2), number(3)};
    if (widget.area.right() > panel.width || widget.area.bottom() > panel.height) {
      area.fail(fmt::format("reaches to {}, {}, but the panel {} has {}x{} dots", widget.area.right(),
                            widget.area.bottom(), screen.panel, panel.width, panel.height));
    }
  }
  if (const Setting params = table["params"]) {
    if (!params.is_table()) params.fail(R"(takes a table, as in { format = "%H:%M" })");
    check_depth(params);
    widget.params = params.value().struct_value();
  }
  return widget;
}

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

const PanelSettings& chosen_panel(const Setting& name, const std::vector<PanelSettings>& panels) {
  Names names;
  for (const PanelSettings& panel : panels) {
    if (!name || panel.name == name.text()) return panel;
    names.push_back(panel.name);
  }
  name.fail("names no panel; " + suggestion(name.text(), names));
}

std::vector<ScreenSettings> read_screens(const Setting& list, const std::vector<PanelSettings>& panels) {
  std::vector<ScreenSettings> screens;
  std::set<std::string> widget_names;
  for (const Setting& table : list.items()) {
    table.allow({"name", "panel", "priority", "dwell_s", "widget"});
    const PanelSettings& panel = chosen_panel(table["panel"], panels);
    ScreenSettings screen{table["name"].text(), panel.name, {.priority = Priority::idle}};
    if (screen.name.empty() || screen.name.size() > longest_screen_name) {
      table["name"].fail(fmt::format("must have 1 to {} bytes", longest_screen_name));
    }
    for (const ScreenSettings& other : screens) {
      if (other.name == screen.name && other.panel == screen.panel) table["name"].fail("is taken on this panel");
    }
    if (const Setting priority = table["priority"]) {
      screen.rules.priority = static_cast<Priority>(priority.choice(priority_names()));
    }
    table["dwell_s"].read(screen.rules.dwell, 0.05);
    for (const Setting& widget : table["widget"].items()) {
      screen.widgets.push_back(read_widget(widget, screen, panel.size()));
      screen.widgets.back().dot_aspect = panel.modules.front().look().aspect;
      if (!widget_names.insert(screen.widgets.back().name).second) widget["name"].fail("is taken by another widget");
    }
    screens.push_back(std::move(screen));
  }
  return screens;
}

std::vector<SourceSettings> read_sources(const Setting& tables) {
  std::vector<SourceSettings> sources;
  for (const Setting& table : tables.entries()) sources.push_back(read_source(table));
  return sources;
}

}  // namespace paneld
