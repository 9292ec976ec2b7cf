#include "server/sessions/service/draft.hpp"

#include <set>

#include "server/base/protocol/names.hpp"
#include "server/base/text/words.hpp"
#include "server/sessions/service/to_spec.hpp"

namespace paneld {
namespace {

DraftWidget draft_widget(v1::Widget widget, const std::string& field, const Panel& panel, const Limits& limits) {
  WidgetSpec spec = blaming(field, [&] { return to_spec(widget, panel, limits.values); });
  // A value of no kind is null to the script, and JSON could not say it otherwise.
  if (widget.has_params()) *widget.mutable_params() = spec.params.view().to_message().struct_value();
  return {field, Upload{std::move(widget), panel.name()}, std::move(spec)};
}

v1::ScreenOptions turn_given_in(const auto& message) {
  ScreenTurn{}.with(message);
  v1::ScreenOptions given;
  if (message.has_priority()) given.set_priority(message.priority());
  if (message.has_dwell_s()) given.set_dwell_s(message.dwell_s());
  return given;
}

/// Before any work is done for them. A design that was made under a higher limit must still be able to shrink.
void require_few(int count, const char* field, std::size_t limit, const char* things) {
  if (static_cast<std::size_t>(count) > std::max<std::size_t>(limit, 256)) throw too_many(field, limit, things);
}

}  // namespace

DraftScreen to_draft(const v1::AddWidget& request, const Panel& panel, const Limits& limits) {
  DraftScreen screen{.given = turn_given_in(request)};
  screen.widgets.push_back(draft_widget(request.widget(), "widget", panel, limits));
  screen.name = screen.widgets.front().spec.screen;
  return screen;
}

DraftScreen to_draft(const v1::ScreenDesign& screen, const std::string& field, const Panel& panel,
                     const Limits& limits) {
  DraftScreen draft{field};
  blaming(field, [&] {
    draft.name = screen_name(screen.name(), "name");
    require_few(screen.widgets_size(), "widgets", limits.uploads, "uploaded widgets");
    draft.given = turn_given_in(screen);
  });
  for (v1::Widget widget : screen.widgets()) {
    widget.set_panel(panel.name());
    widget.set_screen(draft.name);
    const std::string path = fmt::format("{}.widgets[{}]", field, draft.widgets.size());
    draft.widgets.push_back(draft_widget(std::move(widget), path, panel, limits));
  }
  return draft;
}

Draft to_draft(const v1::Design& design, const Panel& panel, const Limits& limits) {
  int widgets = 0;
  for (const v1::ScreenDesign& screen : design.screens()) widgets += screen.widgets_size();
  require_few(design.screens_size(), "design.screens", limits.screens, "screens on a panel");
  require_few(widgets, "design", limits.uploads, "uploaded widgets");

  Draft draft;
  std::set<std::string> screen_names;
  std::set<std::string> widget_names;
  for (const v1::ScreenDesign& given : design.screens()) {
    const DraftScreen& screen =
        draft.emplace_back(to_draft(given, fmt::format("design.screens[{}]", draft.size()), panel, limits));
    const auto require_new = [](std::set<std::string>& names, const std::string& name, const std::string& field) {
      if (name.empty() || names.insert(name).second) return;
      throw invalid(field + ".name", fmt::format("is {}, which the design has twice", in_quotes(name)));
    };
    require_new(screen_names, screen.name, screen.field);
    for (const DraftWidget& widget : screen.widgets) require_new(widget_names, widget.spec.name, widget.field);
  }
  return draft;
}

const ScreenSettings* find_configured(const ServiceSettings& settings, const std::string& panel,
                                      const std::string& screen) {
  const auto found = std::ranges::find_if(
      settings.screens, [&](const ScreenSettings& any) { return any.panel == panel && any.name == screen; });
  return found == settings.screens.end() ? nullptr : &*found;
}

void require_configured_turn(const DraftScreen& screen, const ScreenSettings* configured) {
  if (configured == nullptr) return;
  const ScreenRules given = with_options(configured->rules, screen.given, 0);
  // A dwell that has been through seconds and back may be a nanosecond longer.
  const bool same_dwell = std::chrono::abs(given.dwell - configured->rules.dwell) < std::chrono::microseconds{1};
  if (given.priority == configured->rules.priority && same_dwell) return;
  blaming(screen.field, [&] {
    throw invalid(same_dwell ? "priority" : "dwell_s",
                  fmt::format("cannot be set, since the screen {} is a configured one; use another name, or change "
                              "the configuration",
                              in_quotes(screen.name)));
  });
}

ScreenTurn usual_turn(const Draft& draft, const std::string& panel, const ServiceSettings& settings) {
  Priority top = Priority::idle;
  for (const ScreenSettings& screen : settings.screens) {
    const auto reveals_it = [&](const RuleSettings& rule) {
      return rule.panel == panel && rule.reveals == screen.name;
    };
    if (screen.panel == panel && std::ranges::none_of(settings.rules, reveals_it)) {
      top = std::max(top, screen.rules.priority);
    }
  }
  for (const DraftScreen& screen : draft) {
    if (!screen.given.has_priority() || screen.widgets.empty()) continue;
    top = std::max(top, ScreenTurn{screen.given.priority()}.rules().priority);
  }
  // The classes above are for what must be seen.
  return {to_message(std::min(top, Priority::normal))};
}

}  // namespace paneld
