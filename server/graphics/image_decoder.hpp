#pragma once

#include <chrono>
#include <functional>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "server/graphics/geometry.hpp"

namespace paneld {

/// Rows of greys from 0 (black) to 255 (white).
struct GreyImage {
  Size size;
  std::vector<std::uint8_t> pixels;
  std::chrono::milliseconds delay{};  ///< How long a frame of an animation shows.
};

class ImageError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

class ImageTooLarge : public ImageError {
  using ImageError::ImageError;
};

/// How many pixels may still be decoded. Sizes are charged before any memory is taken for them.
class PixelBudget {
 public:
  explicit PixelBudget(Coord pixels) : limit_{pixels} {}

  void charge(Size size);
  /// A white image, paid for.
  GreyImage allocate(Size size);
  Coord spent() const { return spent_; }

 private:
  Coord limit_;
  Coord spent_ = 0;
};

/// Gets each frame in turn, and tells whether it wants another.
using FrameVisitor = std::function<bool(const GreyImage&)>;

/// Decodes a PNG, JPEG, GIF or PBM file, with white behind transparent pixels. Throws ImageError.
void decode_frames(std::string_view file, PixelBudget& budget, const FrameVisitor& visit);
GreyImage decode_image(std::string_view file, PixelBudget& budget, std::size_t frame = 0);

}  // namespace paneld
