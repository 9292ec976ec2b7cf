#pragma once

#include "drivers/ks0108/profile.hpp"
#include "server/settings/setting.hpp"

namespace paneld {

/// `name` is a shipped profile's, in any letter case, or a path from `folder`. Throws std::runtime_error.
ks0108::Profile load_profile(const std::string& name, const std::filesystem::path& folder = {});
ks0108::Profile read_profile(const Setting& file);

// The parts of a profile that a module may override.
void read_timing(const Setting& table, ks0108::Timing& timing);
ks0108::ChipSelects read_selects(const Setting& table, std::size_t chip_count);
std::vector<ks0108::DrivePoint> read_drive_curve(const Setting& list, double absolute_max_v);

}  // namespace paneld
