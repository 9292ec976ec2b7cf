#include "tests/support/project.hpp"

#include <doctest/doctest.h>

#include "server/runtime/installation.hpp"
#include "server/settings/read_profile.hpp"

namespace paneld {

std::vector<ks0108::Profile> shipped_profiles() {
  std::vector<ks0108::Profile> profiles;
  for (const std::string& name : names_in(Installation{}.profiles(), ".toml")) profiles.push_back(load_profile(name));
  REQUIRE(profiles.size() >= 4);
  return profiles;
}

}  // namespace paneld
