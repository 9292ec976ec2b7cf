#pragma once

#include "server/runtime/logging.hpp"
#include "server/runtime/worker.hpp"
#include "server/sources/host_monitor.hpp"
#include "server/sources/source_settings.hpp"
#include "server/values/values.hpp"

namespace paneld {

/// Keeps one value fresh, on a thread of its own. While that fails, the value is stale.
class Source {
 public:
  Source(EventLoop& loop, Values& values, SourceSettings settings);

  const SourceSettings& settings() const { return settings_; }
  const std::string& problem() const { return trouble_.problem(); }

 private:
  void poll();
  Value fetch(const std::stop_token& stop);
  void succeed(const Value& value);
  void fail(const std::string& problem);

  Values& values_;
  const SourceSettings settings_;
  HostMonitor host_;
  Trouble trouble_;
  TimePoint next_poll_;
  Timer timer_;
  Worker worker_;
};

/// Throws std::runtime_error if `bytes` are not of that format. `origin` names them in the message.
Value parse_source(std::string_view bytes, SourceFormat format, const std::string& origin);

}  // namespace paneld
