#pragma once

#include <map>
#include <string>
#include <vector>

#include "server/drawing/graphics/font.hpp"
#include "server/drawing/graphics/icons.hpp"

namespace paneld {

/// A font of the user's own.
struct FontSpec {
  std::string name;
  std::filesystem::path file;
  int pixel_size = 0;

  bool operator==(const FontSpec&) const = default;
};

struct FontSettings {
  std::filesystem::path builtin_folder = "/usr/share/fonts/X11/misc";
  std::vector<FontSpec> fonts;
  std::vector<std::string> fallback;  ///< Tried before the built-in fonts.

  bool operator==(const FontSettings&) const = default;
};

class FontLibrary {
 public:
  using Files = std::map<std::filesystem::path, std::shared_ptr<FontData>>;

  static constexpr std::string_view default_name = "6x10";
  static constexpr Coord largest_size = 512;

  /// Throws std::runtime_error if a fixed font, or one of the user's, is missing.
  explicit FontLibrary(const FontSettings& settings = {}, Files shared = {});
  /// A library is for one thread, but those of the same settings can share their files, which are then read once.
  const Files& files() const { return data_; }

  /// Of the fixed fonts.
  static std::vector<std::string> builtin_names();
  std::vector<std::string> names() const;

  /// Null if there is none of that name. An empty name gives the default. `size` is the height of capitals, and only
  /// the proportional fonts have one; such a font is valid until the next call.
  Font* find(std::string_view name, Coord size = 0);
  Icons& icons() { return icons_; }
  /// Differs between libraries of the same settings whose files do.
  const std::string& fingerprint() const { return fingerprint_; }

 private:
  using Links = std::vector<Font::Link>;

  // Both give null if the file is not there.
  std::shared_ptr<FontData> open_if_there(const std::filesystem::path& path);
  std::shared_ptr<FontFile> file_at(const std::filesystem::path& path, Coord pixel_size = 0);
  Font& sized(const catalogue::Family& family, Coord size);
  Font make_font(std::shared_ptr<FontFile> own, std::optional<Coord> capitals);
  void add_wide_fonts(Coord line_height, std::multimap<Coord, Font::Link>& taller, Links& fitting);

  std::filesystem::path builtin_folder_;
  std::vector<std::string> fallback_;
  Files data_;
  /// By pixel size, so that all fonts that borrow from a file share its face and glyphs.
  std::map<std::pair<std::filesystem::path, Coord>, std::weak_ptr<FontFile>> in_use_;
  std::map<std::string, std::shared_ptr<FontFile>, std::less<>> named_;
  std::map<std::string, Font, std::less<>> fonts_;
  std::map<std::pair<std::string_view, Coord>, Font> sized_;
  std::string fingerprint_;
  Icons icons_;
};

}  // namespace paneld
