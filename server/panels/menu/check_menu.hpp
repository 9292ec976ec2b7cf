#pragma once

#include "proto/paneld.pb.h"

namespace paneld {

// The limits of one client's menu.
inline constexpr std::size_t most_menu_items = 1024;
inline constexpr std::size_t most_menu_bytes = std::size_t{256} << 10;
inline constexpr std::size_t most_item_bytes = 4096;
inline constexpr std::uint32_t longest_entry = 256;
/// Items and their options, of all clients on a panel.
inline constexpr std::size_t most_menu_parts = 8192;

/// Counts its items and their options. Throws RequestError if it could not be shown or used, or is past a limit.
std::size_t check_menu(const v1::SetMenu& request);

}  // namespace paneld
