#include <fmt/core.h>

#include "server/base/text/unicode.hpp"
#include "server/drawing/graphics/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/dice.hpp"
#include "tests/support/pictures.hpp"

namespace paneld {
namespace {

struct Polyglot {
  FontLibrary fonts;

  Bitmap set(std::string_view text, const char* font = "6x10", const TextStyle& style = {}) {
    Bitmap dots{200, 64};
    draw_text(dots, {}, text, *fonts.find(font), style);
    return dots;
  }

  /// The characters one by one from the left, with no help from their neighbours.
  Bitmap spelt(std::u32string_view characters, const char* name) {
    Bitmap dots{200, 64};
    FontFile& file = fonts.find(name)->own();
    Coord x = 0;
    for (const char32_t character : characters) {
      REQUIRE(file.has(character));
      const Glyph& glyph = file.glyph(file.index_of(character));
      Canvas{dots}.stamp({x + glyph.left, file.ascent() - glyph.top}, glyph.dots);
      x += glyph.advance;
    }
    return dots;
  }

  std::vector<std::string> lines(std::string_view text, Size box, const TextStyle& style = {.wrap = true}) {
    return text_lines(text, *fonts.find("6x10"), style, box);
  }
};

using Lines = std::vector<std::string>;

TEST_CASE_FIXTURE(Polyglot, "decomposed text draws as composed text does") {
  CHECK(set("Cafe\u0301 Mu\u0308ller") == spelt(U"Café Müller", "6x10"));
  CHECK(set("\u1112\u1161\u11AB") == set("한"));
  CHECK(measure_text("q\u0303", *fonts.find("10x20")).width == 10);
  CHECK(count_dots(set("q\u0303", "10x20")) > count_dots(set("q", "10x20")));
}

TEST_CASE_FIXTURE(Polyglot, "Hebrew runs from the right, with its figures and brackets the right way round") {
  CHECK(set("שלום (12) abc") == spelt(U"abc (12) \u05DD\u05D5\u05DC\u05E9", "6x10"));
  CHECK(set("a שלום b") == spelt(U"a \u05DD\u05D5\u05DC\u05E9 b", "6x10"));
  CHECK(lines("אב גד הו", {32, 0}) == Lines{"אב גד", "הו"});
}

TEST_CASE_FIXTURE(Polyglot, "Arabic letters join") {
  CHECK(set("مرحبا", "9x15") == spelt(U"\uFE8E\uFE92\uFEA3\uFEAE\uFEE3", "9x15"));
  CHECK(set("سلام", "9x15") == spelt(U"\uFEE1\uFEFC\uFEB3", "9x15"));
  CHECK(set("مرحبا", "6x10") == set("مرحبا", "9x15"));

  fonts = FontLibrary{{.fonts = {{"dejavu", "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", 20}}}};
  CHECK(set("مرحبا", "dejavu") == spelt(U"\uFE8E\uFE92\uFEA3\uFEAE\uFEE3", "dejavu"));
  // No kerning and no ligatures, which would move the dots of released drawings.
  CHECK(set("AV fi Ω", "dejavu") == spelt(U"AV fi Ω", "dejavu"));
}

TEST_CASE_FIXTURE(Polyglot, "other scripts and emoji need no configuration, and their lines make room") {
  const Bitmap box = set("\U0010FFFD");
  for (const std::string text : {"温", "简", "の", "한", "😀", "ก", "न"}) {
    CAPTURE(text);
    CHECK(set(text) != box);
    const Size line = measure_text(text, *fonts.find("6x10"));
    CHECK(inked_area(set(text)).bottom() <= line.height);
    CHECK(count_dots(set(fmt::format("{0}\n{0}", text))) == 2 * count_dots(set(text)));
    Bitmap lower{200, 64};
    draw_text(lower, {0, 20}, text, *fonts.find("6x10"));
    CHECK(count_dots(lower) == count_dots(set(text)));
  }
  CHECK(measure_text("a\n温", *fonts.find("6x10")).height == 10 + 13);
  CHECK(set("温", "6x10", {.keep_height = true}) == box);
  CHECK(set("👍🏽") == set("👍"));
  CHECK(set("❤\uFE0F") == set("❤"));
}

TEST_CASE_FIXTURE(Polyglot, "a font that is too small for a character shows its nearest equal") {
  CHECK(set("21℃", "4x6") == set("21°C", "4x6"));
  CHECK(set("Việt") == set("Viêt"));
  CHECK(set("3:45\u202FPM") == set("3:45 PM"));
  CHECK(set("10⁴", "sans") != set("104", "sans"));
  CHECK(set("≠", "sans") != set("=", "sans"));
}

TEST_CASE_FIXTURE(Polyglot, "lines are wrapped and cut at whole characters") {
  CHECK(lines("温度は高い。確認", {60, 0}) == Lines{"温度は高", "い。確認"});
  CHECK(lines("q\u0303q\u0303q\u0303", {12, 0}) == Lines{"q\u0303q\u0303", "q\u0303"});
  CHECK(lines("Backup is done", {48, 0}, {.ellipsis = true}) == Lines{"Backup…"});
  CHECK(lines("Backup", {36, 0}, {.ellipsis = true}) == Lines{"Backup"});
  CHECK(lines("one two three four", {30, 20}, {.wrap = true, .ellipsis = true}) == Lines{"one", "two…"});
  CHECK(lines("one\ntwo", {30, 10}, {.ellipsis = true}) == Lines{"one…"});
}

TEST_CASE_FIXTURE(Polyglot, "terminal escapes are never drawn") {
  CHECK(set("\x1B[1;31mred\x1B(B\x1B[m \x1B]8;;http://x\x1B\\link\x1B]8;;\x1B\\\r") == set("red link"));
}

TEST_CASE_FIXTURE(Polyglot, "the proportional fonts have capitals of the size asked for, or the next smaller") {
  for (const char* name : {"sans", "sans-bold"}) {
    for (const Coord size : {6, 8, 9, 11, 14}) {
      CHECK(fonts.find(name, size)->capitals() == size);
      CHECK(measure_text("11:14", *fonts.find(name, size)).width ==
            measure_text("08:56", *fonts.find(name, size)).width);
    }
    CHECK(fonts.find(name, 1)->capitals() == 6);
    CHECK(fonts.find(name, 13)->capitals() == 11);
    for (Coord size = 16; size < 100; ++size) {
      CAPTURE(size);
      Font& font = *fonts.find(name, size);
      CHECK((font.capitals() == size || font.capitals() == size - 1));
      CHECK(measure_text("11:11", font).width == measure_text("08:56", font).width);
    }
  }
  CHECK(fonts.find("6x10", 9) == nullptr);
  Bitmap dots{40, 40};
  draw_text(dots, {0, 30}, "H", *fonts.find("sans", 11), {.vertical = Align::baseline});
  CHECK(inked_area(dots).bottom() == 30);
}

TEST_CASE_FIXTURE(Polyglot, "icons come by name at any size, and fill their square") {
  Icons& icons = fonts.icons();
  for (const Coord side : {12, 20, 47, 512}) {
    const Rect ink = inked_area(icons.picture("mdi:server", side));
    CHECK(ink.height >= side - 1);
    CHECK(std::abs(ink.x - (side - ink.right())) <= 1);
  }
  CHECK(icons.picture("door-open", 20) == icons.picture("mdi:door-open", 20));
  CHECK(icons.picture("door-open", 20) != icons.picture("door", 20));
  CHECK_FALSE(icons.has("termometer"));
  CHECK(icons.complaint_about("mdi:termometer").ends_with("did you mean \"thermometer\"?"));
}

TEST_CASE_FIXTURE(Polyglot, "the icons' font is shared between libraries, and counts in their fingerprint") {
  const auto descriptors = [] { return std::distance(std::filesystem::directory_iterator{"/proc/self/fd"}, {}); };
  const auto before = descriptors();
  FontLibrary other{{}, fonts.files()};
  CHECK(descriptors() == before);
  CHECK(other.icons().has("door"));
  CHECK(fonts.fingerprint().find(fmt::format("{} ", file_size(catalogue::icon_file()))) != std::string::npos);
}

TEST_CASE_FIXTURE(Polyglot, "any mixture of scripts wraps within its width, and loses no character") {
  const std::u32string parts = U"ab 1.(שלום)سلامـ温の、한😀\u200D\u0301\u0E31กन्\u202E\u2067\u200B\uFE0F🇩";
  Dice dice{16};
  for (int round = 0; round < 300; ++round) {
    std::u32string codes;
    for (auto count = dice.roll(1, 30); count > 0; --count) codes += dice.pick(parts);
    // A mark on a space goes with that space at the end of a line.
    for (std::size_t at = 1; at < codes.size(); ++at) codes[at] = codes[at - 1] == ' ' ? U'x' : codes[at];
    const std::string text = encode_utf8(codes);
    CAPTURE(text);
    const auto without_spaces = [](const Lines& all) {
      std::string joined;
      for (const std::string& line : all) joined += line;
      std::erase(joined, ' ');
      return joined;
    };
    CHECK(without_spaces(lines(text, {100, 0})) == without_spaces(lines(text, {})));
    CHECK(measure_text(text, *fonts.find("6x10"), {.wrap = true}, 100).width <= 100);
    set(text, "sans");
  }
}

}  // namespace
}  // namespace paneld
