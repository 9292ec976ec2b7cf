#pragma once

#include "server/graphics/bitmap.hpp"
#include "server/graphics/image_decoder.hpp"

namespace paneld {

/// Plain (P1) or raw (P4).
GreyImage decode_pbm(std::string_view file, PixelBudget& budget);
std::string encode_pbm(const Bitmap& bitmap);

}  // namespace paneld
