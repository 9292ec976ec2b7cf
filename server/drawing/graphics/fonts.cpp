#include "server/drawing/graphics/fonts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace paneld {
namespace {

constexpr Coord default_capitals = 8;
constexpr std::size_t most_sized_fonts = 32;

/// The first of `fonts` whose capitals are no higher than `size`, or else the last.
const auto& largest_within(const auto& fonts, Coord size) {
  return *std::find_if(fonts.begin(), fonts.end() - 1,
                       [&](const auto& font) { return font.capitals != 0 && font.capitals <= size; });
}

}  // namespace

FontLibrary::FontLibrary(const FontSettings& settings, Files shared)
    : builtin_folder_{settings.builtin_folder},
      fallback_{settings.fallback},
      data_{std::move(shared)},
      icons_{open_if_there(catalogue::icon_file())} {
  // The user's own are read at once: those are the files that people copy others over.
  for (const FontSpec& font : settings.fonts) {
    if (!data_.contains(font.file)) data_[font.file] = std::make_shared<FontData>(font.file);
    fingerprint_ += fmt::format("{};", std::hash<std::string>{}(data_[font.file]->bytes()));
    named_.try_emplace(font.name, file_at(font.file, font.pixel_size));
  }
  for (const std::string& name : builtin_names()) {
    const auto path = builtin_folder_ / (name + ".pcf.gz");
    if (!open_if_there(path)) {
      throw std::runtime_error{path.string() + " is missing; install xfonts-base, or set server.font_dir"};
    }
    named_.try_emplace(name, file_at(path));
  }
  for (const catalogue::Wide& font : catalogue::wide_fonts) open_if_there(builtin_folder_ / font.file);
  for (const catalogue::Family& family : catalogue::families) {
    open_if_there(outline_file(family));
    for (const catalogue::Cut& cut : catalogue::cuts) open_if_there(bitmap_file(family, cut));
  }
}

std::vector<std::string> FontLibrary::builtin_names() {
  std::vector<std::string> names;
  names.reserve(catalogue::fixed_fonts.size());
  for (const catalogue::Fixed& font : catalogue::fixed_fonts) names.emplace_back(font.name);
  return names;
}

std::vector<std::string> FontLibrary::names() const {
  std::set<std::string> names;
  for (const auto& [name, file] : named_) names.insert(name);
  for (const catalogue::Family& family : catalogue::families) names.emplace(family.name);
  return {names.begin(), names.end()};
}

Font* FontLibrary::find(std::string_view name, Coord size) {
  if (size == 0) {
    if (name.empty()) name = default_name;
    if (const auto font = fonts_.find(name); font != fonts_.end()) return &font->second;
    if (const auto file = named_.find(name); file != named_.end()) {
      return &fonts_.try_emplace(file->first, make_font(file->second, {})).first->second;
    }
  }
  const auto* family = std::ranges::find(catalogue::families, name.empty() ? "sans" : name, &catalogue::Family::name);
  return family == catalogue::families.end() ? nullptr : &sized(*family, size == 0 ? default_capitals : size);
}

std::shared_ptr<FontData> FontLibrary::open_if_there(const std::filesystem::path& path) {
  if (const auto known = data_.find(path); known != data_.end()) return known->second;
  if (!exists(path)) return nullptr;
  auto data = std::make_shared<FontData>(path);
  fingerprint_ += fmt::format("{} {};", file_size(path), last_write_time(path).time_since_epoch().count());
  return data_[path] = std::move(data);
}

std::shared_ptr<FontFile> FontLibrary::file_at(const std::filesystem::path& path, Coord pixel_size) {
  const auto data = data_.find(path);
  if (data == data_.end()) return nullptr;
  std::weak_ptr<FontFile>& shared = in_use_[{path, pixel_size}];
  std::shared_ptr<FontFile> file = shared.lock();
  if (!file) shared = file = std::make_shared<FontFile>(data->second, static_cast<int>(pixel_size));
  return file;
}

Font& FontLibrary::sized(const catalogue::Family& family, Coord size) {
  const bool is_outline = size >= catalogue::smallest_outline;
  const catalogue::Cut& cut = largest_within(catalogue::cuts, size);
  if (!is_outline) size = cut.capitals;
  if (const auto font = sized_.find({family.name, size}); font != sized_.end()) return font->second;

  using Finish = FontFile::Finish;
  const auto data = data_.find(is_outline ? outline_file(family) : bitmap_file(family, cut));
  std::shared_ptr<FontFile> own = named_.find(largest_within(catalogue::fixed_fonts, size).name)->second;
  if (data != data_.end() && is_outline) {
    const auto em = static_cast<int>(static_cast<double>(size) / catalogue::capitals_per_em);
    own = std::make_shared<FontFile>(data->second, em, Finish::by_coverage);
  } else if (data != data_.end()) {
    own = std::make_shared<FontFile>(data->second, 0, cut.is_cramped ? Finish::evenly_spaced : Finish::as_made);
  }
  Font font = make_font(std::move(own), size);
  if (sized_.size() >= most_sized_fonts) sized_.clear();
  return sized_.try_emplace({family.name, size}, std::move(font)).first->second;
}

/// Lenders come in this order: the user's choice, those that fit from the tallest down, and the others from the
/// smallest up. A proportional font has no kin among them.
Font FontLibrary::make_font(std::shared_ptr<FontFile> own, std::optional<Coord> capitals) {
  const Coord line_height = own->height();
  Links kin{{std::move(own)}};
  Links strangers;
  std::multimap<Coord, Font::Link> taller;
  for (const std::string& name : fallback_) kin.push_back({named_.at(name)});
  for (const catalogue::Fixed& font : catalogue::fixed_fonts) {
    if (font.capitals == 0) continue;
    Font::Link link{named_.find(font.name)->second, catalogue::alphabets};
    if (font.height <= line_height && font.capitals <= capitals.value_or(line_height)) {
      (capitals ? strangers : kin).push_back(std::move(link));
    } else {
      taller.emplace(font.height, std::move(link));
    }
  }
  add_wide_fonts(line_height, taller, strangers);
  for (auto& [height, link] : taller) strangers.push_back(std::move(link));
  return {std::move(kin), std::move(strangers)};
}

void FontLibrary::add_wide_fonts(Coord line_height, std::multimap<Coord, Font::Link>& taller, Links& fitting) {
  for (const catalogue::Wide& font : catalogue::wide_fonts) {
    const Coord times = font.is_outline ? std::max<Coord>(1, line_height / font.height) : 1;
    Font::Link link{file_at(builtin_folder_ / font.file, font.is_outline ? times * font.height : 0), font.repertoire};
    if (!link.file) continue;
    if (font.height > line_height) {
      taller.emplace(font.height, std::move(link));
    } else {
      fitting.insert(times > 1 ? fitting.begin() : fitting.end(), std::move(link));
    }
  }
}

}  // namespace paneld
