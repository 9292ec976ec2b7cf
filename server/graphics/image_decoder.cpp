#include "server/graphics/image_decoder.hpp"

#include <fmt/core.h>
#include <png.h>
#include <turbojpeg.h>

#include <memory>
#include <optional>

#include "server/graphics/gif.hpp"
#include "server/graphics/pbm.hpp"

namespace paneld {
namespace {

GreyImage decode_png(std::string_view file, PixelBudget& budget) {
  png_image png{};
  png.version = PNG_IMAGE_VERSION;
  const std::unique_ptr<png_image, decltype(&png_image_free)> cleanup{&png, png_image_free};
  const auto check = [&](int succeeded) {
    if (succeeded == 0) throw ImageError{fmt::format("is a damaged PNG file ({})", &png.message[0])};
  };
  check(png_image_begin_read_from_memory(&png, file.data(), file.size()));
  GreyImage image = budget.allocate({png.width, png.height});
  png.format = PNG_FORMAT_GRAY;
  png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
  const png_color white{255, 255, 255};
  check(png_image_finish_read(&png, &white, image.pixels.data(), 0, nullptr));
  return image;
}

GreyImage decode_jpeg(std::string_view file, PixelBudget& budget) {
  const std::unique_ptr<void, decltype(&tjDestroy)> decoder{tjInitDecompress(), tjDestroy};
  const auto check = [&](int status) {
    if (status != 0) throw ImageError{fmt::format("is an unreadable JPEG file ({})", tjGetErrorStr2(decoder.get()))};
  };
  const auto* bytes = reinterpret_cast<const unsigned char*>(file.data());
  int width = 0;
  int height = 0;
  int subsampling = 0;
  int colour_space = 0;
  check(tjDecompressHeader3(decoder.get(), bytes, file.size(), &width, &height, &subsampling, &colour_space));
  GreyImage image = budget.allocate({width, height});
  check(tjDecompress2(decoder.get(), bytes, file.size(), image.pixels.data(), width, 0, height, TJPF_GRAY,
                      TJFLAG_LIMITSCANS | TJFLAG_STOPONWARNING));
  return image;
}

}  // namespace

void PixelBudget::charge(Size size) {
  if (size.width <= 0 || size.height <= 0) throw ImageError{"is an image without pixels"};
  if (size.width > (limit_ - spent_) / size.height) {
    throw ImageTooLarge{fmt::format("is {}x{} pixels{}, over the limit of {} pixels; scale it down", size.width,
                                    size.height, spent_ > 0 ? " in each of many frames" : "", limit_)};
  }
  spent_ += size.width * size.height;
}

GreyImage PixelBudget::allocate(Size size) {
  charge(size);
  return {size, std::vector<std::uint8_t>(static_cast<std::size_t>(size.width * size.height), 255)};
}

void decode_frames(std::string_view file, PixelBudget& budget, const FrameVisitor& visit) {
  if (file.starts_with("GIF8")) {
    decode_gif(file, budget, visit);
  } else if (file.starts_with("\x89PNG")) {
    visit(decode_png(file, budget));
  } else if (file.starts_with("\xFF\xD8")) {
    visit(decode_jpeg(file, budget));
  } else if (file.starts_with("P1") || file.starts_with("P4")) {
    visit(decode_pbm(file, budget));
  } else {
    throw ImageError{"is not a PNG, JPEG, GIF or PBM file"};
  }
}

GreyImage decode_image(std::string_view file, PixelBudget& budget, std::size_t frame) {
  std::optional<GreyImage> found;
  std::size_t count = 0;
  decode_frames(file, budget, [&](const GreyImage& image) {
    if (count++ == frame) found = image;
    return !found;
  });
  if (!found) throw ImageError{fmt::format("has no frame {}: it has {}, counted from 0", frame, count)};
  return std::move(*found);
}

}  // namespace paneld
