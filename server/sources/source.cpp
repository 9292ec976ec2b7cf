#include "server/sources/source.hpp"

#include "drivers/os/file.hpp"
#include "server/protocol/json.hpp"
#include "server/protocol/request_error.hpp"
#include "server/sources/fetch.hpp"
#include "server/text/text_file.hpp"
#include "server/text/words.hpp"

namespace paneld {

Source::Source(EventLoop& loop, Values& values, SourceSettings settings)
    : values_{values},
      settings_{std::move(settings)},
      trouble_{"source " + settings_.name},
      timer_{loop},
      worker_{loop} {
  poll();
}

void Source::poll() {
  next_poll_ = Clock::now() + settings_.every;
  worker_.run([this](const std::stop_token& stop) -> Task { return [this, value = fetch(stop)] { succeed(value); }; },
              [this](const std::string& problem) { fail(problem); });
}

Value Source::fetch(const std::stop_token& stop) {
  const FetchLimits limits{settings_.timeout, settings_.max_bytes};
  if (const auto* http = std::get_if<HttpSource>(&settings_.origin)) {
    return parse_source(fetch_url(*http, limits, stop), settings_.format, "the response");
  }
  if (const auto* command = std::get_if<CommandSource>(&settings_.origin)) {
    return parse_source(fetch_output(*command, limits, stop), settings_.format, "the output");
  }
  if (const auto* file = std::get_if<FileSource>(&settings_.origin)) {
    const bool tail = settings_.format == SourceFormat::lines;
    return parse_source(fetch_file(file->path, limits.bytes, tail), settings_.format, file->path);
  }
  return host_.measure(std::get<HostSource>(settings_.origin).disks, Clock::now());
}

void Source::succeed(const Value& value) {
  try {
    // A fetch that hangs must not leave the value looking fresh.
    values_.set(settings_.name, value, 2 * settings_.every + settings_.timeout);
  } catch (const RequestError& error) {
    return fail(error.what());
  }
  trouble_.clear();
  timer_.at(next_poll_, [this] { poll(); });
}

void Source::fail(const std::string& problem) {
  // A source that is asked once an hour should not stay stale for an hour after a hiccup.
  constexpr std::chrono::seconds longest_retry{30};
  trouble_.report(problem);
  values_.mark_stale(settings_.name);
  timer_.at(std::min(next_poll_, Clock::now() + longest_retry), [this] { poll(); });
}

Value parse_source(std::string_view bytes, SourceFormat format, const std::string& origin) {
  const std::string decoded = normalise_text(bytes);
  const std::string_view text = trimmed(decoded);
  if (format == SourceFormat::text) return text_value(text);
  if (format == SourceFormat::guess) return guess_value(text);

  Value value;
  if (format == SourceFormat::lines) {
    auto& list = *value.mutable_list_value();
    if (text.empty()) return value;
    for (const std::string_view line : split(text, '\n')) *list.add_values() = text_value(line);
    return value;
  }
  try {
    from_json(text, value);
  } catch (const RequestError& error) {
    throw std::runtime_error{origin + " is " + error.what()};
  }
  return value;
}

}  // namespace paneld
