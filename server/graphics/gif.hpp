#pragma once

#include "server/graphics/image_decoder.hpp"

namespace paneld {

void decode_gif(std::string_view file, PixelBudget& budget, const FrameVisitor& visit);

}  // namespace paneld
