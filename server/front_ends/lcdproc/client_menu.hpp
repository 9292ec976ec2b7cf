#pragma once

#include "server/front_ends/lcdproc/menu_item.hpp"

namespace paneld::lcdproc {

/// A client's menu, and its translation to and from the panel's. Commands throw Refusal.
class ClientMenu {
 public:
  ClientMenu();

  void set_title(std::string_view name);
  // These two give a reply for each option that they refuse.
  std::string add_item(Arguments& arguments);
  std::string set_item(Arguments& arguments);
  void delete_item(Arguments& arguments);
  void set_main(Arguments& arguments);
  /// Reads `menu_goto`, and gives the panel's id of the item.
  std::string read_destination(Arguments& arguments);

  /// The whole menu, if it has changed since the last call.
  std::optional<v1::SetMenu> take_change();
  /// Learns what the user did, and gives the line that tells the client, if any.
  std::string hear(const v1::MenuEvent& event);

 private:
  struct Item {
    std::string id;
    std::string parent;
    std::size_t depth = 0;
    ItemSettings settings;
    std::size_t bytes = 0;  ///< The most that it can take in the panel's menu.
  };

  /// An empty id is the client's own entry.
  Item* find(std::string_view id);
  Item& read_item(Arguments& arguments, std::string_view what);
  Item& read_menu(Arguments& arguments);
  std::string set_options(Item& item, Arguments& arguments);
  void check_link(const std::string& id);
  /// The panel gets the menu after the client has had its reply, so what it would refuse is refused here.
  void change(Item& item, ItemSettings settings);

  std::vector<Item> items_;  ///< The client's own entry first, and each item after its menu.
  std::string main_;
  bool changed_ = false;
};

}  // namespace paneld::lcdproc
