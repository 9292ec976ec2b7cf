#include <fmt/core.h>

#include <csignal>

#include "server/base/protocol/convert.hpp"
#include "tests/harness/test_server.hpp"

namespace paneld {
namespace {

std::string widget_drawing(std::string_view body) {
  return fmt::format("return {{ draw = function(g, ctx)\n{}\nend }}", body);
}

/// A server whose one widget, "w", runs w.lua in the top left 64x32 dots.
struct Scripted : TestServer {
  static std::string config(const std::string& more = "") {
    return std::string{one_module} +
           "[[screen]]\nname = 'home'\n[[screen.widget]]\nname = 'w'\nscript = 'w.lua'\narea = [0, 0, 64, 32]\n" + more;
  }
  void begin(const std::string& source, const std::string& more = "") {
    folder.write("w.lua", source);
    start(config(more));
  }
  v1::WidgetStatus widget() {
    snapshot();
    return status().widgets(0);
  }
  bool eventually_shows(const Rect& area) {
    return eventually([&] { return inked_area(snapshot()) == area; });
  }
};

TEST_CASE_FIXTURE(Scripted, "Lua and the protocol give the same dots") {
  begin(widget_drawing(R"(
    g:text(1, 0, "Hé " .. 7, { font = "5x8", width = 60, align = "right" })
    g:line(0, 0, 63, 31, { ink = "xor" })
    g:rectangle(2, 10, 20, 12, { radius = 3, filled = true, clip = { 0, 0, 16, 32 } })
    g:circle(30.9, 16, 6)
    g:arc(50, 20, 9, 30, 200, { thickness = 2 })
    g:polygon({ { 0, 31 }, { x = 9, y = 24 }, { 20, 30 } }, { filled = true })
    g:qr_code(50, 22, "a", { margin = 0 })
    g:image(24, 24, "P1 2 1 1 0", { width = 8 })
    g:blit(36, 28, { "#.#" })
    g:region(40, 0, 4, 4):pixel(1, 1)
    g:scroll(1, 0, { area = { 0, 0, 10, 10 }, wrap = true })
    g:invert({ area = { 30, 0, 4, 20 } })
    g:clear({ clip = { 31, 0, 1, 9 } }))"));
  const Bitmap from_lua = cropped(snapshot(), {0, 0, 64, 32});
  REQUIRE(widget().problem() == "");
  call(R"({"draw": {"commands": [
    {"text": {"x": 1, "text": "Hé 7", "font": "5x8", "width": 60, "align": "RIGHT"}},
    {"line": {"x2": 63, "y2": 31}, "ink": "XOR"},
    {"rectangle": {"x": 2, "y": 10, "width": 20, "height": 12, "radius": 3, "filled": true}, "clip": {"width": 16, "height": 32}},
    {"circle": {"x": 30, "y": 16, "radius": 6}},
    {"arc": {"x": 50, "y": 20, "radius": 9, "start": 30, "sweep": 200, "thickness": 2}},
    {"polygon": {"points": [{"y": 31}, {"x": 9, "y": 24}, {"x": 20, "y": 30}], "filled": true}},
    {"qr_code": {"x": 50, "y": 22, "text": "a", "margin": 0}},
    {"image": {"x": 24, "y": 24, "data": "UDEgMiAxIDEgMA==", "width": 8}},
    {"blit": {"x": 36, "y": 28, "bitmap": {"width": 3, "height": 1, "rows": "oA=="}}},
    {"pixel": {"x": 41, "y": 1}},
    {"scroll": {"dx": 1, "wrap": true, "area": {"width": 10, "height": 10}}},
    {"invert": {"area": {"x": 30, "width": 4, "height": 20}}},
    {"clear": {}, "clip": {"x": 31, "width": 1, "height": 9}}]}})");
  CHECK(cropped(snapshot(), {0, 0, 64, 32}) == from_lua);
}

TEST_CASE_FIXTURE(Scripted, "a widget is redrawn only when a value that it read changes") {
  begin(widget_drawing("g:pixel(ctx.values['at.x'] or 0, ctx:stale('at') and 9 or ctx.params.y)"),
        "params = { y = 2 }");
  CHECK(inked_area(snapshot()) == Rect{0, 2, 1, 1});
  call(R"({"set_values": {"values": {"at": {"x": 5}}}})");
  CHECK(inked_area(snapshot()) == Rect{5, 2, 1, 1});
  call(R"({"set_values": {"values": {"at": {"x": 5}, "other": 1}}})");
  CHECK(widget().draws() == 2);
  call(R"({"set_values": {"values": {"at": {"x": 5}}, "stale_after_s": 0.01}})");
  CHECK(eventually_shows({5, 9, 1, 1}));
}

TEST_CASE_FIXTURE(Scripted, "a value or file that is larger than a socket's buffer reaches the widget") {
  folder.write("large", std::string(700'000, 'x'));
  begin(widget_drawing("g:pixel(#(ctx.values.large or '') / 1e5, #ctx.files.large / 1e5)"), "files.large = 'large'");
  call(R"({"set_values": {"values": {"large": ")" + std::string(900'000, 'x') + "\"}}}");
  CHECK(inked_area(snapshot()) == Rect{9, 7, 1, 1});
}

TEST_CASE_FIXTURE(Scripted, "a widget keeps its state from one tick of its timer to the next") {
  begin("local x = 0\nreturn { every = 0.02, draw = function(g) x = math.min(x + 1, 4) g:pixel(x, 0) end }");
  CHECK(eventually_shows({4, 0, 1, 1}));
}

TEST_CASE_FIXTURE(Scripted, "a failing widget shows and logs its error and recovers") {
  begin(widget_drawing("g:pixel(ctx.values.x + 1, 0)"));
  CHECK(widget().state() == v1::WidgetStatus::FAILED);
  CHECK(inked_area(snapshot()).height == 32);
  CHECK(inked_area(snapshot()).right() <= 64);
  CHECK(log() == Containing{"widget w: w.lua:2: "});
  call(R"({"set_values": {"values": {"x": 2}}})");
  CHECK(inked_area(snapshot()) == Rect{3, 0, 1, 1});
}

TEST_CASE_FIXTURE(Scripted, "a saved script or module is reloaded and a broken save keeps the last good one") {
  folder.write("place.lua", "return 1");
  begin(widget_drawing("g:pixel(require('place'), 0)"));
  CHECK(eventually_shows({1, 0, 1, 1}));
  folder.write("place.lua", "return 2");
  CHECK(eventually_shows({2, 0, 1, 1}));
  rename(folder.write("draft", widget_drawing("g:pixel(ctx.values.x or 3, 0)")), folder / "w.lua");
  CHECK(eventually_shows({3, 0, 1, 1}));

  folder.write("w.lua", widget_drawing("\n\ng:pixel(4 0)"));
  CHECK(eventually_logs("; its last good version goes on"));
  CHECK(log() == Containing{"w.lua:4: "});
  call(R"({"set_values": {"values": {"x": 5}}})");
  CHECK(inked_area(snapshot()) == Rect{5, 0, 1, 1});
  CHECK(widget().problem() == Containing{"w.lua:4"});
}

TEST_CASE_FIXTURE(Scripted, "a folder that is replaced whole is watched again") {
  folder.write("lib/place.lua", "return 1");
  begin(widget_drawing("g:pixel(require('lib.place'), 0)"));
  CHECK(eventually_shows({1, 0, 1, 1}));
  rename(folder / "lib", folder / "old");
  folder.write("lib/place.lua", "return 2");
  CHECK(eventually_shows({2, 0, 1, 1}));
  remove_all(folder / "lib");
  folder.write("lib/place.lua", "return 3");
  CHECK(eventually_shows({3, 0, 1, 1}));
}

TEST_CASE_FIXTURE(Scripted, "SIGHUP reloads screens and sources and a bad configuration leaves the old one") {
  folder.write("level", "7");
  begin(widget_drawing("g:pixel(ctx.values.level or 0, ctx.params.y or 0)"));
  // GCC 12's ThreadSanitizer can lose a signal that comes just as a thread first waits.
  REQUIRE(eventually_shows({0, 0, 1, 1}));
  configure(config("params = { y = 3 }\n[source.level]\ntype = 'file'\npath = 'level'"));
  process().signal(SIGHUP);
  CHECK(eventually_shows({7, 3, 1, 1}));

  configure(config("parms = {}"));
  process().signal(SIGHUP);
  CHECK(eventually_logs("the old configuration stays"));
  CHECK(inked_area(snapshot()) == Rect{7, 3, 1, 1});

  configure(std::string{one_module});
  process().signal(SIGHUP);
  CHECK(eventually_shows({}));
  CHECK(call(R"({"list_screens": {}})").screens().screens().empty());
  CHECK(call(R"({"get_values": {"names": ["level"]}})").values().readings().empty());
}

TEST_CASE("a reload names the changes that take a restart") {
  TestServer server{std::string{one_module}};
  server.configure(std::string{one_module} + "rotate = 180\n[lcdproc]\n[source.host]\ntype = 'host'");
  server.process().signal(SIGHUP);
  REQUIRE(server.eventually_logs("reloaded the screens"));
  CHECK(server.logged("[module] take a restart") == 1);
  CHECK(server.logged("[lcdproc] take a restart") == 1);
  CHECK(server.logged("take a restart") == 2);
}

TEST_CASE_FIXTURE(Scripted, "paneld --check finds a script that does not load") {
  folder.write("w.lua", "return {");
  const Ran ran = run({built("paneld"), "--check", "--config", configure(config())});
  CHECK(ran.status == 1);
  CHECK(ran.errors == Containing{"paneld.toml:12: widget w: w.lua:1:"});
}

TEST_CASE("an uploaded widget is stored until it is removed") {
  const std::string config = "state_dir = 'state'" + std::string{one_module};
  TestServer server{config};
  const auto script = server.folder.write("dot.lua", widget_drawing("g:pixel(ctx.params.x, #ctx.files.note)"));
  const auto note = server.folder.write("note", std::string{"a\0\xFF", 3});
  CHECK(
      server.ctl({"widget", "add", script, "--area", "10,10,9,9", "--param", "x=2", "--file", "note=" + note.string()})
          .status == 0);
  const Ran broken = server.ctl({"widget", "add", "--name", "dot", server.folder.write("broken.lua", "\nreturn }")});
  CHECK(broken.status == 1);
  CHECK(broken.errors == Containing{"dot.lua:2:"});

  CHECK(run({built("paneld"), "-c", server.folder / "paneld.toml"}).errors == Containing{"another paneld keeps"});

  CHECK(server.ctl({"widget", "add", "number", "--param", "format=byte"}).errors ==
        Containing{R"(did you mean "bytes"?)"});

  server.kill();
  server.start(config);
  CHECK(inked_area(server.snapshot()) == Rect{12, 13, 1, 1});
  CHECK(server.ctl({"widget", "list"}).output ==
        Containing{"dot     lcd    main    10,10,9,9  dot.lua  upload  running"});
  CHECK(server.ctl({"widget", "remove", "dot"}).status == 0);
  CHECK(count_dots(server.snapshot()) == 0);
  server.stop();
  server.start(config);
  CHECK(server.status().widgets().empty());
}

TEST_CASE("a preview touches no panel and gives the line of an error") {
  TestServer server{std::string{one_module}};
  const auto preview = [&](const std::string& body) {
    return server
        .call(R"({"preview_widget": {"widget": {"source": "return { draw = function(g)\n)" + body + R"( end }"}}})")
        .preview();
  };
  CHECK(inked_area(to_bitmap(preview("g:pixel(3, 4)").bitmap())) == Rect{3, 4, 1, 1});
  CHECK(preview("g:text(0, 0, 'a', { fnot = 1 })").problem() ==
        R"(preview.lua:2: text: "fnot" is no option; did you mean "font"?)");
  CHECK(preview("g.pixel(1, 1)").problem() == Containing{"with a colon"});
  CHECK(preview("\\n error({})").line() == 3);
  CHECK(count_dots(server.snapshot()) == 0);
}

TEST_CASE("an uploaded widget's new screen gets its turn at once, unless it is outranked") {
  TestServer server{"widget_timeout_s = 10" + std::string{one_module}};
  const auto add_dot_at = [&](int x) {
    const auto script = server.folder.write(fmt::format("dot{}.lua", x),
                                            fmt::format("return {{ draw = function(g) g:pixel({}, 0) end }}", x));
    CHECK(server.ctl({"widget", "add", script, "--screen", script.stem()}).status == 0);
    return inked_area(server.snapshot()).x;
  };
  server.call(R"({"draw": {"options": {"dwell_s": 1000}, "commands": [{"pixel": {"x": 1}}]}})");
  CHECK(add_dot_at(2) == 2);
  server.call(R"({"draw": {"options": {"priority": "HIGH"}}})");
  CHECK(add_dot_at(3) == 1);
}

}  // namespace
}  // namespace paneld
