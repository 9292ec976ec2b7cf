#include "server/sessions/keys/panel_menu.hpp"

#include <spdlog/spdlog.h>

#include "server/base/protocol/request_error.hpp"
#include "server/panels/menu/check_menu.hpp"

namespace paneld {

PanelMenu::PanelMenu(EventLoop& loop, Panel& panel, FontLibrary& fonts, OwnItems own, const KeySettings& settings,
                     ToClient to_client)
    : panel_{panel},
      fonts_{fonts},
      own_{std::move(own)},
      settings_{settings},
      to_client_{std::move(to_client)},
      timeout_{loop} {}

void PanelMenu::press(const std::string& key, const Presser& presser) {
  renew_own_items();
  menu_.is_open() ? menu_.press(key) : menu_.open();
  wait_for_keys();
  // Or else a client could put an entry that is not for it under the finger of the next person.
  conclude({std::exchange(last_presser_, presser), presser});
}

void PanelMenu::close() {
  menu_.close();
  conclude();
}

void PanelMenu::put(Menu::Owner client, const v1::SetMenu& request) {
  const std::size_t parts = check_menu(request);
  std::size_t all_parts = parts;
  for (const auto& [other, count] : parts_) all_parts += other == client ? 0 : count;
  if (all_parts > most_menu_parts) {
    throw RequestError{v1::Error::LIMIT_EXCEEDED, "item",
                       fmt::format("would pass the limit of {} items and options on a panel", most_menu_parts)};
  }
  parts_[client] = parts;
  if (parts == 0) parts_.erase(client);
  menu_.put(client, request.has_item() ? &request.item() : nullptr, request.main());
  conclude();
}

void PanelMenu::open_at(Menu::Owner client, const std::string& id) {
  if (!menu_.has(client, id)) {
    throw RequestError{v1::Error::NOT_FOUND, "id",
                       "is " + in_quotes(id) + ", which is none of this connection's items"};
  }
  renew_own_items();
  menu_.open_at(client, id);
  wait_for_keys();
  conclude();
}

void PanelMenu::renew_own_items() {
  const v1::MenuItem top = own_.make();
  menu_.put(Menu::server, &top);
}

void PanelMenu::wait_for_keys() {
  timeout_.after(settings_.menu_timeout, [this] { close(); });
}

void PanelMenu::conclude(const Pressers& pressers) {
  std::exception_ptr refusal;
  for (Menu::Event& event : menu_.take_events()) {
    if (event.owner != Menu::server) {
      v1::Response response;
      response.mutable_menu_event()->set_panel(panel_.name());
      response.mutable_menu_event()->set_kind(event.kind);
      *response.mutable_menu_event()->mutable_item() = std::move(event.item);
      to_client_(event.owner, response);
    } else if (event.kind != v1::MenuEvent::ENTER && event.kind != v1::MenuEvent::LEAVE) {
      try {
        own_.use(event.item, pressers);
      } catch (const RequestError&) {
        refusal = std::current_exception();
        renew_own_items();
      }
    }
  }
  show();
  if (refusal) std::rethrow_exception(refusal);
}

void PanelMenu::show() try {
  if (!menu_.is_open()) timeout_.cancel();
  panel_.edit().show_menu(menu_.is_open() ? std::optional{view_of(menu_.page(), panel_.size(), fonts_)} : std::nullopt);
} catch (const std::runtime_error& error) {
  spdlog::error("the menu of {} cannot be drawn: {}", panel_.name(), error.what());
  close();
}

}  // namespace paneld
