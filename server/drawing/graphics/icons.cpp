#include "server/drawing/graphics/icons.hpp"

#include <fmt/core.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BBOX_H
#include FT_OUTLINE_H

#include <array>

#include "server/base/text/words.hpp"
#include "server/drawing/graphics/font_catalogue.hpp"

namespace paneld {
namespace {

constexpr std::size_t longest_icon_name = 64;

std::string without_prefix(std::string_view name) {
  return lowercase(name.substr(name.starts_with("mdi:") || name.starts_with("mdi-") ? 4 : 0, longest_icon_name));
}

/// Centres the outline in a square. The icons are drawn on a grid of 24 with a margin of 2, which is left out.
void fit_outline(FT_Outline& outline, FT_Long em, Coord side) {
  FT_BBox ink{};
  FT_Outline_Get_BBox(&outline, &ink);
  const FT_Long extent = std::max({ink.xMax - ink.xMin, ink.yMax - ink.yMin, em * 20 / 24});
  const auto room = static_cast<FT_Long>(side * 64);
  const FT_Fixed scale = FT_DivFix(room, extent);
  const FT_Matrix matrix{scale, 0, 0, scale};
  FT_Outline_Transform(&outline, &matrix);
  FT_Outline_Translate(&outline, (room - FT_MulFix(ink.xMin + ink.xMax, scale)) / 2,
                       (room - FT_MulFix(ink.yMin + ink.yMax, scale)) / 2);
}

}  // namespace

Icons::Icons() : Icons{exists(catalogue::icon_file()) ? std::make_shared<FontData>(catalogue::icon_file()) : nullptr} {}

Icons::Icons(std::shared_ptr<FontData> data) {
  if (data) file_.emplace(std::move(data), 24);
}

unsigned Icons::index_of(std::string_view name) {
  const std::string wanted = without_prefix(name);
  if (const auto known = found_.find(wanted); known != found_.end()) return known->second;
  const unsigned index = file_ ? FT_Get_Name_Index(&file_->face(), wanted.c_str()) : 0;
  if (index != 0) found_[wanted] = index;
  return index;
}

std::string Icons::complaint_about(std::string_view name) {
  constexpr std::size_t most_choices = 8;
  if (!file_) return "names an icon, but their font is missing; install python-qtawesome-common";
  const std::string wrong = without_prefix(name);
  const std::string first_word = wrong.substr(0, wrong.find('-'));
  Names as_long;
  Names related;
  for (unsigned index = 1; index < static_cast<unsigned>(file_->face().num_glyphs); ++index) {
    std::array<char, longest_icon_name> letters{};
    FT_Get_Glyph_Name(&file_->face(), index, letters.data(), letters.size());
    const std::string_view icon = letters.data();
    if (std::abs(std::ssize(icon) - std::ssize(wrong)) <= 1) as_long.emplace_back(icon);
    if (icon.starts_with(first_word) && related.size() < most_choices) related.emplace_back(icon);
  }
  std::string hint = suggestion(wrong, as_long);
  if (!hint.starts_with("did you"))
    hint = related.empty() ? "it has Material Design Icons 6" : "it has " + joined(related);
  return fmt::format("names the icon {}, which the icon font lacks; {}", in_quotes(name), hint);
}

Bitmap Icons::picture(std::string_view name, Coord side) {
  Bitmap dots{side, side};
  const unsigned index = index_of(name);
  if (index == 0 || FT_Load_Glyph(&file_->face(), index, FT_LOAD_NO_SCALE) != 0) return dots;
  FT_GlyphSlotRec& slot = *file_->face().glyph;
  fit_outline(slot.outline, file_->face().units_per_EM, side);

  // A dot is on if a little less than half of it is covered, so that a thin line between two dots is not lost.
  constexpr std::uint8_t enough = 116;
  std::vector<std::uint8_t> cover(static_cast<std::size_t>(side * side));
  const FT_Bitmap target{.rows = static_cast<unsigned>(side),
                         .width = static_cast<unsigned>(side),
                         .pitch = static_cast<int>(side),
                         .buffer = cover.data(),
                         .num_grays = 256,
                         .pixel_mode = FT_PIXEL_MODE_GRAY};
  FT_Outline_Get_Bitmap(slot.library, &slot.outline, &target);
  for_each_dot(dots.bounds(), [&](Point dot) { dots.set(dot, cover[dot.y * side + dot.x] >= enough); });
  return dots;
}

}  // namespace paneld
