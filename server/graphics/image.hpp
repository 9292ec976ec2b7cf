#pragma once

#include "server/graphics/canvas.hpp"
#include "server/graphics/image_decoder.hpp"

namespace paneld {

enum class Fit { contain, cover, stretch };
enum class Dither { floyd_steinberg, ordered, threshold };

struct ImageStyle {
  Fit fit = Fit::contain;
  Dither dither = Dither::floyd_steinberg;
  int threshold = 128;
};

/// Scales `image` into `box`, and replaces the dots under it; dark pixels turn dots on. A width or height of 0
/// follows from the image's proportions. Gives the area that changed.
Rect draw_image(const Canvas& canvas, const Rect& box, const GreyImage& image, const ImageStyle& style = {});

}  // namespace paneld
