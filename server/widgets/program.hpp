#pragma once

#include <optional>

#include "server/values/value_store.hpp"
#include "server/widgets/widget_host.hpp"

namespace paneld {

/// What one run of a script gave.
struct Drawing {
  Bitmap picture;  ///< Empty if there is a problem.
  std::string problem;
  unsigned line = 0;
  bool loaded = false;
  bool broke_limit = false;
  double time = 0;                  ///< Unix time, as the script saw it.
  std::optional<double> next_time;  ///< When its timer wants it drawn again.
  std::vector<std::string> log;
};

/// One version of a script. It answers the script's questions, and remembers what it read.
class Program final : private WidgetHost::Guest {
 public:
  using WhenDrawn = std::function<void(Drawing)>;

  Program(WidgetHost& host, const ValueStore& values, WidgetSpec spec);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program() override { host_.forget(*this); }

  /// One drawing at a time. `done` may destroy the program.
  void draw(WhenDrawn done);
  /// For use outside a server: runs the loop until the drawing is done. The result depends on no clock.
  Drawing draw_and_wait(EventLoop& loop, double time);

  const WidgetSpec& spec() const { return spec_; }
  /// The values that the last drawing read. An empty path stands for the list of names.
  std::vector<std::string> paths_read() const;
  bool is_outdated() const;
  /// The script, its files, and the modules that it has asked for.
  std::vector<std::filesystem::path> files() const;

 private:
  struct Read {
    std::string path;
    bool every_update = false;

    bool operator<(const Read& other) const {
      return std::tie(path, every_update) < std::tie(other.path, other.every_update);
    }
  };

  double begin() override;
  sandbox::Script script() const override;
  sandbox::Answer answer(const sandbox::Question& question) override;
  void finish(const sandbox::Outcome& outcome) override;

  std::size_t fingerprint(const Read& read) const;
  const std::string& module_source(const std::string& name);

  WidgetHost& host_;
  const ValueStore& values_;
  WidgetSpec spec_;
  WhenDrawn done_;
  std::optional<double> fixed_time_;
  double time_ = 0;
  std::map<Read, std::size_t> fingerprints_;
  /// Kept, so that this version can be loaded again after its modules were saved broken.
  std::map<std::filesystem::path, std::optional<std::string>> modules_;
};

double unix_time();

}  // namespace paneld
