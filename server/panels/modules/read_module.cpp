#include "server/panels/modules/read_module.hpp"

#include <fmt/core.h>

#include <cmath>

#include "drivers/controllers.hpp"
#include "server/panels/contrast/read_backlight.hpp"
#include "server/panels/contrast/read_contrast.hpp"
#include "server/panels/modules/read_profile.hpp"
#include "server/panels/modules/to_field.hpp"

namespace paneld {
namespace {

Names with(Names keys, const Names& more) {
  for (const std::string& key : more) {
    if (std::ranges::count(keys, key) == 0) keys.push_back(key);
  }
  return keys;
}

/// Zero stands for never.
Nanoseconds read_period(const Setting& period) {
  return period.seconds(period.seconds(0).count() == 0 ? 0 : 0.05);
}

Profile read_model(const Setting& table) {
  const Names common{"profile", "backend",   "device",   "pins",      "max_fps", "repair_s", "rotate",
                     "invert",  "simulator", "contrast", "backlight", "on_stop", "shift_s",  "shift_dots"};
  // A slip in "profile" itself must be named before any controller is known.
  Names any = common;
  for (const Family& family : families()) any = with(any, family.module_keys);
  table.allow(any);

  const std::string name = table["profile"].text();
  Profile profile = table["profile"].blame([&] { return load_profile(name, table.file().parent_path()); });
  const Family& family = family_of(profile.controller);
  for (const Setting& entry : table.entries()) {
    if (std::ranges::count(with(common, family.module_keys), entry.key()) > 0) continue;
    entry.fail(
        fmt::format("means nothing to {}, whose controller is the {}; leave it out", profile.name, profile.controller));
  }
  const std::string backend = lowercase(table["backend"].text());
  const auto has_backend = [&](const Family& some) { return std::ranges::count(some.backends, backend) > 0; };
  if (!has_backend(family) && std::ranges::any_of(families(), has_backend)) {
    table["backend"].fail(fmt::format("cannot drive {}, which takes one of {}", profile.name, joined(family.backends)));
  }
  table["simulator"].allow(with(family.simulator_keys, {"temperature_c", "fixed_vo"}));
  return profile;
}

}  // namespace

ModuleSettings read_module(const Setting& table) {
  ModuleSettings module{.name = table.key_as_name(), .profile = read_model(table)};
  Attachment attachment = family_of(module.profile.controller).read_module(to_field(table), module.profile);
  module.backend = std::move(attachment.backend);
  module.wiring = std::move(attachment.wiring);
  module.driver = std::move(attachment.driver);
  module.contrast = read_contrast(table, module.name, module.profile, module.simulated());
  module.backlight = read_backlight(table, {.has_pin = module.wiring.has(Signal::Kind::backlight),
                                            .simulated = module.simulated(),
                                            .emits_light = module.profile.glass.emits_light});

  if (const Setting rate = table["max_fps"]) {
    module.schedule.frame_interval = Nanoseconds{std::llround(1e9 / rate.number(0.01, 1e6))};
  }
  if (table["repair_s"]) module.schedule.repair_period = read_period(table["repair_s"]);
  if (const Setting rotate = table["rotate"]) {
    const auto degrees = rotate.integer(-1000, 1000);
    if (degrees < 0 || degrees > 270 || degrees % 90 != 0) rotate.fail("must be 0, 90, 180 or 270");
    module.mounting.quarter_turns = static_cast<int>(degrees / 90);
  }
  if (table["shift_s"]) module.shift.every = read_period(table["shift_s"]);
  if (table["shift_dots"] && !table["shift_s"]) table["shift_dots"].fail("needs shift_s, the time between two steps");
  table["shift_dots"].read(module.shift.dots, 1, 8);
  table["invert"].read(module.mounting.invert);
  if (table["on_stop"]) module.on_stop = static_cast<OnStop>(table["on_stop"].choice({"keep", "mark", "blank"}));
  return module;
}

}  // namespace paneld
