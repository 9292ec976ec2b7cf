#pragma once

#include <map>
#include <optional>
#include <string>

#include "server/drawing/graphics/font_file.hpp"

namespace paneld {

/// Material Design's, by name: "mdi:water-percent" or "water-percent".
class Icons {
 public:
  Icons();
  /// Of their font, or null if that is missing.
  explicit Icons(std::shared_ptr<FontData> data);

  bool has(std::string_view name) { return index_of(name) != 0; }
  /// The rest of a sentence about a name that it does not have.
  std::string complaint_about(std::string_view name);
  /// A square of that side. Blank if it has no such icon.
  Bitmap picture(std::string_view name, Coord side);

 private:
  unsigned index_of(std::string_view name);

  std::optional<FontFile> file_;
  std::map<std::string, unsigned> found_;
};

}  // namespace paneld
