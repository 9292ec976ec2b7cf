#include "server/widgets/program.hpp"

#include <fmt/core.h>

#include <cmath>

#include "server/protocol/convert.hpp"
#include "server/protocol/names.hpp"
#include "server/runtime/installation.hpp"
#include "server/text/text_file.hpp"
#include "server/text/words.hpp"

namespace paneld {
namespace {

constexpr std::size_t most_modules = 64;

/// `every` keeps step with the clock, so that a clock's minute turns on time.
std::optional<double> next_time_after(double now, const sandbox::Outcome& outcome) {
  constexpr double longest_wait = 365 * 86400;
  std::optional<double> next;
  if (outcome.every_s() > 0) {
    const double every = std::clamp(outcome.every_s(), 0.001, longest_wait);
    // The margin keeps a time that is a rounding error short of a step from getting that step again.
    next = (std::floor((now + 1e-5) / every) + 1) * every;
  }
  if (outcome.has_after_s() && outcome.after_s() >= 0) {
    next = std::min(now + outcome.after_s(), next.value_or(now + longest_wait));
  }
  return next;
}

}  // namespace

double unix_time() {
  return to_seconds(std::chrono::system_clock::now().time_since_epoch());
}

Program::Program(WidgetHost& host, const ValueStore& values, WidgetSpec spec)
    : host_{host}, values_{values}, spec_{std::move(spec)} {}

void Program::draw(WhenDrawn done) {
  done_ = std::move(done);
  host_.enqueue(*this);
}

Drawing Program::draw_and_wait(EventLoop& loop, double time) {
  std::optional<Drawing> result;
  fixed_time_ = time;
  draw([&](Drawing drawing) { result = std::move(drawing); });
  // The host's watchdog ends every drawing long before this.
  loop.run_until([&] { return result.has_value(); }, std::chrono::years{10});
  return result.value();
}

std::vector<std::string> Program::paths_read() const {
  std::vector<std::string> paths;
  for (const auto& [read, fingerprint] : fingerprints_) paths.push_back(read.path);
  return paths;
}

bool Program::is_outdated() const {
  return std::ranges::any_of(fingerprints_, [&](const auto& seen) { return fingerprint(seen.first) != seen.second; });
}

std::vector<std::filesystem::path> Program::files() const {
  std::vector<std::filesystem::path> files;
  if (!spec_.file.empty()) files.push_back(spec_.file);
  for (const auto& [name, path] : spec_.file_paths) files.push_back(path);
  for (const auto& [path, source] : modules_) files.push_back(path);
  return files;
}

double Program::begin() {
  fingerprints_.clear();
  return time_ = fixed_time_.value_or(unix_time());
}

sandbox::Script Program::script() const {
  sandbox::Script script;
  script.set_name(spec_.script_name());
  script.set_source(spec_.source);
  *script.mutable_params() = spec_.params;
  script.mutable_files()->insert(spec_.files.begin(), spec_.files.end());
  script.set_width(spec_.area.width);
  script.set_height(spec_.area.height);
  script.set_dot_aspect(spec_.dot_aspect);
  return script;
}

sandbox::Answer Program::answer(const sandbox::Question& question) {
  sandbox::Answer answer;
  if (question.has_module()) {
    try {
      answer.set_source(module_source(question.module()));
    } catch (const std::runtime_error& error) {
      answer.set_problem(error.what());
    }
    return answer;
  }
  const Read read{question.has_reading() ? question.reading() : question.value(), question.has_reading()};
  fingerprints_.try_emplace(read, fingerprint(read));
  if (question.has_names()) {
    for (const std::string& name : values_.names()) answer.add_names(name);
  } else if (auto reading = values_.read(read.path, Clock::now(), read.every_update)) {
    if (fixed_time_) reading->set_age_s(0);
    *answer.mutable_reading() = std::move(*reading);
  }
  return answer;
}

void Program::finish(const sandbox::Outcome& outcome) {
  Drawing drawing{.problem = outcome.problem(),
                  .line = outcome.line(),
                  .loaded = outcome.kept(),
                  .broke_limit = outcome.broke_limit(),
                  .time = time_,
                  .log = {outcome.log().begin(), outcome.log().end()}};
  // The host runs other people's code, so what it sends is checked like any input.
  if (std::ssize(outcome.bitmap().rows()) == packed_size(spec_.area.size())) {
    drawing.picture = unpack_rows(outcome.bitmap().rows(), spec_.area.size());
  } else if (drawing.problem.empty()) {
    drawing.problem = "the widget host sent no picture";
  }
  if (outcome.broke_limit()) fingerprints_.clear();
  if (!outcome.broke_limit()) drawing.next_time = next_time_after(time_, outcome);
  std::exchange(done_, {})(std::move(drawing));
}

std::size_t Program::fingerprint(const Read& read) const {
  return read.path.empty() ? values_.names_fingerprint() : values_.fingerprint(read.path, read.every_update);
}

const std::string& Program::module_source(const std::string& name) {
  const bool shipped = name.starts_with("paneld.");
  std::filesystem::path path = shipped ? Installation{}.library() : spec_.file.parent_path();
  for (const std::string_view part : split(name, '.')) {
    if (!is_name(part)) throw std::runtime_error{in_quotes(name) + " is no module's name; write names joined by dots"};
    path /= part;
  }
  path += ".lua";
  if (!shipped && spec_.file.empty()) {
    throw std::runtime_error{
        fmt::format("no module {}: an uploaded script can require only paneld.*", in_quotes(name))};
  }
  if (!modules_.contains(path) && modules_.size() >= most_modules) {
    throw std::runtime_error{fmt::format("a script can require {} modules at most", most_modules)};
  }
  std::optional<std::string>& source = modules_[path];
  if (std::error_code ignored; !source && !is_regular_file(path, ignored)) {
    const Names siblings = names_in(path.parent_path(), ".lua");
    throw std::runtime_error{
        fmt::format("no module {}; {}", in_quotes(name), suggestion(path.stem().string(), siblings))};
  }
  if (!source) source = read_text_file(path);
  return *source;
}

}  // namespace paneld
