#include <fmt/core.h>

#include "server/panels/menu/check_menu.hpp"
#include "tests/harness/test_server.hpp"
#include "tests/lcdproc/bench.hpp"

namespace paneld::lcdproc {
namespace {

struct Kitchen : Bench {
  v1::SetMenu menu() { return content.menu.take_change().value(); }

  /// Compares the client's only item, without its id, with one in JSON.
  void check_item(std::string_view json) {
    v1::MenuItem item = menu().item().menu().items(0);
    item.clear_id();
    CHECK(item.DebugString() ==
          request_of(fmt::format(R"({{"set_menu": {{"item": {}}}}})", json)).set_menu().item().DebugString());
  }
};

TEST_CASE_FIXTURE(Kitchen, "each type of item has LCDd's defaults, and takes its options in any order") {
  const Choices<const char*> cases{
      {"menu", R"({"menu": {}})"},
      {"menu M -is_hidden true -prev _quit_", R"({"text": "M", "hidden": true, "previous": "_quit_", "menu": {}})"},
      {"action -text \xBBSpa\xDF\xAB -menu_result close", R"({"text": "»Spaß«", "next": "_close_", "action": {}})"},
      {"checkbox -value gray -allow_gray true", R"({"checkbox": {"state": "GRAY", "allow_gray": true}})"},
      {"ring -value 4 -strings a\\tb\\tc", R"({"choice": {"options": ["a", "b", "c"], "chosen": 1}})"},
      {"slider", R"({"slider": {"value": 25, "max": 100, "step": 1}})"},
      {"slider -value 500 -minvalue -5 -maxvalue 0x100 -stepsize 5 -mintext lo -maxtext hi",
       R"({"slider": {"value": 256, "min": -5, "max": 256, "step": 5, "min_text": "lo", "max_text": "hi"}})"},
      {"numeric -value 7", R"({"number": {"value": 7, "max": 100}})"},
      {"numeric -minvalue 200", R"({"number": {"value": 200, "min": 200, "max": 200}})"},
      {"alpha -value ABCDEFGHIJKL",
       R"({"entry": {"value": "ABCDEFGHIJ", "characters": "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-./", "max_length": 10}})"},
      {"alpha -allow_caps false -allow_noncaps true -allow_numbers false -allowed_extra é -password_char *# "
       "-minlength 2 -maxlength 1000",
       R"({"entry": {"characters": "abcdefghijklmnopqrstuvwxyzé", "min_length": 2, "max_length": 256, "mask": "*"}})"},
      {"ip", R"({"ip_address": {"value": "192.168.1.245"}})"},
      {"ip -value fe80::1 -v6 true", R"({"ip_address": {"value": "fe80::1", "v6": true}})"}};
  for (const auto& entry : cases) {
    CHECK(say(fmt::format("menu_add_item {{}} i {}", entry.first)) == "success\n");
    check_item(entry.second);
    given("menu_del_item {} i");
    CHECK_FALSE(menu().has_item());
  }
}

TEST_CASE_FIXTURE(Kitchen, "a bad menu command names its cause, and a bad option leaves the others in force") {
  CHECK(say("menu_goto {}") == Containing{"the menu is empty"});
  given("menu_add_item {} s slider\nmenu_add_item {} m menu");
  const Choices<const char*> cases{{"menu_add_item {}", "the item id is missing"},
                                   {"menu_add_item m s action", "exists already"},
                                   {"menu_add_item m {} action", "must not be empty"},
                                   {"menu_add_item s t action", "\"s\" is no menu"},
                                   {"menu_add_item x t action", "no menu item \"x\""},
                                   {"menu_add_item m a\\nb action", "no control characters"},
                                   {"menu_add_item m t slidr", "did you mean \"slider\"?"},
                                   {"menu_set_item {} s", "the option is missing"},
                                   {"menu_set_item {} s -strings a", "no option \"strings\""},
                                   {"menu_set_item {} s -value 5x", "must be a number"},
                                   {"menu_set_item {} s -is_hidden yes", "no truth value"},
                                   {"menu_set_item {} s -next x", "no menu item \"x\" to go to"},
                                   {"menu_set_item {} m -next s", "a menu has no next item"},
                                   {"menu_goto m x", "no menu item \"x\" to go to"},
                                   {"menu_set_main s", "is no menu"},
                                   {"menu_del_item {} x", "no menu item \"x\""}};
  for (const auto& entry : cases) CHECK(say(entry.first) == Containing{entry.second});
  CHECK(say("menu_set_item {} s -value x -maxvalue 50").ends_with("2147483647\nsuccess\n"));
  check_item(R"({"slider": {"value": 25, "max": 50, "step": 1}})");
}

TEST_CASE_FIXTURE(Kitchen, "deleting a menu takes what is in it, the links to that, and its place as the main menu") {
  given("menu_add_item {} a action\nmenu_add_item {} m menu\nmenu_add_item m n menu\nmenu_add_item n b action");
  given("menu_set_item {} a -next b\nmenu_set_main n");
  const v1::SetMenu before = menu();
  const v1::MenuItem& inner = before.item().menu().items(1).menu().items(0);
  CHECK(before.main() == inner.id());
  CHECK(before.item().menu().items(0).next() == inner.menu().items(0).id());
  CHECK_FALSE(content.menu.take_change().has_value());

  given("menu_del_item m");
  const v1::SetMenu after = menu();
  CHECK(after.main().empty());
  CHECK(after.item().menu().items_size() == 1);
  CHECK(after.item().menu().items(0).next().empty());
  given("menu_add_item {} b action");
}

TEST_CASE_FIXTURE(Kitchen, "a menu has limits, and deleting makes room") {
  given("menu_add_item {} m1 menu");
  for (int depth = 2; depth <= 15; ++depth) given(fmt::format("menu_add_item m{} m{} menu", depth - 1, depth));
  CHECK(say("menu_add_item m15 t action") == Containing{"limit of 15 menus"});
  for (int index = 15; index < 1023; ++index) given(fmt::format("menu_add_item m1 {} action", index));
  CHECK(say("menu_add_item {} t action") == Containing{"limit of 1023 menu items"});
  CHECK(check_menu(menu()) == 1024);
  given("menu_del_item m1\nmenu_add_item {} t action");
}

TEST_CASE_FIXTURE(Kitchen, "a menu that the panel would refuse is refused at once") {
  const auto fill_with = [&](const std::string& item) {
    given("menu_add_item {} m menu");
    std::string reply;
    // Each byte of these ids takes two on the panel.
    for (int index = 0; !reply.starts_with("huh?"); ++index) {
      reply = say(fmt::format("menu_add_item m {}{} {}", std::string(250, '\xE9'), index, item));
    }
    given("client_set -name " + repeated("🙂", 100));
    CHECK_NOTHROW(check_menu(menu()));
    given("menu_del_item m");
    return reply;
  };
  CHECK(fill_with("action " + std::string(3600, 'a')) == Containing{"limit of 4096 bytes in a menu item"});
  CHECK(fill_with("ring -strings " + repeated("Radio\\t", 600)) == Containing{"limit of 4096 bytes in a menu item"});
  CHECK(fill_with("ring -strings " + repeated("a\\t", 900)) == Containing{"limit of 8192 menu items and ring strings"});
  CHECK(fill_with("action") == Containing{"limit of 258048 bytes in a client's menu"});
  CHECK(fill_with("alpha -allow_noncaps true") == Containing{"limit of 258048 bytes in a client's menu"});
}

}  // namespace
}  // namespace paneld::lcdproc
