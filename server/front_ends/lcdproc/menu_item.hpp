#pragma once

#include "proto/paneld.pb.h"
#include "server/front_ends/lcdproc/arguments.hpp"

namespace paneld::lcdproc {

/// What a client has said about one item of its menu.
struct ItemSettings {
  /// Without the id, the links and a submenu's items. An entry's `characters` are only its extra ones.
  v1::MenuItem item;
  std::string next;
  std::string previous;
  bool capitals = true;
  bool small_letters = false;
  bool digits = true;
  bool is_latin1 = false;  ///< The client wrote an entry's text so, and gets it back so.
};

std::string read_label(Arguments& from);
/// Reads the type in `menu_add_item`, and gives it LCDd's defaults.
ItemSettings read_item_type(Arguments& arguments);
/// Applies one option of `menu_set_item`. Throws Refusal.
void set_item_option(ItemSettings& settings, const std::string& option, Arguments value);
/// Brings the value within its bounds. That waits for the end of a command, whose options may come in any order.
void bound_value(ItemSettings& settings);
/// Without the id, the links and a submenu's items.
v1::MenuItem to_message(const ItemSettings& settings);
/// Takes the value that the user gave to `used`, and gives it as an event spells it. Empty if it is of another type.
std::optional<std::string> take_value(ItemSettings& settings, const v1::MenuItem& used);

}  // namespace paneld::lcdproc
