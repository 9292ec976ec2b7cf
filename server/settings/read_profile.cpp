#include "server/settings/read_profile.hpp"

#include <fmt/core.h>

#include <cmath>

#include "drivers/ks0108/frame.hpp"
#include "server/runtime/installation.hpp"
#include "server/text/text_file.hpp"

namespace paneld {
namespace {

using ks0108::Timing;

ks0108::SelectLevels read_levels(const Setting& list, const Names& lines) {
  ks0108::SelectLevels levels = 0;
  std::size_t line = 0;
  for (const Setting& level : list.items(lines.size(), "a 0 or 1 for each of " + joined(lines))) {
    levels |= level.integer(0, 1) << line++;
  }
  return levels;
}

ks0108::Range read_range(const Setting& list, double lowest, double highest) {
  const auto ends = list.items(2, "[lowest, highest]");
  const double min = ends[0].number(lowest, highest);
  return {min, ends[1].number(min, highest)};
}

void read_millimetres(const Setting& list, std::array<double, 2>& target) {
  if (!list) return;
  const auto sides = list.items(2, "[width, height]");
  target = {sides[0].number(0.05, 10), sides[1].number(0.05, 10)};
}

void read_colour(const Setting& setting, std::uint32_t& target) {
  if (!setting) return;
  const std::string text = lowercase(setting.text());
  if (text.size() != 7 || text[0] != '#' || text.find_first_not_of("0123456789abcdef", 1) != std::string::npos) {
    setting.fail("is " + in_quotes(text) + ", but takes a colour such as \"#a9c43a\"");
  }
  target = std::stoul(text.substr(1), nullptr, 16);
}

void read_glass(const Setting& table, ks0108::Glass& glass) {
  table.allow({"dot_mm", "pitch_mm", "rise_ms", "fall_ms", "background", "dot"});
  read_millimetres(table["dot_mm"], glass.dot_mm);
  read_millimetres(table["pitch_mm"], glass.pitch_mm);
  if (glass.dot_mm[0] > glass.pitch_mm[0] || glass.dot_mm[1] > glass.pitch_mm[1]) {
    table["dot_mm"].fail("is larger than pitch_mm, but dots cannot overlap");
  }
  if (glass.pitch_mm[1] > 4 * glass.pitch_mm[0] || glass.pitch_mm[0] > 4 * glass.pitch_mm[1]) {
    table["pitch_mm"].fail("has one side more than four times the other; check it against the data sheet");
  }
  table["rise_ms"].read(glass.rise_ms, 0, 10'000);
  table["fall_ms"].read(glass.fall_ms, 0, 10'000);
  read_colour(table["background"], glass.background);
  read_colour(table["dot"], glass.dot);
}

void read_supply(const Setting& table, ks0108::Supply& supply) {
  table.allow({"vdd_v", "input_high_v", "input_low_v", "current_ma", "vee_v"});
  if (table["vdd_v"]) supply.vdd_v = read_range(table["vdd_v"], 1, 7);
  table["input_high_v"].read(supply.input_high_v, 0, 7);
  table["input_low_v"].read(supply.input_low_v, 0, 7);
  table["current_ma"].read(supply.current_ma, 0, 1000);
  table["vee_v"].read(supply.vee_v, -30, 0);
}

void read_ratings(const Setting& file, ks0108::Profile& profile) {
  const Setting contrast = file["contrast"];
  contrast.allow({"absolute_max_v", "curve"});
  contrast["absolute_max_v"].read(profile.absolute_max_drive_v, 1, 40);
  if (contrast["curve"]) profile.drive_curve = read_drive_curve(contrast["curve"], profile.absolute_max_drive_v);

  const Setting temperature = file["temperature"];
  temperature.allow({"operating_c", "extended_c"});
  if (temperature["operating_c"]) profile.operating_c = read_range(temperature["operating_c"], -60, 130);
  if (temperature["extended_c"]) profile.extended_c = read_range(temperature["extended_c"], -60, 130);

  if (const Setting backlight = file["backlight"]) {
    backlight.allow({"forward_v", "current_ma", "max_current_ma"});
    profile.backlight = {backlight["forward_v"].number(0, 200), backlight["current_ma"].number(0, 5000)};
    backlight["max_current_ma"].read(profile.backlight->max_current_ma, 0, 5000);
  }
}

Names read_connector(const Setting& list, const Names& select_lines) {
  Names required{"RS", "E", "DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7"};
  required.insert(required.end(), select_lines.begin(), select_lines.end());
  Names known{"VSS", "VDD", "VO", "VEE", "RW", "RESET", "LED+", "LED-", "NC"};
  known.insert(known.end(), required.begin(), required.end());

  Names connector;
  for (const Setting& pin : list.items()) connector.push_back(known[pin.choice(known)]);
  for (const std::string& signal : required) {
    const auto count = std::ranges::count(connector, signal);
    if (list && count != 1) list.fail(fmt::format("lists {} {} times, but needs it once", signal, count));
  }
  return connector;
}

}  // namespace

void read_timing(const Setting& table, Timing& timing) {
  const std::map<std::string, ks0108::Nanoseconds Timing::*> fields{
      {"e_cycle_ns", &Timing::e_cycle},
      {"e_high_ns", &Timing::e_high},
      {"e_low_ns", &Timing::e_low},
      {"e_rise_ns", &Timing::e_rise},
      {"e_fall_ns", &Timing::e_fall},
      {"address_setup_ns", &Timing::address_setup},
      {"address_hold_ns", &Timing::address_hold},
      {"data_setup_ns", &Timing::data_setup},
      {"data_delay_ns", &Timing::data_delay},
      {"write_hold_ns", &Timing::write_hold},
      {"read_hold_ns", &Timing::read_hold},
      {"reset_low_ns", &Timing::reset_low},
      {"reset_recovery_us", &Timing::reset_recovery},
      {"busy_us", &Timing::busy},
  };
  table.allow(keys_of(fields));
  for (const Setting& entry : table.entries()) {
    const double unit = entry.key().ends_with("_us") ? 1000 : 1;
    const double time = entry.number(0, entry.key() == "busy_us" ? 1000 : 1'000'000);
    timing.*fields.at(entry.key()) = ks0108::Nanoseconds{std::llround(unit * time)};
  }
}

ks0108::ChipSelects read_selects(const Setting& table, std::size_t chip_count) {
  table.allow({"lines", "chips", "idle", "broadcast"});
  ks0108::ChipSelects selects;
  for (const Setting& line : table["lines"].items()) {
    if (std::ranges::count(selects.lines, line.name()) > 0) line.fail("names a line for the second time");
    selects.lines.push_back(line.name());
  }
  if (selects.lines.empty() || selects.lines.size() > ks0108::max_chips) {
    table["lines"].fail(R"(takes the names of 1 to 8 select lines, as in ["CS1", "CS2"])");
  }
  for (const Setting& chip : table["chips"].items(chip_count, "the lines' levels for each chip, from the left")) {
    const ks0108::SelectLevels levels = read_levels(chip, selects.lines);
    if (std::ranges::count(selects.chips, levels) > 0) chip.fail("repeats an earlier chip's levels");
    selects.chips.push_back(levels);
  }
  selects.idle = read_levels(table["idle"], selects.lines);
  table["broadcast"].read(selects.broadcast);
  if (selects.broadcast && !selects.chips_have_own_lines()) {
    table["broadcast"].fail("needs a line of its own for each chip; set it to false for coded selects");
  }
  return selects;
}

std::vector<ks0108::DrivePoint> read_drive_curve(const Setting& list, double absolute_max_v) {
  std::vector<ks0108::DrivePoint> curve;
  for (const Setting& item : list.one_or_more()) {
    item.allow({"celsius", "min", "typical", "max"});
    ks0108::DrivePoint point{.celsius = item["celsius"].number(-60, 130)};
    item["min"].read(point.min, 0, absolute_max_v);
    item["typical"].read(point.typical, point.min.value_or(0), absolute_max_v);
    item["max"].read(point.max, point.typical.value_or(point.min.value_or(0)), absolute_max_v);
    if (!point.min && !point.typical && !point.max) item.fail("has no voltage; give typical, min or max");
    if (!curve.empty() && point.celsius <= curve.back().celsius) item.fail("is out of order; go from cold to hot");
    curve.push_back(point);
  }
  return curve;
}

ks0108::Profile read_profile(const Setting& file) {
  file.allow({"description", "width", "height", "connector", "warnings", "select", "timing", "supply", "contrast",
              "temperature", "backlight", "glass"});
  ks0108::Profile profile{.name = file.file().stem()};
  file["description"].read(profile.description);
  profile.width = static_cast<int>(file["width"].integer(1, 512));
  profile.height = static_cast<int>(file["height"].integer(1, 512));
  const int chips = ks0108::chips_for(profile.width) * ks0108::chips_for(profile.height);
  if (chips > ks0108::max_chips) file["width"].fail(fmt::format("and height need {} chips; the most is 8", chips));

  profile.selects = read_selects(file["select"], chips);
  profile.connector = read_connector(file["connector"], profile.selects.lines);
  profile.warnings = file["warnings"].texts();
  read_timing(file["timing"], profile.timing);
  read_supply(file["supply"], profile.supply);
  read_ratings(file, profile);
  read_glass(file["glass"], profile.glass);
  return profile;
}

ks0108::Profile load_profile(const std::string& name, const std::filesystem::path& folder) {
  const auto file = resolve_name(name, "profile", Installation{}.profiles(), ".toml", folder);
  return read_profile(Setting::parse(read_text_file(file), file));
}

}  // namespace paneld
