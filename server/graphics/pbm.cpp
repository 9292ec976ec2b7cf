#include "server/graphics/pbm.hpp"

#include <fmt/core.h>

#include <charconv>

namespace paneld {
namespace {

void skip_blanks_and_comments(std::string_view& text) {
  for (;;) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n\v\f"), text.size()));
    if (!text.starts_with('#')) return;
    text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
  }
}

Coord take_dimension(std::string_view& text) {
  skip_blanks_and_comments(text);
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  if (error != std::errc{}) throw ImageError{"is a damaged PBM file (its header has no size)"};
  text.remove_prefix(end - text.begin());
  return number;
}

}  // namespace

GreyImage decode_pbm(std::string_view file, PixelBudget& budget) {
  std::string_view rest = file.substr(2);
  const Size size{take_dimension(rest), take_dimension(rest)};
  GreyImage image = budget.allocate(size);
  if (file.starts_with("P4")) {
    if (std::ssize(rest) < 1 + packed_size(size)) throw ImageError{"is a damaged PBM file (it ends early)"};
    const Bitmap dots = unpack_rows(rest.substr(1), size);
    for_each_dot(dots.bounds(), [&](Point dot) { image.pixels[dot.y * size.width + dot.x] = dots.at(dot) ? 0 : 255; });
    return image;
  }
  for (std::uint8_t& pixel : image.pixels) {
    skip_blanks_and_comments(rest);
    if (!rest.starts_with('0') && !rest.starts_with('1')) throw ImageError{"is a damaged PBM file (expected 0 or 1)"};
    pixel = rest.front() == '1' ? 0 : 255;
    rest.remove_prefix(1);
  }
  return image;
}

std::string encode_pbm(const Bitmap& bitmap) {
  return fmt::format("P4\n{} {}\n", bitmap.width(), bitmap.height()) + pack_rows(bitmap);
}

}  // namespace paneld
