#pragma once

#include <string>

#include "server/lua/sandbox/messages.pb.h"

namespace paneld {

/// The file of a zone such as "Asia/Tokyo". Throws std::runtime_error, with the near miss.
std::string file_of_zone(const std::string& name);

/// Writes a time for a script, whose host cannot read the files of zones and locales. Throws std::runtime_error.
std::string zoned_time(const sandbox::Question::Time& time);

}  // namespace paneld
