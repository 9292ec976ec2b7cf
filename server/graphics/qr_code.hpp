#pragma once

#include <optional>
#include <string>

#include "server/graphics/canvas.hpp"

namespace paneld {

enum class Correction { low, medium, quartile, high };

/// One dot for each square, without a margin. Empty if the text is empty or too long for a QR code.
std::optional<Bitmap> encode_qr_code(const std::string& text, Correction correction);

/// Replaces the dots under the code and its margin, which counts in squares.
void draw_qr_code(const Canvas& canvas, Point corner, const Bitmap& squares, Coord scale, Coord margin);

}  // namespace paneld
