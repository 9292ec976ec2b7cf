#include "drivers/ks0108/driver/driver.hpp"

#include "drivers/ks0108/backends/backends.hpp"
#include "drivers/ks0108/doctor/doctor.hpp"
#include "drivers/ks0108/driver/read_setup.hpp"
#include "drivers/ks0108/driver/wiring_sheet.hpp"

namespace paneld::ks0108 {
namespace {

static_assert(Display::repair_slices == chip_pages);

class ParallelDisplay : public Display {
 public:
  ParallelDisplay(std::unique_ptr<Bus> bus, const Profile& profile, OptionalLines lines, bool backlight)
      : profile_{profile}, controller_{std::move(bus), profile, lines, backlight} {}

  std::size_t show(const Appearance& wanted) override { return controller_.show(wanted); }
  const Frame& written() const override { return controller_.written(); }
  RepairResult repair(int slice) override { return controller_.repair(slice); }
  Diagnosis diagnose() override { return doctor::diagnose(controller_.borrow_bus(), profile_, controller_.rest()); }
  PinLevels read_pins() override { return controller_.read_pins(); }

 private:
  const Profile& profile_;
  Controller controller_;
};

class ParallelSimulation : public Simulation {
 public:
  explicit ParallelSimulation(const Setup& setup) : setup_{setup}, simulator_{setup.profile, setup.simulator} {}

  std::unique_ptr<Display> connect(const Appearance& first) override {
    return display_on(simulator_.connect(), setup_.profile, setup_.lines, first.backlight);
  }

  void disturb(const Disturbance& disturbance) override {
    if (disturbance.faults) simulator_.lcd().set_faults(*disturbance.faults);
    if (disturbance.brown_out) simulator_.lcd().brown_out();
    simulator_.lcd().flip_bits(disturbance.flipped_bits);
  }

  Frame dots() const override { return simulator_.lcd().dots(); }
  Violations& violations() override { return simulator_.lcd().violations(); }
  Nanoseconds bus_time() const override { return simulator_.now(); }

 private:
  const Setup& setup_;
  simulator::Simulator simulator_;
};

class ParallelDriver : public Driver {
 public:
  explicit ParallelDriver(Setup setup) : setup_{std::move(setup)} {}

  std::unique_ptr<Display> connect(const Appearance& first) const override {
    const Pins rest = rest_pins(setup_.profile, first.backlight);
    return display_on(find_hardware(setup_.backend)->open(setup_.wiring, rest), setup_.profile, setup_.lines,
                      first.backlight);
  }

  std::unique_ptr<Simulation> simulate() const override { return std::make_unique<ParallelSimulation>(setup_); }

  std::string why_unreadable() const override { return setup_.lines.rw ? "" : "it has no pins.rw"; }

  WiringSheet wiring_sheet(const paneld::Profile& profile, const Circuits& circuits) const override {
    Setup setup = setup_;
    setup.profile = profile_of(profile);
    return sheet_for(setup, circuits);
  }

  std::vector<PinClaim> claims() const override {
    const Backend* const hardware = find_hardware(setup_.backend);
    return hardware == nullptr ? std::vector<PinClaim>{} : hardware->claims(setup_.wiring);
  }

 private:
  Setup setup_;
};

Attachment attach(const Field& table, paneld::Profile& profile) {
  const Setup setup = read_setup(table, profile);
  return {setup.backend, setup.wiring, std::make_shared<ParallelDriver>(setup)};
}

}  // namespace

Family family() {
  return {.controllers = {"ks0108"},
          .backends = backend_names(),
          .profile_keys = {"connector", "select", "timing"},
          .module_keys = {"chip_order", "select", "timing"},
          .simulator_keys = {"trace", "busy_us", "e_rise_ns", "e_fall_ns"},
          .read_profile = read_chipset,
          .read_module = attach};
}

std::unique_ptr<Display> display_on(std::unique_ptr<Bus> bus, const Profile& profile, OptionalLines lines,
                                    bool backlight) {
  return std::make_unique<ParallelDisplay>(std::move(bus), profile, lines, backlight);
}

}  // namespace paneld::ks0108
