#include "server/front_ends/lcdproc/client_menu.hpp"

#include <fmt/core.h>

#include <map>
#include <set>
#include <utility>

#include "server/base/text/unicode.hpp"
#include "server/panels/menu/check_menu.hpp"

namespace paneld::lcdproc {
namespace {

/// LCDd's id for a client's own entry.
constexpr std::string_view entry_id = "_client_menu_";

constexpr std::size_t characters_of_name_in_title = 64;
constexpr std::size_t deepest_menus = 15;

bool is_menu_result(std::string_view id) {
  return id == "_none_" || id == "_close_" || id == "_quit_";
}

/// A client's id may be any bytes, and may look like a result.
std::string id_on_panel(std::string_view id) {
  return '.' + latin1_to_utf8(id);
}

std::size_t most_bytes_on_panel(std::string_view id, const ItemSettings& settings) {
  v1::MenuItem item = to_message(settings);
  item.set_id(id_on_panel(id));
  item.set_next(id_on_panel(settings.next));
  item.set_previous(id_on_panel(settings.previous));
  // Its menu adds a few bytes, and the user may enter a longer number, address or text.
  constexpr std::size_t allowance = 64;
  return item.ByteSizeLong() + allowance + std::size_t{4} * item.entry().max_length();
}

}  // namespace

ClientMenu::ClientMenu() : items_{{.id = std::string{entry_id}}} {
  items_.front().settings.item.mutable_menu();
  items_.front().settings.item.set_text("LCDproc client");
}

void ClientMenu::set_title(std::string_view name) {
  items_.front().settings.item.set_text(encode_utf8(decode_text(name).substr(0, characters_of_name_in_title)));
  changed_ |= items_.size() > 1;
}

std::string ClientMenu::add_item(Arguments& arguments) {
  const Item& menu = read_menu(arguments);
  Item item{arguments.new_id("item id"), menu.id, menu.depth + 1, read_item_type(arguments)};
  if (item.id.empty()) throw Refusal{"the item id must not be empty"};
  if (find(item.id) != nullptr) throw Refusal{fmt::format("item {} exists already", in_quotes(item.id))};
  if (!arguments.empty() && !arguments.at_dash()) item.settings.item.set_text(read_label(arguments));
  check_limit(items_.size(), most_menu_items - 1, "menu items for a client");
  check_limit(item.depth, deepest_menus, "menus around an item");
  change(item, item.settings);
  return set_options(items_.emplace_back(std::move(item)), arguments);
}

std::string ClientMenu::set_item(Arguments& arguments) {
  read_item(arguments, "menu id");
  Item& item = read_item(arguments, "item id");
  if (arguments.empty()) throw Refusal{"the option is missing"};
  return set_options(item, arguments);
}

void ClientMenu::delete_item(Arguments& arguments) {
  // Later releases of LCDd do without the menu's id.
  std::string id = read_item(arguments, "item id").id;
  if (!arguments.empty()) id = read_item(arguments, "item id").id;
  arguments.finish();
  std::set<std::string> deleted{id};
  for (const Item& item : items_) {
    if (deleted.contains(item.parent)) deleted.insert(item.id);
  }
  std::erase_if(items_, [&](const Item& item) { return item.depth > 0 && deleted.contains(item.id); });
  if (deleted.contains(main_) || items_.size() == 1) main_.clear();
  changed_ = true;
}

void ClientMenu::set_main(Arguments& arguments) {
  const bool is_panels_own = Arguments{arguments}.word("menu id") == "_main_";
  if (is_panels_own) arguments.word("menu id");
  std::string id = is_panels_own ? "" : read_menu(arguments).id;
  arguments.finish();
  main_ = std::move(id);
  changed_ = true;
}

std::string ClientMenu::read_destination(Arguments& arguments) {
  Item& item = read_item(arguments, "menu id");
  if (items_.size() == 1) throw Refusal{"the menu is empty; use menu_add_item first"};
  if (!arguments.empty()) {
    const std::string& previous = arguments.word("item id");
    arguments.finish();
    check_link(previous);
    ItemSettings settings = item.settings;
    settings.previous = previous;
    change(item, std::move(settings));
  }
  return id_on_panel(item.id);
}

std::optional<v1::SetMenu> ClientMenu::take_change() {
  if (!std::exchange(changed_, false)) return std::nullopt;
  v1::SetMenu request;
  if (items_.size() == 1) return request;
  std::map<std::string_view, v1::MenuItem*> messages;
  for (const Item& item : items_) {
    v1::MenuItem* message =
        item.depth == 0 ? request.mutable_item() : messages.at(item.parent)->mutable_menu()->add_items();
    *message = to_message(item.settings);
    message->set_id(id_on_panel(item.id));
    messages[item.id] = message;
  }
  // A link to an item that was deleted rests until there is one of that id again.
  const auto link = [&](const std::string& id) {
    return is_menu_result(id) ? id : messages.contains(id) ? id_on_panel(id) : "";
  };
  for (const Item& item : items_) {
    messages.at(item.id)->set_next(link(item.settings.next));
    messages.at(item.id)->set_previous(link(item.settings.previous));
  }
  if (!main_.empty()) request.set_main(id_on_panel(main_));
  return request;
}

std::string ClientMenu::hear(const v1::MenuEvent& event) {
  using Event = v1::MenuEvent;
  const std::string id = utf8_to_latin1(event.item().id()).erase(0, 1);
  const std::string line = fmt::format("menuevent {} {}", lowercase(Event::Kind_Name(event.kind())), id);
  if (event.kind() == Event::SELECT || event.kind() == Event::ENTER || event.kind() == Event::LEAVE) return line + '\n';
  Item* item = find(id);
  const auto value = item != nullptr ? take_value(item->settings, event.item()) : std::nullopt;
  if (!value) return "";
  // The panel has moved a slider that only its client may move.
  changed_ |= event.item().has_slider() && item->settings.item.slider().step() == 0;
  return fmt::format("{} {}\n", line, *value);
}

ClientMenu::Item* ClientMenu::find(std::string_view id) {
  const auto item = std::ranges::find(items_, id.empty() ? entry_id : id, &Item::id);
  return item == items_.end() ? nullptr : &*item;
}

ClientMenu::Item& ClientMenu::read_item(Arguments& arguments, std::string_view what) {
  const std::string& id = arguments.word(what);
  if (Item* item = find(id)) return *item;
  throw Refusal{fmt::format("there is no menu item {}; use menu_add_item first", in_quotes(id))};
}

ClientMenu::Item& ClientMenu::read_menu(Arguments& arguments) {
  Item& menu = read_item(arguments, "menu id");
  if (!menu.settings.item.has_menu()) throw Refusal{in_quotes(menu.id) + " is no menu"};
  return menu;
}

std::string ClientMenu::set_options(Item& item, Arguments& arguments) {
  std::string refusals = arguments.each_option("", [&](const std::string& option, const Arguments& value) {
    ItemSettings settings = item.settings;
    set_item_option(settings, option, value);
    if (settings.next != item.settings.next) check_link(settings.next);
    if (settings.previous != item.settings.previous) check_link(settings.previous);
    change(item, std::move(settings));
  });
  bound_value(item.settings);
  return refusals;
}

void ClientMenu::check_link(const std::string& id) {
  if (is_menu_result(id) || find(id) != nullptr) return;
  throw Refusal{fmt::format("there is no menu item {} to go to; use menu_add_item first", in_quotes(id))};
}

void ClientMenu::change(Item& item, ItemSettings settings) {
  const std::size_t bytes = most_bytes_on_panel(item.id, settings);
  std::size_t all_bytes = bytes;
  std::size_t parts = 1 + settings.item.choice().options_size();
  for (const Item& other : items_) {
    if (&other == &item) continue;
    all_bytes += other.bytes;
    parts += 1 + other.settings.item.choice().options_size();
  }
  check_limit(bytes, most_item_bytes, "bytes in a menu item");
  // The client's own entry must have room for any title.
  check_limit(all_bytes, most_menu_bytes - most_item_bytes, "bytes in a client's menu");
  check_limit(parts, most_menu_parts, "menu items and ring strings");
  item.settings = std::move(settings);
  item.bytes = bytes;
  changed_ = true;
}

}  // namespace paneld::lcdproc
