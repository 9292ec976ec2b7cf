#pragma once

#include <span>
#include <string_view>

#include "server/graphics/canvas.hpp"

// The pictures that are not in a font.
namespace paneld::lcdproc {

/// Names in lower case, with their art: rows of '#' and '.', parted by spaces.
std::span<const std::pair<std::string_view, std::string_view>> icons();
/// From the canvas's origin. Like a character, it blanks its cells first.
void draw_icon(const Canvas& canvas, std::string_view art);

/// A digit three cells wide, or for 10 a colon one cell wide, centred in `height` dots from the canvas's origin.
void draw_big_number(const Canvas& canvas, Coord digit, Coord height);

}  // namespace paneld::lcdproc
