#include "server/widgets/widget.hpp"

#include <spdlog/spdlog.h>

#include "server/protocol/convert.hpp"
#include "server/scene/overlays.hpp"
#include "server/text/text_file.hpp"
#include "server/text/unicode.hpp"

namespace paneld {
namespace {

/// However fast its values change, a widget is drawn no more often than this.
constexpr std::chrono::milliseconds shortest_interval{15};
constexpr std::chrono::seconds log_period{10};
constexpr std::size_t lines_per_log_period = 50;

}  // namespace

Widget::Widget(WidgetWorld& world, Panel& panel, WidgetSpec spec, std::uint64_t order)
    : world_{world},
      panel_{panel},
      spec_{std::move(spec)},
      order_{order},
      trouble_{"widget " + spec_.name},
      own_timer_{world.loop},
      pacer_{world.loop} {
  draw();
}

Widget::~Widget() {
  panel_.edit().remove_layer(spec_.screen, order_);
}

void Widget::update(WidgetSpec spec) {
  spec_ = std::move(spec);
  candidate_is_due_ = true;
  go_on();
}

void Widget::hold_until_drawn(const std::shared_ptr<void>& token) {
  if (candidate_is_due_ || drawing_is_due_ || (busy_ && !candidate_ && running_->is_outdated())) {
    held_for_next_.push_back(token);
  } else if (busy_) {
    held_for_this_.push_back(token);
  }
}

v1::WidgetStatus Widget::status() const {
  v1::WidgetStatus status;
  status.set_name(spec_.name);
  status.set_panel(spec_.panel);
  status.set_screen(spec_.screen);
  status.set_script(to_valid_utf8(spec_.script_name()));
  *status.mutable_area() = to_message(spec_.area);
  status.set_state(state_);
  status.set_problem(rejected_save_.empty() ? trouble_.problem() : to_valid_utf8(rejected_save_));
  status.set_draws(draws_);
  status.set_uploaded(spec_.uploaded);
  return status;
}

void Widget::reload() {
  WidgetSpec spec = spec_;
  try {
    if (!spec.file.empty()) spec.source = read_text_file(spec.file);
    for (const auto& [name, path] : spec.file_paths) spec.files[name] = os::read_file(path);
  } catch (const std::runtime_error& error) {
    rejected_save_ = error.what();
    return spdlog::warn("widget {}: {}", spec_.name, rejected_save_);
  }
  update(std::move(spec));
}

void Widget::request_drawing() {
  drawing_is_due_ = true;
  go_on();
}

void Widget::go_on() {
  if (!busy_ && (candidate_is_due_ || drawing_is_due_)) pacer_.at(began_ + shortest_interval, [this] { draw(); });
}

void Widget::draw() {
  busy_ = true;
  began_ = Clock::now();
  held_for_this_ = std::exchange(held_for_next_, {});
  if (std::exchange(candidate_is_due_, false)) {
    candidate_ = std::make_unique<Program>(world_.host, world_.values, spec_);
    return candidate_->draw([this](Drawing drawing) { judge_candidate(std::move(drawing)); });
  }
  drawing_is_due_ = false;
  running_->draw([this](Drawing drawing) { show(std::move(drawing)); });
}

void Widget::judge_candidate(Drawing drawing) {
  if (drawing.problem.empty() || state_ != v1::WidgetStatus::RUNNING) {
    if (running_) spdlog::info("widget {}: reloaded {}", spec_.name, spec_.script_name());
    running_ = std::move(candidate_);
    drawing_is_due_ = false;
    rejected_save_.clear();
    trouble_ = Trouble{"widget " + spec_.name};
    return show(std::move(drawing));
  }
  rejected_save_ = drawing.problem;
  spdlog::warn("widget {}: {}; its last good version goes on", spec_.name, rejected_save_);
  watch_files();
  candidate_.reset();
  busy_ = false;
  if (!drawing_is_due_) held_for_this_.clear();
  held_for_next_.insert(held_for_next_.end(), held_for_this_.begin(), held_for_this_.end());
  go_on();
}

void Widget::show(Drawing drawing) {
  ++draws_;
  log(drawing.log);
  trouble_.report(drawing.problem);
  state_ = v1::WidgetStatus::RUNNING;
  if (!drawing.problem.empty()) {
    state_ = drawing.broke_limit ? v1::WidgetStatus::QUARANTINED : v1::WidgetStatus::FAILED;
    drawing.picture = problem_picture(spec_.area.size(), drawing.problem, world_.fonts);
  }
  panel_.edit().set_layer(spec_.screen, order_, {spec_.area.corner(), std::move(drawing.picture)}, Clock::now());

  own_timer_.cancel();
  if (drawing.next_time) {
    own_timer_.after(checked_duration(std::clamp(*drawing.next_time - unix_time(), 0.0, 1e8), ""),
                     [this] { request_drawing(); });
  }
  if (auto paths = running_->paths_read(); paths != paths_read_) {
    paths_read_ = std::move(paths);
    values_watched_ = world_.value_readers.watch(paths_read_, [this] {
      if (!drawing_is_due_ && running_->is_outdated()) request_drawing();
    });
  }
  watch_files();

  busy_ = false;
  drawing_is_due_ = !drawing.broke_limit && running_->is_outdated();
  held_for_this_.clear();
  if (!drawing_is_due_ && !candidate_is_due_) held_for_next_.clear();
  go_on();
}

void Widget::log(const std::vector<std::string>& lines) {
  for (const std::string& line : lines) {
    if (began_ >= log_period_end_) {
      log_period_end_ = began_ + log_period;
      logged_in_period_ = 0;
    }
    if (++logged_in_period_ <= lines_per_log_period) spdlog::info("widget {} prints: {}", spec_.name, line);
    if (logged_in_period_ == lines_per_log_period) spdlog::warn("widget {} is muted for a few seconds", spec_.name);
  }
}

void Widget::watch_files() {
  const std::size_t known = files_.size();
  for (const std::filesystem::path& file : (candidate_ ? candidate_ : running_)->files()) {
    if (files_.insert(file).second) world_.file_watcher.watch(file);
  }
  if (files_.size() == known) return;
  files_watched_ = world_.file_readers.watch({files_.begin(), files_.end()}, [this] { reload(); });
}

}  // namespace paneld
