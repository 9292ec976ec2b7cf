#pragma once

#include "server/drawing/graphics/fonts.hpp"
#include "server/panels/scene/notification.hpp"

// What the server itself draws.
namespace paneld {

/// Such a panel gets smaller type and margins.
constexpr bool is_low(Size panel) {
  return panel.height < 48;
}

NotificationBoxes boxes_for(const Notification& notification, Size panel, FontLibrary& fonts);
/// `count` is the number of notifications, this one included.
void draw_notification(Bitmap& picture, const Notification& notification, std::size_t count, FontLibrary& fonts);
/// What stands in the area of a widget that failed.
Bitmap problem_picture(Size size, std::string_view problem, FontLibrary& fonts);

}  // namespace paneld
