#include "server/lua/scripting/zoned_time.hpp"

#include <cctz/time_zone.h>
#include <fmt/core.h>

#include <filesystem>

#include "server/base/text/time_format.hpp"
#include "server/base/text/words.hpp"

namespace paneld {
namespace {

cctz::time_zone zone_named(std::string name) {
  const std::filesystem::path folder = "/usr/share/zoneinfo";
  std::ranges::replace(name, ' ', '_');
  const bool is_inside = !name.starts_with('/') && name.find('.') == std::string::npos;
  const std::filesystem::path file = folder / (is_inside ? name : "");
  std::error_code ignored;
  // cctz remembers every name that it is asked for, so it gets only those that exist.
  if (cctz::time_zone zone; is_regular_file(file, ignored) && cctz::load_time_zone(file, &zone)) return zone;
  Names neighbours;
  for (const auto& entry : std::filesystem::directory_iterator{file.parent_path(), ignored}) {
    neighbours.push_back(entry.path().lexically_relative(folder));
  }
  const std::string hint = suggestion(name, neighbours);
  throw std::runtime_error{fmt::format("there is no time zone {}; {}", in_quotes(name),
                                       hint.starts_with("did you") ? hint : "write one of tzdata's, as in Asia/Tokyo")};
}

}  // namespace

std::string file_of_zone(const std::string& name) {
  return zone_named(name).name();
}

std::string zoned_time(const sandbox::Question::Time& time) {
  constexpr std::size_t longest_pattern = 256;
  if (time.pattern().size() > longest_pattern) {
    throw std::runtime_error{fmt::format("with a zone or locale, a pattern has {} bytes at most", longest_pattern)};
  }
  const auto moment = static_cast<std::time_t>(time.moment());
  const Locale locale = open_locale(time.locale());
  std::tm parts = time_of_day(moment, time.in_utc());
  if (!time.zone().empty() && !time.in_utc()) {
    const auto there = zone_named(time.zone()).lookup(cctz::time_point<cctz::seconds>{cctz::seconds{moment}});
    parts = time_of_day(moment + there.offset, true);
    parts.tm_gmtoff = there.offset;
    parts.tm_zone = there.abbr;
    parts.tm_isdst = there.is_dst ? 1 : 0;
  }
  return format_time(time.pattern(), moment, parts, locale);
}

}  // namespace paneld
