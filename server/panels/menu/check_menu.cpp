#include "server/panels/menu/check_menu.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "server/base/protocol/request_error.hpp"
#include "server/base/text/words.hpp"

namespace paneld {
namespace {

RequestError past_limit(const char* field, std::size_t limit, const char* things) {
  return {v1::Error::LIMIT_EXCEEDED, field, fmt::format("is past the limit of {} {}", limit, things)};
}

void check_ranges(const v1::MenuItem& item) {
  const v1::MenuItem::Slider& slider = item.slider();
  if (!std::isfinite(slider.value() + (slider.max() - slider.min()) + slider.step())) {
    throw invalid("slider", "has a number that is not finite");
  }
  if (slider.min() > slider.max()) throw invalid("slider.min", "is above max");
  if (slider.step() < 0) throw invalid("slider.step", "is below 0");
  if (item.number().min() > item.number().max()) throw invalid("number.min", "is above max");
  if (item.entry().min_length() > item.entry().max_length()) throw invalid("entry.min_length", "is above max_length");
  if (item.entry().max_length() > longest_entry) throw past_limit("entry.max_length", longest_entry, "characters");
  const auto options = static_cast<std::uint32_t>(item.choice().options_size());
  if (options > 0 && item.choice().chosen() >= options) throw invalid("choice.chosen", "is past the last option");
}

void check_item(const v1::MenuItem& item, std::map<std::string, const v1::MenuItem*>& seen) {
  const std::size_t own_bytes = item.ByteSizeLong() - (item.has_menu() ? item.menu().ByteSizeLong() : 0);
  if (own_bytes > most_item_bytes) throw past_limit("", most_item_bytes, "bytes");
  check_ranges(item);
  if (!seen.emplace(item.id(), &item).second) throw invalid("id", "is " + in_quotes(item.id()) + ", like another's");
  if (seen.size() > most_menu_items) throw past_limit("", most_menu_items, "items");
  for (int index = 0; index < item.menu().items_size(); ++index) {
    try {
      check_item(item.menu().items(index), seen);
    } catch (const RequestError& error) {
      throw error.within(fmt::format("menu.items[{}]", index));
    }
  }
}

}  // namespace

std::size_t check_menu(const v1::SetMenu& request) {
  if (request.item().ByteSizeLong() > most_menu_bytes) throw past_limit("item", most_menu_bytes, "bytes");
  std::map<std::string, const v1::MenuItem*> seen;
  try {
    if (request.has_item()) check_item(request.item(), seen);
  } catch (const RequestError& error) {
    throw error.within("item");
  }
  if (const auto main = seen.find(request.main()); !request.main().empty()) {
    if (main == seen.end()) throw RequestError{v1::Error::NOT_FOUND, "main", "is the id of no item"};
    if (!main->second->has_menu()) throw invalid("main", "is no submenu");
  }
  std::size_t parts = seen.size();
  for (const auto& entry : seen) parts += entry.second->choice().options_size();
  return parts;
}

}  // namespace paneld
