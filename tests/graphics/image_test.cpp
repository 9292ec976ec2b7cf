#include "server/graphics/image.hpp"

#include <turbojpeg.h>

#include <memory>

#include "server/graphics/gif_writer.hpp"
#include "server/graphics/pbm.hpp"
#include "server/graphics/qr_code.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/dice.hpp"
#include "tests/support/pictures.hpp"

namespace paneld {
namespace {

ColourImage enlarged(const Bitmap& dots) {
  ColourImage image{{8 * dots.width(), 8 * dots.height()}};
  for_each_dot({0, 0, image.size.width, image.size.height}, [&](Point pixel) {
    image.bytes.insert(image.bytes.end(), 3, dots.at({pixel.x / 8, pixel.y / 8}) ? 0 : 255);
  });
  return image;
}

std::string encode_jpeg(const ColourImage& image) {
  const std::shared_ptr<void> encoder{tjInitCompress(), tjDestroy};
  unsigned char* bytes = nullptr;
  unsigned long size = 0;
  tjCompress2(encoder.get(), image.bytes.data(), static_cast<int>(image.size.width), 0,
              static_cast<int>(image.size.height), TJPF_RGB, &bytes, &size, TJSAMP_444, 90, 0);
  const std::shared_ptr<unsigned char> owner{bytes, tjFree};
  return {bytes, bytes + size};
}

std::vector<std::string> in_every_format(const Bitmap& dots) {
  return {encode_png(enlarged(dots)), encode_jpeg(enlarged(dots)), encode_pbm(dots),
          encode_gif(1, [&](std::size_t) { return GifFrame{enlarged(dots)}; })};
}

Bitmap drawn(std::string_view file, Size size, const ImageStyle& style = {.dither = Dither::threshold}, int frame = 0) {
  PixelBudget budget{100'000};
  Bitmap dots{size};
  draw_image(dots, dots.bounds(), decode_image(file, budget, frame), style);
  return dots;
}

TEST_CASE("each image format is decoded and scaled") {
  const Bitmap dots = picture({"#..#", "##.."});
  for (const std::string& file : in_every_format(dots)) CHECK(drawn(file, {4, 2}) == dots);
  CHECK(drawn("P1 # comment\n4 2\n1 0 0 1\n1100", {4, 2}) == dots);
}

TEST_CASE("an image is contained or cropped or stretched") {
  const std::string file = encode_pbm(picture({"#.##", "##.#"}));
  const auto fitted = [&](Fit fit, Size size) { return drawn(file, size, {fit, Dither::threshold}); };
  CHECK(fitted(Fit::contain, {6, 2}) == picture({".#.##.", ".##.#."}));
  CHECK(fitted(Fit::cover, {2, 2}) == picture({".#", "#."}));
  CHECK(fitted(Fit::stretch, {8, 2}) == picture({"##..####", "####..##"}));
}

TEST_CASE("dithering keeps a grey's darkness and a threshold does not") {
  const std::string grey = encode_png({{32, 32}, std::vector<std::uint8_t>(3 * 32 * 32, 191)});
  CHECK(count_dots(drawn(grey, {32, 32}, {.dither = Dither::ordered})) == 256);
  CHECK(std::abs(count_dots(drawn(grey, {32, 32}, {.dither = Dither::floyd_steinberg})) - 256) < 20);
  CHECK(count_dots(drawn(grey, {32, 32}, {.dither = Dither::threshold})) == 0);
  CHECK(count_dots(drawn(grey, {32, 32}, {.dither = Dither::threshold, .threshold = 192})) == 1024);
}

TEST_CASE("the frames of a GIF build on each other") {
  const std::vector frames{picture({"#..", "..#"}), picture({"##.", "..#"})};
  const std::string file = encode_gif(2, [&](std::size_t index) { return GifFrame{enlarged(frames[index]), 0.5}; });
  CHECK(drawn(file, {3, 2}, {.dither = Dither::threshold}, 1) == frames[1]);
  CHECK(failure_of([&] { drawn(file, {3, 2}, {}, 2); }) == Containing{"frame"});
}

TEST_CASE("an image's size is checked before it is decoded") {
  for (const std::string& file : in_every_format(Bitmap{4, 4})) {
    PixelBudget budget{15};
    CHECK_THROWS_AS(decode_image(file, budget), ImageTooLarge);
  }
  CHECK_THROWS_AS(drawn("P4 2000000000 2000000000\n", {1, 1}), ImageTooLarge);
}

TEST_CASE("a damaged image gives a picture or an ImageError") {
  Dice dice{3};
  for (const std::string& file : in_every_format(picture({"#..#", "##.."}))) {
    int refused = 0;
    for (int round = 0; round < 300; ++round) {
      std::string damaged = file.substr(0, round % 3 == 0 ? dice.roll(1, std::ssize(file)) : file.size());
      damaged[dice.roll(0, std::ssize(damaged) - 1)] = static_cast<char>(dice.bits());
      try {
        drawn(damaged, {4, 2});
      } catch (const ImageError&) {
        ++refused;
      }
    }
    CHECK(refused > 0);
  }
}

TEST_CASE("a QR code has its finder patterns inside a blank margin") {
  Bitmap dots{25, 25};
  Canvas{dots}.fill(dots.bounds());
  draw_qr_code(dots, {}, encode_qr_code("paneld", Correction::low).value(), 1, 2);
  CHECK(inked_area(dots) == Rect{2, 2, 21, 21});
  const Bitmap finder = picture({"#######", "#.....#", "#.###.#", "#.###.#", "#.###.#", "#.....#", "#######"});
  for (const Point corner : {Point{2, 2}, {16, 2}, {2, 16}}) CHECK(cropped(dots, {corner.x, corner.y, 7, 7}) == finder);
  CHECK(!encode_qr_code(std::string(4000, 'x'), Correction::low));
}

TEST_CASE("the dots of a photograph can be read back") {
  const Bitmap dots = picture({"#..#", "##.."});
  const GlassLook look{dots.bounds(), 1.2, 0.9, 0.9, 0x2040D0, 0xE0F0FF};
  for (const int scale : {2, 5, 16}) {
    PixelBudget budget{1'000'000};
    CHECK(read_dots(decode_image(encode_png(photograph(dots, {&look, 1}, scale)), budget), look) == dots);
  }
}

}  // namespace
}  // namespace paneld
