#pragma once

#include <cstddef>

namespace paneld::sandbox {

/// From here on the process can compute, take memory, and use the descriptors that it has; nothing else.
/// Throws std::runtime_error if the kernel refuses.
void confine(std::size_t memory_per_widget);

}  // namespace paneld::sandbox
