#include <fmt/core.h>

#include "tests/lcdproc/bench.hpp"
#include "tests/support/manual.hpp"
#include "tests/support/project.hpp"

namespace paneld::lcdproc {
namespace {

TEST_CASE_FIXTURE(Bench, "hello comes first, and bye ends the conversation") {
  Interpreter fresh{{32, 8}, content, *this};
  CHECK(fresh.execute("screen_add t") == "huh? say hello first\n");
  CHECK(fresh.execute("hello") == "connect LCDproc 0.5.9 protocol 0.3 lcd wid 32 hgt 8 cellwid 6 cellhgt 8\n");
  CHECK(fresh.execute("noop") == "noop complete\n");
  CHECK(fresh.execute("info") == "paneld\n");
  CHECK(fresh.execute("  ").empty());
  CHECK_FALSE(fresh.has_ended());
  CHECK(fresh.execute("bye").empty());
  CHECK(fresh.has_ended());
}

TEST_CASE_FIXTURE(Bench, "an HTTP request ends the conversation, but text about HTTP does not") {
  Interpreter fresh{{32, 8}, content, *this};
  CHECK(fresh.execute("POST /{ HTTP/1.1").empty());
  CHECK(fresh.has_ended());
  CHECK(fresh.execute("hello").empty());
  given("widget_add s t title");
  CHECK(say("widget_set s t {GET / HTTP/1.1}") == "success\n");
}

TEST_CASE_FIXTURE(Bench, "keys, menus and outputs are accepted") {
  for (const char* line : {"client_set -name {a b}", "client_set name a", "client_add_key -exclusively Up Down",
                           "client_del_key Up", "output on", "menu_add_item {} a checkbox A -value on",
                           "menu_set_item {} a -text B", "menu_goto a", "menu_set_main {}", "menu_del_item {} a"}) {
    CHECK_MESSAGE(say(line) == "success\n", line);
  }
}

TEST_CASE_FIXTURE(Bench, "screen_set replies once for each option, with or without its dash") {
  CHECK(say("screen_set s -name {a b} duration {16} -heartbeat off") == "success\nsuccess\nsuccess\n");
  CHECK(say("screen_set s -priorty alert -timeout 24 -duration -1 -cursor") ==
        "huh? there is no option \"priorty\"; did you mean \"priority\"?\nsuccess\nsuccess\n"
        "huh? the cursor is missing\n");
  CHECK(screen().duration.count() == 16);
  CHECK((screen().ends_at == std::chrono::seconds{3}));
}

TEST_CASE_FIXTURE(Bench, "priorities map onto the panel's classes") {
  const Choices<v1::Priority> classes{{"hidden", v1::HIDDEN},   {"background", v1::LOW}, {"info", v1::NORMAL},
                                      {"foreground", v1::HIGH}, {"alert", v1::URGENT},   {"input", v1::URGENT},
                                      {"1", v1::HIGH},          {"64", v1::HIGH},        {"65", v1::NORMAL},
                                      {"192", v1::NORMAL},      {"193", v1::LOW}};
  for (const auto& entry : classes) {
    given(fmt::format("screen_set s -priority {}", entry.first));
    CHECK(screen().priority == entry.second);
  }
}

TEST_CASE_FIXTURE(Bench, "a bad command gets one line that names the cause, and changes nothing") {
  given("widget_add s w string\nwidget_set s w 1 1 kept\nwidget_add s i icon");
  const Bitmap before = rendered().dots;
  const Choices<const char*> cases{{"widget_sett s", "did you mean \"widget_set\"?"},
                                   {"widget_set t w 1 1 a", "no screen \"t\"; use screen_add"},
                                   {"widget_set s x\\nlisten 1 1 a", "has no widget"},
                                   {"widget_set s w 1 1", "the text is missing"},
                                   {"widget_set s w 1 1 two words", "put text with spaces in quotes"},
                                   {"widget_set s w one 1 a", "the x is \"one\", but must be a number"},
                                   {"widget_set s w 1 -1 a", "from 0 to 2147483647"},
                                   {"widget_set s w 1 1e30 a", "from 0 to 2147483647"},
                                   {"widget_set s i 1 1 HEART_OPN", "did you mean \"heart_open\"?"},
                                   {"widget_add s w hbar", "use widget_del first"},
                                   {"widget_add s x dial", "there is no widget type"},
                                   {"widget_add s x string -in w", "\"w\" is no frame"},
                                   {"widget_del s w now", "a word too many"},
                                   {"screen_add s", "exists already"},
                                   {"screen_add a\\nb", "no control characters"},
                                   {"screen_add unwelcome", "no room"},
                                   {"screen_set s", "the option is missing"},
                                   {"screen_set s -priority 0", "from 1 to"},
                                   {"backlight dim", "no backlight mode"},
                                   {"menu_add_item {}", "the item id is missing"}};
  for (const auto& entry : cases) {
    const std::string reply = say(entry.first);
    CHECK(reply == Containing{entry.second});
    CHECK(reply.starts_with("huh? "));
    CHECK(reply.find('\n') == reply.size() - 1);
  }
  CHECK(content.screens.size() == 1);
  CHECK(rendered().dots == before);
}

TEST_CASE_FIXTURE(Bench, "deleting a frame or a screen takes what is in it") {
  given("widget_add s f frame\nwidget_add s w string -in f\nwidget_add s w string in f\nwidget_del s f");
  CHECK(say("widget_set s w 1 1 a") == Containing{"has no widget"});
  given("screen_del s");
  CHECK(joined(released) == "staged s");
  CHECK(content.screens.empty());
}

TEST_CASE_FIXTURE(Bench, "widgets, text, ids and nesting have limits, and deleting makes room") {
  CHECK(say("screen_add " + std::string(256, 'a')) == Containing{"limit of 255 bytes"});

  given("widget_add s f0 frame");
  for (int depth = 1; depth <= 8; ++depth) given(fmt::format("widget_add s f{} frame -in f{}", depth, depth - 1));
  CHECK(say("widget_add s w string -in f8") == Containing{"limit of 8 frames"});

  given("screen_add t");
  for (int index = 9; index < 2048; ++index) given(fmt::format("widget_add t {} string", index));
  CHECK(say("widget_add s w string") == Containing{"limit of 2048 widgets"});
  given("widget_del s f0\nwidget_add s w string");

  const std::string text(4096, 'a');
  for (int index = 10; index < 26; ++index) given(fmt::format("widget_set t {} 1 1 {}", index, text));
  CHECK(say("widget_set s w 1 1 a") == Containing{"limit of 65536 characters"});
  given("widget_set t 10 2 2 " + text + "\nscreen_del t\nwidget_set s w 1 1 a");
}

TEST_CASE_FIXTURE(Bench, "the manual's conversation is understood") {
  given(blocks(in_project("docs/lcdproc.md"), "text").at(0));
  CHECK(content.screens.back().widgets.size() == 2);
}

}  // namespace
}  // namespace paneld::lcdproc
