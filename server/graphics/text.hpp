#pragma once

#include <string_view>

#include "server/graphics/canvas.hpp"
#include "server/graphics/fonts.hpp"

namespace paneld {

enum class Align { start, centre, end };

struct TextStyle {
  Align horizontal = Align::start;
  Align vertical = Align::start;
  bool wrap = false;
  Coord scale = 1;
};

/// Aligns and clips `text` in `box`. A width or height of 0 does not clip, and makes x or y the anchor.
void draw_text(const Canvas& canvas, const Rect& box, std::string_view text, Font& font, const TextStyle& style = {});

/// `box_width` matters only if the style wraps.
Size measure_text(std::string_view text, Font& font, const TextStyle& style = {}, Coord box_width = 0);

}  // namespace paneld
