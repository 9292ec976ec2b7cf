#pragma once

#include <chrono>
#include <list>
#include <map>
#include <string>

#include "server/graphics/bitmap.hpp"

namespace paneld {

/// Only the screens of the highest class present are shown.
enum class Priority { hidden, idle, low, normal, high, urgent };

struct ScreenRules {
  Priority priority = Priority::normal;
  std::chrono::nanoseconds dwell = std::chrono::seconds{5};  ///< Its turn among equals.

  bool operator==(const ScreenRules&) const = default;
};

/// A widget's picture.
struct Layer {
  Point corner;
  Bitmap dots;
};

struct Screen {
  std::string name;
  ScreenRules rules;
  Bitmap drawing;
  std::map<std::uint64_t, Layer> layers;  ///< Later keys cover earlier ones; the drawing shows on top of all.
};

/// A panel's screens, and the choice among them. It reads no clock.
class Scene {
 public:
  using TimePoint = std::chrono::steady_clock::time_point;

  explicit Scene(Size size) : size_{size} {}

  Screen* find(std::string_view name);
  /// The screen of that name, which is made with `rules` if there is none.
  Screen& open(const std::string& name, const ScreenRules& rules);
  void remove(std::string_view name);
  /// Gives the screen its turn now, unless it is outranked.
  void bring_forward(const Screen& screen, TimePoint now);

  /// Applies what is due at `now`, and tells when the picture next changes by itself.
  TimePoint advance(TimePoint now);
  /// As of the last advance(). Null if no screen can show.
  const Screen* showing() const { return showing_; }
  Bitmap compose() const;

  const std::list<Screen>& screens() const { return screens_; }
  Size size() const { return size_; }

 private:
  Priority top_priority() const;
  /// The first screen of the top class after the one that shows, which may be that one again.
  const Screen* next_in_turn() const;

  Size size_;
  std::list<Screen> screens_;
  const Screen* showing_ = nullptr;
  TimePoint turn_began_;
};

}  // namespace paneld
