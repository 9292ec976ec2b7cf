#include "drivers/backends.hpp"

#include <algorithm>
#include <array>

namespace paneld {
namespace {

constexpr std::array<Backend, 0> hardware{};

}  // namespace

std::vector<std::string> backend_names() {
  std::vector<std::string> names{"simulator"};
  for (const Backend& backend : hardware) names.emplace_back(backend.name);
  return names;
}

const Backend* find_hardware(std::string_view name) {
  const auto* const backend = std::ranges::find(hardware, name, &Backend::name);
  return backend == hardware.end() ? nullptr : backend;
}

}  // namespace paneld
