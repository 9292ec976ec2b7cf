#include <fmt/core.h>

#include "server/base/runtime/installation.hpp"
#include "tests/scripts/rendering.hpp"

namespace paneld {
namespace {

/// A widget, its area, and its arguments, in which @ stands for the words.
struct Showing {
  std::string widget;
  std::string size;
  Names arguments;

  Bitmap with(const std::string& words) const {
    Names all{widget, "--area", "0,0," + size};
    for (std::string argument : arguments) {
      for (std::size_t at = 0; (at = argument.find('@')) != std::string::npos;) argument.replace(at, 1, words);
      all.push_back(argument);
    }
    return rendered(all);
  }
};

std::vector<Showing> showings() {
  const Names labelled{"--set", "value=42", "--param", R"(label="@")"};
  const Names three{"--param", "value=v", "--set", R"(v=[{"name":"@","value":1},{"name":"@","value":1},1])"};
  return {{"number", "128,64", labelled},
          {"number", "128,32", labelled},
          {"bar", "128,32", labelled},
          {"dial", "128,64", labelled},
          {"dial", "128,32", labelled},
          {"graph", "128,32", labelled},
          {"table", "128,64", three},
          {"table", "128,32", {"--set", "a=1", "--param", R"(title="@")"}},
          {"status", "128,64", three},
          {"log", "128,64", {"--set", R"(log=["gjpqy","@","@","Ädhkl"])"}},
          {"log", "128,32", {"--set", R"(log="gjpqy\n@")", "--param", "wrap=true"}},
          {"marquee", "128,17", {"--param", R"(text="@")"}},
          {"clock", "128,64", {"--param", R"(date="@")"}},
          {"host", "128,64", {"--set", R"(host={"name":"@","cpu":50})"}},
          {"weather", "128,64", {"--set", R"(weather={"name":"@","value":3,"sky":"fog"})"}}};
}

/// The words as one `g:text` draws them, in each of the faces that a label may have.
std::vector<Bitmap> specimens_of(const std::string& words) {
  const Scratch folder;
  const auto script = folder.write("specimens.lua", R"(return { draw = function(g, ctx)
    for index, size in ipairs({ 6, 8, 9, 11 }) do
      local style = { font = size > 8 and "sans-bold" or "sans", size = size, valign = "baseline" }
      g:text((index - 1) % 2 * 96 + 2, (index - 1) // 2 * 32 + 22, ctx.params.words, style)
    end
  end })");
  const Bitmap sheet = rendered({script, "--profile", "pdd-19264-05", "--param", "words=" + words});
  std::vector<Bitmap> specimens;
  for (Coord index = 0; index < 4; ++index) {
    const Bitmap cell = cropped(sheet, {index % 2 * 96, index / 2 * 32, 96, 32});
    REQUIRE(count_dots(cell) > 0);
    specimens.push_back(cropped(cell, inked_area(cell)));
  }
  return specimens;
}

bool contains(const Bitmap& whole, const Bitmap& part) {
  const auto is_at = [&](Coord left, Coord top) {
    for (Coord y = 0; y < part.height(); ++y) {
      for (Coord x = 0; x < part.width(); ++x) {
        if (part.at({x, y}) != whole.at({left + x, top + y})) return false;
      }
    }
    return true;
  };
  for (Coord top = 0; top + part.height() <= whole.height(); ++top) {
    for (Coord left = 0; left + part.width() <= whole.width(); ++left) {
      if (is_at(left, top)) return true;
    }
  }
  return false;
}

TEST_CASE("words of any script show whole, with nothing printed over them") {
  for (const std::string words : {"温度計", "온도", "שלום 12", "مرحبا", "ที่นี่", "🔥 up", "Ångström"}) {
    const std::vector<Bitmap> specimens = specimens_of(words);
    for (const Showing& showing : showings()) {
      INFO(words, " in ", showing.widget, " at ", showing.size);
      const Bitmap drawn = showing.with(words);
      CHECK(std::ranges::any_of(specimens, [&](const Bitmap& specimen) { return contains(drawn, specimen); }));
    }
  }
}

TEST_CASE("terminal escapes never show, and an accent may follow its letter") {
  for (const Showing& showing : showings()) {
    INFO(showing.widget, " at ", showing.size);
    CHECK(showing.with(R"(\u001b(B\u001b[mCafe\u0301 \u001b]8;;http://x\u001b\\link\u001b]8;;\u001b\\)") ==
          showing.with("Café link"));
  }
}

TEST_CASE("many long texts that are not ASCII stay within a drawing's limits") {
  const Scratch folder;
  std::string entries;
  for (int number = 0; number < 100; ++number) {
    entries += fmt::format(R"({{"name": "{0}{1}", "value": "{1}{0}"}},)", repeated("Café ", 82), number);
  }
  const auto values = folder.write("v.json", R"({"v": [)" + entries + "0]}");
  for (const char* widget : {"table", "status", "log", "marquee"}) {
    CHECK(count_dots(rendered({widget, "--param", "value=v", "--values", values})) > 0);
  }
}

TEST_CASE("a marquee shows the start of a text that is read from the right") {
  const auto start_of = [](const std::string& words) {
    return rendered({"marquee", "--area", "0,0,40,16", "--param", "text=" + repeated("שלום ", 9) + words});
  };
  CHECK(start_of("אב") == start_of("גדל"));
}

TEST_CASE("a dial and an analog clock are round on the glass") {
  for (const auto& [profile, aspect] : {std::pair{"pdd-12864-05", 0.60 / 0.44}, std::pair{"pdd-19264-05", 1.0}}) {
    const std::string shown = profile;
    CAPTURE(shown);
    const Rect clock = inked_area(rendered({"analog_clock", "--profile", profile}));
    CHECK(std::abs(clock.width - clock.height * aspect) < 2);
    const Rect dial = inked_area(rendered({"dial", "--profile", profile, "--param", R"(label="")"}));
    const double radii_high = 1.5;
    CHECK(std::abs(dial.width / 2.0 - dial.height / radii_high * aspect) < 2);
  }
}

TEST_CASE("a clock keeps the time of its zone") {
  for (const char* widget : {"clock", "analog_clock"}) {
    CHECK(rendered({widget, "--param", "zone=Asia/Tokyo"}) == rendered({widget, "--time", "2026-03-14T19:08:42"}));
  }
}

TEST_CASE("--timezone knows the zones that a widget knows") {
  const Bitmap in_new_york = rendered({"clock", "--time", "1970-01-01T19:00"});
  for (const char* zone :
       {"America/New York", "Etc/GMT+5", "EST5EDT,M3.2.0/2,M11.1.0", "/usr/share/zoneinfo/Etc/GMT+5"}) {
    CHECK(rendered({"clock", "--time", "0", "--timezone", zone}) == in_new_york);
  }
  CHECK(render({"clock", "--timezone", "Asia/Tokio"}).errors == Containing{R"(did you mean "Asia/Tokyo"?)"});
  for (const char* zone : {"Europe", "Etc/GMT+99", "zone.tab"}) {
    CHECK(render({"clock", "--timezone", zone}).errors == Containing{"there is no time zone"});
  }
}

TEST_CASE("a widget that names days asks for its locale") {
  for (const char* widget : {"clock", "weather"}) {
    CHECK(render(Names{widget, "--param", "locale=xx_YY"} + sample_values()).errors ==
          Containing{R"(no locale "xx_YY")"});
  }
}

TEST_CASE("the weather makes room for tall names of days") {
  const Scratch folder;
  std::filesystem::copy(Installation{}.widgets() / "weather.lua", folder / "subject.lua");
  const auto script = folder.write("korean.lua", R"(
    require("paneld.time").format = function() return "토" end
    return require("subject"))");
  CHECK(contains(rendered(Names{script} + sample_values()), specimens_of("토").front()));
}

TEST_CASE("a number takes its icon from a param or a record, and does without one that a record misnames") {
  const auto with_icon = [](const std::string& icon, const Names& more = {}) {
    return rendered(Names{"number", "--set", R"(value={"name":"Fan","value":3,"icon":")" + icon + "\"}"} + more);
  };
  const Bitmap without = with_icon("");
  CHECK(with_icon("mdi:fan") != without);
  CHECK(with_icon("mdi:fan") == with_icon("mdi:home", {"--param", "icon=fan"}));
  CHECK(with_icon("mdi:fan", {"--param", R"(icon="")"}) == without);
  CHECK(with_icon("mdi:of-a-later-release") == without);
}

}  // namespace
}  // namespace paneld
