#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "proto/paneld.pb.h"

namespace paneld {

struct Rights {
  v1::Role role = v1::ADMIN;
  std::vector<std::string> panels;  ///< Empty: all.

  bool covers(const std::string& panel) const { return panels.empty() || std::ranges::count(panels, panel) > 0; }
};

struct Token {
  std::string name;
  std::string secret;
  Rights rights;
};

}  // namespace paneld
