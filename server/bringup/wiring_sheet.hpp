#pragma once

#include <optional>
#include <string>
#include <vector>

#include "server/modules/module_settings.hpp"

namespace paneld {

struct WiringRow {
  std::optional<int> pin;  ///< On the module's connector; empty for a wire that the profile does not place there.
  std::string signal;
  std::string connects_to;
};

/// What someone needs at the bench to wire a module.
struct WiringSheet {
  std::string title;
  std::vector<WiringRow> rows;
  std::vector<std::string> warnings;
};

WiringSheet wiring_sheet(const ModuleSettings& module);

/// The sheet as text for a terminal.
std::string wiring_table(const ModuleSettings& module);

}  // namespace paneld
