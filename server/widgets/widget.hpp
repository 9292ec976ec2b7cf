#pragma once

#include "server/modules/panel.hpp"
#include "server/runtime/file_watcher.hpp"
#include "server/widgets/program.hpp"
#include "server/widgets/watch_list.hpp"

namespace paneld {

/// What all widgets share.
struct WidgetWorld {
  EventLoop& loop;
  const ValueStore& values;
  FontLibrary& fonts;
  WidgetHost host;
  FileWatcher file_watcher;
  WatchList value_readers;
  WatchList file_readers;
};

/// Keeps one area of a screen painted by the last version of its script that worked.
class Widget {
 public:
  /// Widgets of a higher `order` cover those of a lower one.
  Widget(WidgetWorld& world, Panel& panel, WidgetSpec spec, std::uint64_t order);
  Widget(const Widget&) = delete;
  Widget& operator=(const Widget&) = delete;
  ~Widget();

  /// Tries a new version for the same place. If that fails, one that works goes on.
  void update(WidgetSpec spec);
  /// Keeps `token` until the widget has caught up with the changes so far.
  void hold_until_drawn(const std::shared_ptr<void>& token);

  /// The latest, whether it works or not.
  const WidgetSpec& spec() const { return spec_; }
  std::uint64_t order() const { return order_; }
  v1::WidgetStatus status() const;

 private:
  void reload();
  void request_drawing();
  void draw();
  void judge_candidate(Drawing drawing);
  void show(Drawing drawing);
  void go_on();
  void log(const std::vector<std::string>& lines);
  void watch_files();

  WidgetWorld& world_;
  Panel& panel_;
  WidgetSpec spec_;
  std::uint64_t order_;
  std::unique_ptr<Program> running_;
  std::unique_ptr<Program> candidate_;
  bool candidate_is_due_ = true;
  bool drawing_is_due_ = false;
  bool busy_ = false;
  TimePoint began_;
  std::vector<std::shared_ptr<void>> held_for_next_;
  std::vector<std::shared_ptr<void>> held_for_this_;

  v1::WidgetStatus::State state_ = v1::WidgetStatus::STARTING;
  std::uint64_t draws_ = 0;
  Trouble trouble_;
  std::string rejected_save_;
  TimePoint log_period_end_;
  std::size_t logged_in_period_ = 0;

  std::vector<std::string> paths_read_;
  Subscription values_watched_;
  std::set<std::string> files_;
  Subscription files_watched_;
  Timer own_timer_;
  Timer pacer_;
};

}  // namespace paneld
