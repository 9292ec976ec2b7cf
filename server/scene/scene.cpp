#include "server/scene/scene.hpp"

#include "server/graphics/canvas.hpp"

namespace paneld {

Screen* Scene::find(std::string_view name) {
  const auto screen = std::ranges::find(screens_, name, &Screen::name);
  return screen == screens_.end() ? nullptr : &*screen;
}

Screen& Scene::open(const std::string& name, const ScreenRules& rules) {
  Screen* screen = find(name);
  return screen != nullptr ? *screen : screens_.emplace_back(Screen{name, rules, Bitmap{size_}});
}

void Scene::remove(std::string_view name) {
  if (showing_ != nullptr && showing_->name == name) showing_ = nullptr;
  screens_.remove_if([name = std::string{name}](const Screen& screen) { return screen.name == name; });
}

void Scene::bring_forward(const Screen& screen, TimePoint now) {
  if (screen.rules.priority == Priority::hidden || screen.rules.priority < top_priority()) return;
  showing_ = &screen;
  turn_began_ = now;
}

Scene::TimePoint Scene::advance(TimePoint now) {
  const bool may_stay = showing_ != nullptr && showing_->rules.priority == top_priority();
  if (!may_stay || now >= turn_began_ + showing_->rules.dwell) {
    showing_ = next_in_turn();
    turn_began_ = now;
  }
  return next_in_turn() == showing_ ? TimePoint::max() : turn_began_ + showing_->rules.dwell;
}

Bitmap Scene::compose() const {
  if (showing_ != nullptr && showing_->layers.empty()) return showing_->drawing;
  Bitmap picture{size_};
  if (showing_ == nullptr) return picture;
  for (const auto& [order, layer] : showing_->layers) Canvas{picture}.blit(layer.corner, layer.dots);
  picture |= showing_->drawing;
  return picture;
}

Priority Scene::top_priority() const {
  Priority top = Priority::idle;
  for (const Screen& screen : screens_) top = std::max(top, screen.rules.priority);
  return top;
}

const Screen* Scene::next_in_turn() const {
  const Priority top = top_priority();
  const Screen* first = nullptr;
  bool passed_showing = false;
  for (const Screen& screen : screens_) {
    if (screen.rules.priority == top && passed_showing) return &screen;
    if (screen.rules.priority == top && first == nullptr) first = &screen;
    passed_showing |= &screen == showing_;
  }
  return first;
}

}  // namespace paneld
