#pragma once

#include <chrono>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "proto/paneld.pb.h"

namespace paneld {

using Value = google::protobuf::Value;
using Struct = google::protobuf::Struct;

/// Protobuf parses 100 levels of messages, and each level of a value takes three.
inline constexpr int deepest_value = 28;

struct ValueLimits {
  std::size_t count = 1024;
  std::size_t bytes = std::size_t{4} << 20;  ///< Of all values together, as encoded.
  std::size_t depth = 16;
};

/// Throws RequestError, naming `field`, if `value` nests more than `levels` deep or cannot be written as JSON.
void check_value(const char* field, const std::string& name, const Value& value, std::size_t levels);

/// Named data with its age and history. A path is a name, or leads into its value: "host.disks.1.free".
class ValueStore {
 public:
  using TimePoint = std::chrono::steady_clock::time_point;

  static constexpr std::size_t history_length = 256;

  explicit ValueStore(const ValueLimits& limits = {}) : limits_{limits} {}

  /// Sets all of `values` or, throwing RequestError, none. A null removes a name.
  void set(const Struct& values, TimePoint now, TimePoint stale_at = TimePoint::max());
  void mark_stale(const std::string& name);
  /// Marks the values whose time has come as stale, and gives their names.
  std::vector<std::string> expire(TimePoint now);
  /// No value turns stale before this.
  TimePoint next_expiry() const { return next_expiry_; }

  std::optional<v1::Reading> read(const std::string& path, TimePoint now, bool with_history) const;
  std::vector<std::string> names() const;

  /// Changes with the value at `path` or its staleness; with `every_update`, also when it is set to the same again.
  std::size_t fingerprint(const std::string& path, bool every_update) const;
  /// Changes when a name comes or goes.
  std::size_t names_fingerprint() const { return name_changes_; }

 private:
  using Histories = std::map<std::string, std::deque<double>>;

  struct Entry {
    Value value;
    std::size_t bytes = 0;
    std::size_t update = 0;
    TimePoint set_at;
    TimePoint stale_at;
    bool stale = false;
    Histories histories;  ///< By path.
  };

  struct Found {
    const Entry* entry = nullptr;
    const Value* value = nullptr;
  };

  void check(const Struct& values) const;
  Found find(std::string_view path) const;
  void extend_histories(const std::string& path, const Value& value, Histories& before, Histories& after);

  ValueLimits limits_;
  std::map<std::string, Entry, std::less<>> entries_;
  std::size_t bytes_ = 0;
  std::size_t histories_ = 0;
  std::size_t updates_ = 0;
  std::size_t name_changes_ = 0;
  TimePoint next_expiry_ = TimePoint::max();
};

}  // namespace paneld
