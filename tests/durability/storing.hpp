#pragma once

#include <fmt/core.h>

#include "tests/harness/test_server.hpp"

// What the tests of stored state share.
namespace paneld {

inline std::string storing_config() {
  return "state_dir = \"state\"\n" + std::string{one_module};
}

/// A widget whose x tells its `version`, and whose record is larger than `bytes`.
inline std::string add_widget(const std::string& name, int version, std::size_t bytes = 0) {
  return fmt::format(R"({{"add_widget": {{"widget": {{"name": "{}", "area": {{"x": {}, "width": 1, "height": 1}},
                        "source": "return {{ draw = function(g) g:pixel(0, 0) end }} --{}"}}}}}})",
                     name, version, std::string(bytes, '-'));
}

inline std::string remove_widget(const std::string& name) {
  return fmt::format(R"({{"remove_widget": {{"name": "{}"}}}})", name);
}

inline std::string set_trim(double volts) {
  return fmt::format(R"({{"set_contrast": {{"trim_v": {}}}}})", volts);
}

/// -1 if there is no such widget.
inline int version_of(const std::string& name, const v1::Status& status) {
  const auto widget = std::ranges::find(status.widgets(), name, &v1::WidgetStatus::name);
  return widget == status.widgets().end() ? -1 : widget->area().x();
}

inline double trim_of(const v1::Status& status) {
  return status.modules(0).contrast().trim_v();
}

}  // namespace paneld
