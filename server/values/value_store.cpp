#include "server/values/value_store.hpp"

#include <fmt/core.h>

#include <cmath>

#include "server/protocol/convert.hpp"
#include "server/protocol/request_error.hpp"
#include "server/text/words.hpp"

namespace paneld {
namespace {

constexpr std::size_t longest_value_name = 128;
constexpr std::size_t max_histories = 8192;
constexpr std::size_t max_histories_per_value = 128;

bool is_null(const Value& value) {
  return value.has_null_value() || value.kind_case() == Value::KIND_NOT_SET;
}

RequestError over_limit(std::string problem, const char* field = "values") {
  return {v1::Error::LIMIT_EXCEEDED, field, std::move(problem)};
}

/// Lists count from 1, as they do in Lua.
const Value* child_of(const Value& value, std::string_view key) {
  const auto& fields = value.struct_value().fields();
  if (const auto field = fields.find(std::string{key}); field != fields.end()) return &field->second;
  const double position = parse_number(key).value_or(0);
  if (position < 1 || position > value.list_value().values_size()) return nullptr;
  return &value.list_value().values(static_cast<int>(position) - 1);
}

std::size_t combined(std::size_t first, std::size_t second) {
  const std::array words{first, second};
  return std::hash<std::string_view>{}({reinterpret_cast<const char*>(words.data()), sizeof words});
}

std::size_t hash_of(const Value& value) {
  const std::hash<std::string> hash_text;
  if (!value.has_struct_value() && !value.has_list_value()) return hash_text(value.SerializeAsString());
  std::size_t hash = value.kind_case();
  for (const Value& item : value.list_value().values()) hash = combined(hash, hash_of(item));
  // A sum, because fields have no order.
  for (const auto& field : value.struct_value().fields())
    hash += combined(hash_text(field.first), hash_of(field.second));
  return hash;
}

}  // namespace

void check_value(const char* field, const std::string& name, const Value& value, std::size_t levels) {
  if (!std::isfinite(value.number_value()))
    throw invalid(field, "has a number that is not finite in " + in_quotes(name));
  if (levels == 0 && value.list_value().values_size() + value.struct_value().fields_size() > 0) {
    throw over_limit(fmt::format("nests {} deeper than max_value_depth allows", in_quotes(name)), field);
  }
  for (const Value& item : value.list_value().values()) check_value(field, name, item, levels - 1);
  for (const auto& entry : value.struct_value().fields()) check_value(field, name, entry.second, levels - 1);
}

void ValueStore::set(const Struct& values, TimePoint now, TimePoint stale_at) {
  check(values);
  for (const auto& [name, value] : values.fields()) {
    const auto [place, is_new] = entries_.try_emplace(name);
    Entry before = std::move(place->second);
    bytes_ -= before.bytes;
    histories_ -= before.histories.size();
    if (is_new != is_null(value)) ++name_changes_;
    if (is_null(value)) {
      entries_.erase(place);
      continue;
    }
    Entry& entry = place->second = {value, value.ByteSizeLong(), ++updates_, now, stale_at};
    bytes_ += entry.bytes;
    extend_histories(name, value, before.histories, entry.histories);
  }
  next_expiry_ = std::min(next_expiry_, stale_at);
}

void ValueStore::mark_stale(const std::string& name) {
  if (const auto entry = entries_.find(name); entry != entries_.end()) entry->second.stale = true;
}

std::vector<std::string> ValueStore::expire(TimePoint now) {
  std::vector<std::string> expired;
  next_expiry_ = TimePoint::max();
  for (auto& [name, entry] : entries_) {
    if (entry.stale) continue;
    entry.stale = entry.stale_at <= now;
    if (entry.stale) expired.push_back(name);
    if (!entry.stale) next_expiry_ = std::min(next_expiry_, entry.stale_at);
  }
  return expired;
}

std::optional<v1::Reading> ValueStore::read(const std::string& path, TimePoint now, bool with_history) const {
  const auto [entry, value] = find(path);
  if (value == nullptr) return std::nullopt;
  v1::Reading reading;
  reading.set_name(path);
  *reading.mutable_value() = *value;
  reading.set_age_s(to_seconds(now - entry->set_at));
  reading.set_stale(entry->stale);
  if (const auto history = entry->histories.find(path); with_history && history != entry->histories.end()) {
    reading.mutable_history()->Add(history->second.begin(), history->second.end());
  }
  return reading;
}

std::vector<std::string> ValueStore::names() const {
  return keys_of(entries_);
}

std::size_t ValueStore::fingerprint(const std::string& path, bool every_update) const {
  const auto [entry, value] = find(path);
  return value == nullptr ? 0 : combined(every_update ? entry->update : hash_of(*value), entry->stale ? 1 : 0);
}

void ValueStore::check(const Struct& values) const {
  std::size_t count = entries_.size();
  std::size_t bytes = bytes_;
  for (const auto& [name, value] : values.fields()) {
    if (name.empty() || name.size() > longest_value_name) {
      throw invalid("values",
                    fmt::format("has the name {}; names have 1 to {} bytes", in_quotes(name), longest_value_name));
    }
    check_value("values", name, value, limits_.depth);
    if (const auto entry = entries_.find(name); entry != entries_.end()) {
      --count;
      bytes -= entry->second.bytes;
    }
    if (is_null(value)) continue;
    ++count;
    bytes += value.ByteSizeLong();
  }
  if (count > limits_.count) throw over_limit(fmt::format("would pass the limit of {} names", limits_.count));
  if (bytes > limits_.bytes) throw over_limit(fmt::format("would pass the limit of {} bytes in all", limits_.bytes));
}

ValueStore::Found ValueStore::find(std::string_view path) const {
  // Names may hold dots themselves, so the longest one wins.
  for (std::string_view name = path; !name.empty(); name = name.substr(0, name.rfind('.'))) {
    if (const auto entry = entries_.find(name); entry != entries_.end()) {
      const Value* value = &entry->second.value;
      if (name == path) return {&entry->second, value};
      for (const std::string_view key : split(path.substr(name.size() + 1), '.')) {
        if (value != nullptr) value = child_of(*value, key);
      }
      return {&entry->second, value == nullptr || is_null(*value) ? nullptr : value};
    }
    if (name.find('.') == std::string_view::npos) break;
  }
  return {};
}

void ValueStore::extend_histories(const std::string& path, const Value& value, Histories& before, Histories& after) {
  if (histories_ >= max_histories || after.size() >= max_histories_per_value) return;
  if (path.size() > 2 * longest_value_name) return;
  for (const auto& [key, field] : value.struct_value().fields()) {
    extend_histories(fmt::format("{}.{}", path, key), field, before, after);
  }
  int position = 0;
  for (const Value& item : value.list_value().values()) {
    extend_histories(fmt::format("{}.{}", path, ++position), item, before, after);
  }
  if (!value.has_number_value() || after.contains(path)) return;
  auto kept = before.extract(path);
  std::deque<double>& history = kept ? after.insert(std::move(kept)).position->second : after[path];
  if (history.size() == history_length) history.pop_front();
  history.push_back(value.number_value());
  ++histories_;
}

}  // namespace paneld
