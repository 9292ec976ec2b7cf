#pragma once

#include <sys/types.h>

#include <cstdint>

namespace paneld {

/// What a process and its children hold.
struct Footprint {
  std::int64_t memory_kib = 0;  ///< Resident, without mapped files.
  std::int64_t descriptors = 0;
  std::int64_t threads = 0;
};

Footprint footprint_of(pid_t process);

}  // namespace paneld
