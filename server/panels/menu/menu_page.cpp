#include "server/panels/menu/menu_page.hpp"

#include <cmath>

#include "server/drawing/graphics/shapes.hpp"
#include "server/drawing/graphics/text.hpp"
#include "server/panels/scene/overlays.hpp"

namespace paneld {
namespace {

constexpr Coord text_margin = 2;
constexpr Coord scroll_bar_room = 3;

Coord scaled(Coord length, double fraction) {
  return std::lround(static_cast<double>(length) * fraction);
}

/// Only the chosen line wraps, so that all of it can be read.
Bitmap row_of(const MenuLine& line, bool is_chosen, Size room, Font& font) {
  const std::string value = line.leads_on && line.value.empty() ? ">" : line.value;
  const Size value_size = measure_text(value, font);
  const Coord inner = std::max<Coord>(2, room.width - 2 * text_margin);
  const Coord spare = std::max(inner / 2, inner - measure_text(line.text, font).width - 2 * text_margin);
  const Coord value_width = std::min(value_size.width, spare);
  const Coord text_width = std::max<Coord>(1, inner - (value.empty() ? 0 : value_width + 2 * text_margin));
  const TextStyle style{.wrap = is_chosen, .ellipsis = true};
  const Size box{text_width, is_chosen ? room.height : 1};
  const Coord height =
      std::max({font.height(), value_size.height, text_metrics(line.text, font, style, box).size.height});

  Bitmap row{room.width, std::min(height, room.height)};
  if (is_chosen) Canvas{row}.fill(row.bounds());
  const Canvas ink = Canvas{row}.with_ink(is_chosen ? Ink::clear : Ink::set);
  draw_text(ink, {text_margin, 0, text_width, row.height()}, line.text, font, style);
  draw_text(ink, {text_margin + inner - value_width, 0, value_width, row.height()}, value, font, {.ellipsis = true});
  return row;
}

void draw_body(const Canvas& ink, Size room, const MenuList& list, Font& font) {
  const Size row_room{std::max<Coord>(1, room.width - scroll_bar_room), room.height};
  const auto count = std::ssize(list.lines);
  const auto chosen = static_cast<std::ptrdiff_t>(list.chosen);
  std::map<std::ptrdiff_t, Bitmap> rows;
  Coord used = 0;
  const auto add = [&](std::ptrdiff_t index) {
    if (index < 0 || index >= count) return false;
    Bitmap row = row_of(list.lines[index], index == chosen, row_room, font);
    if (used + row.height() > room.height) return false;
    used += row.height();
    return rows.emplace(index, std::move(row)).second;
  };
  // Outwards from the chosen line, which so stays near the middle.
  for (bool grew = add(chosen); grew;) {
    grew = add(rows.rbegin()->first + 1);
    grew = add(rows.begin()->first - 1) || grew;
  }
  for (Coord y = 0; const auto& [index, row] : rows) ink.stamp({0, std::exchange(y, y + row.height())}, row);
  if (std::ssize(rows) == count) return;
  const Coord thumb = std::max<Coord>(3, room.height * std::ssize(rows) / count);
  ink.fill({room.width - 2, (room.height - thumb) * chosen / (count - 1), 2, thumb});
}

void draw_body(const Canvas& ink, Size room, const MenuSlider& slider, Font& font) {
  const Coord bar_height = room.height < 32 ? 5 : 9;
  const bool has_ends = !slider.min_text.empty() || !slider.max_text.empty();
  const Coord top = std::max<Coord>(0, (room.height - bar_height - 2 - font.height() * (has_ends ? 2 : 1)) / 2);
  const Rect bar{text_margin, top + font.height() + 1, room.width - 2 * text_margin, bar_height};
  draw_text(ink, {room.width / 2, top}, slider.value, font, {Align::centre});
  draw_rectangle(ink, bar, Fill::outline);
  ink.fill({bar.x, bar.y, scaled(bar.width, slider.fraction), bar.height});
  draw_text(ink, {bar.x, bar.bottom() + 1, bar.width / 2, 0}, slider.min_text, font);
  draw_text(ink, {bar.x + bar.width / 2, bar.bottom() + 1, bar.width / 2, 0}, slider.max_text, font, {Align::end});
}

void draw_body(const Canvas& ink, Size room, const MenuSpelling& spelling, Font& font) {
  const Size chosen = measure_text(spelling.chosen, font);
  const Size cell{chosen.width + 2 * text_margin, chosen.height};
  const Coord before = measure_text(spelling.before, font).width + 1;
  const Coord top = std::max<Coord>(1, room.height / 2 - font.height());
  const Rect cursor{std::min(text_margin + before, room.width - text_margin - cell.width), top, cell.width,
                    cell.height};
  draw_text(ink, {cursor.x - before, top}, spelling.before, font);
  ink.fill(cursor);
  draw_text(ink.with_ink(Ink::clear), cursor, spelling.chosen, font, {Align::centre});
  draw_text(ink, {cursor.right() + 1, top}, spelling.after, font);
  const Coord below = cursor.bottom() + 2;
  draw_text(ink, {text_margin, below, room.width - 2 * text_margin, std::max<Coord>(1, room.height - below)},
            spelling.problem, font, {.wrap = true, .ellipsis = true});
}

void describe(MenuView& view, const MenuList& list) {
  for (const MenuLine& line : list.lines) {
    view.lines.push_back(line.text);
    if (!line.value.empty()) view.lines.back().append(": ").append(line.value);
  }
  view.chosen = list.chosen;
}

void describe(MenuView& view, const MenuSlider& slider) {
  view.lines = {slider.value};
}

void describe(MenuView& view, const MenuSpelling& spelling) {
  view.lines = {spelling.before + '[' + spelling.chosen + ']' + spelling.after};
  if (!spelling.problem.empty()) view.lines.push_back(spelling.problem);
}

}  // namespace

MenuView view_of(const MenuPage& page, Size panel, FontLibrary& fonts) {
  MenuView view{.title = page.title, .dots = Bitmap{panel}};
  const Canvas ink{view.dots};
  Font& font = *fonts.find("sans", is_low(panel) ? 6 : 7);
  const Coord heading = std::max(font.height(), measure_text(page.title, font).height);
  draw_text(ink, {0, 0, panel.width, heading}, page.title, font, {.horizontal = Align::centre, .ellipsis = true});
  ink.fill({0, is_low(panel) ? heading - 1 : heading, panel.width, 1});

  const Coord top = heading + (is_low(panel) ? 0 : 2);
  const Rect room{0, top, panel.width, std::max<Coord>(1, panel.height - top)};
  const auto show = [&](const auto& body) {
    draw_body(ink.region(room), room.size(), body, font);
    describe(view, body);
  };
  std::visit(show, page.body);
  return view;
}

}  // namespace paneld
