#include "server/panels/scene/overlays.hpp"

#include <cmath>

#include "server/drawing/graphics/shapes.hpp"
#include "server/drawing/graphics/text.hpp"

namespace paneld {
namespace {

constexpr TextStyle centred{.horizontal = Align::centre, .vertical = Align::centre};

Rect inset(const Rect& area, Coord margin) {
  return {area.x + margin, area.y + margin, area.width - 2 * margin, area.height - 2 * margin};
}

constexpr Coord box_padding = 3;
constexpr Coord bar_height = 5;

/// The first of these fonts in which `text` fits `room` when wrapped, or else the last.
Font& font_to_fit(std::string_view text, Size room, FontLibrary& fonts,
                  std::initializer_list<std::pair<const char*, Coord>> choices) {
  Font* font = nullptr;
  for (const auto& [name, size] : choices) {
    font = fonts.find(name, size);
    if (measure_text(text, *font, {.wrap = true}, room.width).height <= room.height) break;
  }
  return *font;
}

Font& title_font(Size panel, FontLibrary& fonts) {
  return is_low(panel) ? *fonts.find("sans", 6) : *fonts.find("sans-bold", 8);
}

/// The dark band with the title.
NotificationBox header_of(std::string_view title, bool has_others, Coord width, Font& font) {
  if (title.empty() && !has_others) return {{width, 0}};
  const Coord title_width =
      std::max<Coord>(1, width - 2 * box_padding - (has_others ? measure_text("+99", font).width : 0));
  // A height of one dot leaves one line.
  const TextStyle style{.vertical = Align::baseline, .ellipsis = true};
  const TextMetrics metrics = text_metrics(title, font, style, {title_width, 1});
  const Coord baseline = std::max(metrics.capitals + 2, metrics.above + 1);
  Bitmap header{width, baseline + std::max<Coord>(2, metrics.below + 1)};
  draw_rectangle(header, {0, 0, width, 2 * header.height()}, Fill::solid, 2);
  draw_text(Canvas{header}.with_ink(Ink::clear), {box_padding, baseline, title_width, 1}, title, font, style);
  return {std::move(header), baseline};
}

/// The icon and the text beside it, no higher than they need.
Bitmap body_of(const Notification& notification, Size room, FontLibrary& fonts) {
  const Coord side =
      notification.icon.empty() || room.height < 8 ? 0 : std::min<Coord>({20, room.height, room.width / 3});
  const Coord indent = side > 0 ? side + box_padding + 1 : 0;
  const Size text_room{std::max<Coord>(1, room.width - indent), std::max<Coord>(1, room.height)};
  Font& font = font_to_fit(notification.text, text_room, fonts, {{"sans", 8}, {"sans", 6}, {"5x7", 0}});
  const TextStyle style{side > 0 ? Align::start : Align::centre, Align::baseline, true, 1, true};
  const TextMetrics metrics = text_metrics(notification.text, font, style, text_room);
  const Coord lines = metrics.above + metrics.last_baseline - metrics.baseline + metrics.below;

  Bitmap body{room.width, std::max(side, lines)};
  const Coord icon_x = notification.text.empty() ? (room.width - side) / 2 : 0;
  if (side > 0)
    Canvas{body}.stamp({icon_x, (body.height() - side) / 2}, fonts.icons().picture(notification.icon, side));
  draw_text(body, {indent, (body.height() - lines) / 2 + metrics.above, text_room.width, text_room.height},
            notification.text, font, style);
  return body;
}

void draw_progress(const Canvas& ink, const Rect& bar, double percent) {
  draw_rectangle(ink, bar, Fill::outline);
  ink.fill({bar.x, bar.y, std::lround(static_cast<double>(bar.width) * percent / 100), bar.height});
}

NotificationBox box_for(const Notification& notification, bool has_others, Size panel, FontLibrary& fonts) {
  const Coord padding = is_low(panel) ? 2 : box_padding;
  const Coord width = std::max<Coord>(2 * box_padding + 1, panel.width - 10);
  const auto [header, baseline] = header_of(notification.title, has_others, width, title_font(panel, fonts));
  const Coord footer = notification.progress ? bar_height + padding : 0;
  const Coord most_height = panel.height - (is_low(panel) ? 0 : 4) - header.height() - footer - 2 * padding;
  const Bitmap body = body_of(notification, {width - 2 * box_padding, most_height}, fonts);
  const Coord below_header = (body.height() > 0 ? body.height() + padding : 0) + footer;

  Bitmap box{width, header.height() + (below_header > 0 ? below_header + padding : 0)};
  const Canvas ink{box};
  draw_rectangle(ink, box.bounds(), Fill::outline, 2);
  ink.stamp({}, header);
  ink.stamp({box_padding, header.height() + padding}, body);
  if (notification.progress) {
    draw_progress(ink, {box_padding, box.height() - footer, body.width(), bar_height}, *notification.progress);
  }
  return {std::move(box), baseline};
}

}  // namespace

NotificationBoxes boxes_for(const Notification& notification, Size panel, FontLibrary& fonts) {
  return {box_for(notification, false, panel, fonts), box_for(notification, true, panel, fonts)};
}

void draw_notification(Bitmap& picture, const Notification& notification, std::size_t count, FontLibrary& fonts) {
  if (!notification.boxes) notification.boxes = boxes_for(notification, picture.size(), fonts);
  const auto& [dots, baseline] = count > 1 ? notification.boxes->among_others : notification.boxes->alone;
  const Rect box{(picture.width() - dots.width()) / 2, std::max<Coord>(0, (picture.height() - dots.height()) / 2),
                 dots.width(), dots.height()};
  const Canvas blank = Canvas{picture}.with_ink(Ink::clear);
  draw_rectangle(blank, inset(box, -2), Fill::solid, 4);
  Canvas{picture}.stamp(box.corner(), dots);
  if (count == 1) return;
  draw_text(blank, {box.right() - box_padding, box.y + baseline},
            '+' + std::to_string(std::min<std::size_t>(count - 1, 99)), title_font(picture.size(), fonts),
            {Align::end, Align::baseline});
}

Bitmap problem_picture(Size size, std::string_view problem, FontLibrary& fonts) {
  Bitmap picture{size};
  const Canvas ink{picture};
  const Rect mark{0, 0, 6, size.height};
  ink.fill(mark);
  draw_text(ink.with_ink(Ink::clear), {1, 0, 5, size.height}, "!", *fonts.find("5x7"), centred);
  const Rect room{mark.width + 2, 0, std::max<Coord>(1, size.width - mark.width - 2), size.height};
  draw_text(ink, room, problem, font_to_fit(problem, room.size(), fonts, {{"sans", 6}, {"5x7", 0}, {"4x6", 0}}),
            {.wrap = true});
  return picture;
}

}  // namespace paneld
