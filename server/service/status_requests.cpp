#include "server/protocol/convert.hpp"
#include "server/runtime/installation.hpp"
#include "server/service/routes.hpp"
#include "server/text/unicode.hpp"

namespace paneld {
namespace {

v1::Glass glass_of(const GlassLook& look) {
  v1::Glass glass;
  *glass.mutable_area() = to_message(look.area);
  glass.set_aspect(look.aspect);
  glass.set_fill_across(look.fill_across);
  glass.set_fill_down(look.fill_down);
  glass.set_background(look.background);
  glass.set_dot(look.dot);
  glass.set_on_strength(look.on_strength);
  glass.set_off_strength(look.off_strength);
  glass.set_brightness(look.brightness);
  return glass;
}

v1::ModuleStatus status_of(const Module& module) {
  const ModuleReport report = module.report();
  const ks0108::Health& health = report.health;
  v1::ModuleStatus status;
  status.set_name(module.settings().name);
  status.set_profile(to_valid_utf8(module.settings().profile.name));
  status.set_backend(module.settings().backend);
  if (health.online) status.set_state(v1::ModuleStatus::ONLINE);
  if (!health.problem.empty()) status.set_state(v1::ModuleStatus::OFFLINE);
  status.set_problem(to_valid_utf8(health.problem));
  status.set_frames(health.frames);
  status.set_bus_writes(health.bus_writes);
  status.set_errors(health.errors);
  status.set_repairs(health.repairs);
  status.set_repair_accesses(health.repair_accesses);
  if (report.simulator) {
    v1::SimulatorStatus& simulator = *status.mutable_simulator();
    for (const auto& [rule, count] : report.simulator->violations) {
      (*simulator.mutable_violations())[std::string{rule}] = count;
    }
    simulator.set_bus_time_s(to_seconds(report.simulator->bus_time));
  }
  return status;
}

}  // namespace

void handle(Call& call, const v1::Hello& request) {
  if (!request.token().empty()) call.authenticate(request.token());
  v1::Response response;
  v1::Welcome& welcome = *response.mutable_welcome();
  welcome.set_role(call.rights().role);
  for (Panel* panel : call.panels()) {
    v1::Panel& entry = *welcome.add_panels();
    entry.set_name(panel->name());
    entry.set_width(panel->size().width);
    entry.set_height(panel->size().height);
    for (const Module& module : panel->modules()) entry.add_modules(module.settings().name);
  }
  welcome.set_version(version());
  for (const std::string& font : call.service().fonts().names()) welcome.add_fonts(font);
  welcome.set_max_request_bytes(call.service().limits().request_bytes);
  call.reply().send(std::move(response));
}

void handle(Call& call, const v1::GetStatus& /*request*/) {
  Service& service = call.service();
  v1::Response response;
  v1::Status& status = *response.mutable_status();
  status.set_version(version());
  status.set_uptime_s(to_seconds(Clock::now() - service.started()));
  status.set_clients(service.clients());
  for (Panel* panel : call.panels()) {
    const std::vector<GlassLook> looks = service.looks_of(*panel);
    for (auto look = looks.begin(); const Module& module : panel->modules()) {
      v1::ModuleStatus& entry = *status.add_modules() = status_of(module);
      entry.set_panel(panel->name());
      *entry.mutable_glass() = glass_of(*look++);
    }
  }
  for (const auto& [name, widget] : service.widgets().all()) {
    if (call.rights().covers(widget.spec().panel)) *status.add_widgets() = widget.status();
  }
  for (const Source& source : service.sources()) {
    v1::SourceStatus& entry = *status.add_sources();
    entry.set_name(source.settings().name);
    entry.set_problem(source.problem());
  }
  call.reply().send(std::move(response));
}

}  // namespace paneld
