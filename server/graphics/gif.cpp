#include "server/graphics/gif.hpp"

#include <fmt/core.h>
#include <gif_lib.h>

#include <memory>

namespace paneld {
namespace {

/// Reads record by record: DGifSlurp would take memory for every frame before any size is checked.
class GifReader {
 public:
  GifReader(std::string_view file, PixelBudget& budget) : unread_{file}, budget_{budget} {
    int error = 0;
    gif_.reset(DGifOpen(&unread_, read_bytes, &error));
    if (!gif_) fail(error);
    screen_ = budget.allocate({gif_->SWidth, gif_->SHeight});
  }

  void visit_frames(const FrameVisitor& visit) {
    for (GifRecordType record{}; record != TERMINATE_RECORD_TYPE;) {
      check(DGifGetRecordType(gif_.get(), &record));
      if (record == EXTENSION_RECORD_TYPE) read_extension();
      if (record == IMAGE_DESC_RECORD_TYPE && !read_frame(visit)) return;
    }
  }

 private:
  static constexpr GraphicsControlBlock no_control{DISPOSAL_UNSPECIFIED, false, 0, NO_TRANSPARENT_COLOR};

  struct Close {
    void operator()(GifFileType* gif) const { DGifCloseFile(gif, nullptr); }
  };

  static int read_bytes(GifFileType* gif, GifByteType* into, int wanted) {
    auto& unread = *static_cast<std::string_view*>(gif->UserData);
    const std::size_t count = unread.copy(reinterpret_cast<char*>(into), wanted);
    unread.remove_prefix(count);
    return static_cast<int>(count);
  }

  [[noreturn]] static void fail(int error) {
    const char* reason = GifErrorString(error);
    throw ImageError{fmt::format("is a damaged GIF file ({})", reason != nullptr ? reason : "it ends early")};
  }

  void check(int status) const {
    if (status == GIF_ERROR) fail(gif_->Error);
  }

  void read_extension() {
    int code = 0;
    GifByteType* block = nullptr;
    check(DGifGetExtension(gif_.get(), &code, &block));
    if (code == GRAPHICS_EXT_FUNC_CODE && block != nullptr) DGifExtensionToGCB(block[0], block + 1, &control_);
    while (block != nullptr) check(DGifGetExtensionNext(gif_.get(), &block));
  }

  bool read_frame(const FrameVisitor& visit) {
    check(DGifGetImageDesc(gif_.get()));
    const Rect area{gif_->Image.Left, gif_->Image.Top, gif_->Image.Width, gif_->Image.Height};
    const Rect visible = area & Rect{0, 0, screen_.size.width, screen_.size.height};
    if (area.empty() || visible != area) fail(D_GIF_ERR_IMAGE_DEFECT);
    if (frames_++ > 0) budget_.charge(screen_.size);

    const auto before = control_.DisposalMode == DISPOSE_PREVIOUS ? screen_.pixels : std::vector<std::uint8_t>{};
    if (gif_->Image.Interlace) {
      for (const auto& [first, stride] : {std::pair{0, 8}, {4, 8}, {2, 4}, {1, 2}}) read_rows(area, first, stride);
    } else {
      read_rows(area, 0, 1);
    }
    // Browsers show frames with next to no delay for a tenth of a second, and files are made for that.
    screen_.delay = std::chrono::milliseconds{control_.DelayTime > 1 ? 10 * control_.DelayTime : 100};
    const bool wants_more = visit(screen_);

    if (!before.empty()) screen_.pixels = before;
    if (control_.DisposalMode == DISPOSE_BACKGROUND) for_each_dot(area, [&](Point at) { pixel(at) = 255; });
    control_ = no_control;
    return wants_more;
  }

  void read_rows(const Rect& area, Coord first, Coord stride) {
    const ColorMapObject* palette = gif_->Image.ColorMap != nullptr ? gif_->Image.ColorMap : gif_->SColorMap;
    if (palette == nullptr) fail(D_GIF_ERR_NO_COLOR_MAP);
    std::vector<GifPixelType> row(area.width);
    for (Coord y = area.y + first; y < area.bottom(); y += stride) {
      check(DGifGetLine(gif_.get(), row.data(), static_cast<int>(row.size())));
      for (Coord x = 0; x < area.width; ++x) {
        if (row[x] == control_.TransparentColor || row[x] >= palette->ColorCount) continue;
        const GifColorType& colour = palette->Colors[row[x]];
        pixel({area.x + x, y}) = (299 * colour.Red + 587 * colour.Green + 114 * colour.Blue) / 1000;
      }
    }
  }

  std::uint8_t& pixel(Point at) { return screen_.pixels[at.y * screen_.size.width + at.x]; }

  std::string_view unread_;
  PixelBudget& budget_;
  std::unique_ptr<GifFileType, Close> gif_;
  GreyImage screen_;
  GraphicsControlBlock control_ = no_control;
  std::size_t frames_ = 0;
};

}  // namespace

void decode_gif(std::string_view file, PixelBudget& budget, const FrameVisitor& visit) {
  GifReader{file, budget}.visit_frames(visit);
}

}  // namespace paneld
