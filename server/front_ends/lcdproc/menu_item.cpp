#include "server/front_ends/lcdproc/menu_item.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "server/base/text/unicode.hpp"
#include "server/panels/menu/check_menu.hpp"

namespace paneld::lcdproc {
namespace {

using ItemSetter = void (*)(ItemSettings&, Arguments&);
using ItemOptions = std::vector<std::pair<std::string_view, ItemSetter>>;
using Checkbox = v1::MenuItem::Checkbox;

constexpr Coord longest_entry_asked = 1000;
constexpr auto checkbox_states = std::to_array<std::pair<std::string_view, Checkbox::State>>(
    {{"off", Checkbox::OFF}, {"on", Checkbox::ON}, {"gray", Checkbox::GRAY}});

bool read_flag(Arguments& from) {
  return from.choice("truth value", Choices<bool>{{"true", true}, {"false", false}});
}

double read_position(Arguments& from, Coord least = Arguments::lowest_number) {
  return static_cast<double>(from.c_number("value", least));
}

std::uint32_t read_length(Arguments& from) {
  return static_cast<std::uint32_t>(from.c_number("length", 0, longest_entry_asked));
}

std::string read_entry_text(ItemSettings& settings, Arguments& from) {
  settings.is_latin1 |= !is_utf8(Arguments{from}.word("text"));
  return read_label(from);
}

void set_menu_result(ItemSettings& it, Arguments& from) {
  it.next = from.choice("result", Choices<const char*>{{"none", "_none_"}, {"close", "_close_"}, {"quit", "_quit_"}});
}

void set_strings(ItemSettings& it, Arguments& from) {
  const std::string& given = from.word("text");
  const std::string strings = is_utf8(given) ? given : latin1_to_utf8(given);
  it.item.mutable_choice()->clear_options();
  for (const std::string_view option : split(strings, '\t')) it.item.mutable_choice()->add_options(to_label(option));
}

ItemOptions checkbox_options() {
  return {{"value",
           [](auto& it, auto& from) { it.item.mutable_checkbox()->set_state(from.choice("state", checkbox_states)); }},
          {"allow_gray", [](auto& it, auto& from) { it.item.mutable_checkbox()->set_allow_gray(read_flag(from)); }}};
}

ItemOptions ring_options() {
  return {{"value",
           [](auto& it, auto& from) {
             it.item.mutable_choice()->set_chosen(static_cast<std::uint32_t>(from.c_number("value", 0)));
           }},
          {"strings", set_strings}};
}

ItemOptions slider_options() {
  return {{"value", [](auto& it, auto& from) { it.item.mutable_slider()->set_value(read_position(from)); }},
          {"minvalue", [](auto& it, auto& from) { it.item.mutable_slider()->set_min(read_position(from)); }},
          {"maxvalue", [](auto& it, auto& from) { it.item.mutable_slider()->set_max(read_position(from)); }},
          {"stepsize", [](auto& it, auto& from) { it.item.mutable_slider()->set_step(read_position(from, 0)); }},
          {"mintext", [](auto& it, auto& from) { it.item.mutable_slider()->set_min_text(read_label(from)); }},
          {"maxtext", [](auto& it, auto& from) { it.item.mutable_slider()->set_max_text(read_label(from)); }}};
}

ItemOptions numeric_options() {
  return {{"value", [](auto& it, auto& from) { it.item.mutable_number()->set_value(from.c_number("value")); }},
          {"minvalue", [](auto& it, auto& from) { it.item.mutable_number()->set_min(from.c_number("value")); }},
          {"maxvalue", [](auto& it, auto& from) { it.item.mutable_number()->set_max(from.c_number("value")); }}};
}

ItemOptions alpha_options() {
  return {{"value", [](auto& it, auto& from) { it.item.mutable_entry()->set_value(read_entry_text(it, from)); }},
          {"minlength", [](auto& it, auto& from) { it.item.mutable_entry()->set_min_length(read_length(from)); }},
          {"maxlength", [](auto& it, auto& from) { it.item.mutable_entry()->set_max_length(read_length(from)); }},
          {"password_char",
           [](auto& it, auto& from) {
             it.item.mutable_entry()->set_mask(encode_utf8(decode_text(from.word("text")).substr(0, 1)));
           }},
          {"allow_caps", [](auto& it, auto& from) { it.capitals = read_flag(from); }},
          {"allow_noncaps", [](auto& it, auto& from) { it.small_letters = read_flag(from); }},
          {"allow_numbers", [](auto& it, auto& from) { it.digits = read_flag(from); }},
          {"allowed_extra",
           [](auto& it, auto& from) { it.item.mutable_entry()->set_characters(read_entry_text(it, from)); }}};
}

ItemOptions ip_options() {
  return {{"value", [](auto& it, auto& from) { it.item.mutable_ip_address()->set_value(read_label(from)); }},
          {"v6", [](auto& it, auto& from) { it.item.mutable_ip_address()->set_v6(read_flag(from)); }}};
}

ItemOptions options_of_type(v1::MenuItem::KindCase type) {
  switch (type) {
    case v1::MenuItem::kAction: return {{"menu_result", set_menu_result}};
    case v1::MenuItem::kCheckbox: return checkbox_options();
    case v1::MenuItem::kChoice: return ring_options();
    case v1::MenuItem::kSlider: return slider_options();
    case v1::MenuItem::kNumber: return numeric_options();
    case v1::MenuItem::kEntry: return alpha_options();
    case v1::MenuItem::kIpAddress: return ip_options();
    default: return {};
  }
}

std::string characters_of(const ItemSettings& settings) {
  return fmt::format("{}{}{}{}", settings.capitals ? "ABCDEFGHIJKLMNOPQRSTUVWXYZ" : "",
                     settings.small_letters ? "abcdefghijklmnopqrstuvwxyz" : "", settings.digits ? "0123456789" : "",
                     settings.item.entry().characters());
}

}  // namespace

std::string read_label(Arguments& from) {
  return to_label(from.word("text"));
}

ItemSettings read_item_type(Arguments& arguments) {
  using Maker = void (*)(v1::MenuItem&);
  const Choices<Maker> types{{"menu", [](auto& item) { item.mutable_menu(); }},
                             {"action", [](auto& item) { item.mutable_action(); }},
                             {"checkbox", [](auto& item) { item.mutable_checkbox(); }},
                             {"ring", [](auto& item) { item.mutable_choice()->add_options(); }},
                             {"slider",
                              [](auto& item) {
                                item.mutable_slider()->set_value(25);
                                item.mutable_slider()->set_max(100);
                                item.mutable_slider()->set_step(1);
                              }},
                             {"numeric", [](auto& item) { item.mutable_number()->set_max(100); }},
                             {"alpha",
                              [](auto& item) {
                                item.mutable_entry()->set_max_length(10);
                                item.mutable_entry()->set_characters("-./");
                              }},
                             {"ip", [](auto& item) { item.mutable_ip_address()->set_value("192.168.1.245"); }}};
  ItemSettings settings;
  arguments.choice("item type", types)(settings.item);
  return settings;
}

void set_item_option(ItemSettings& settings, const std::string& option, Arguments value) {
  ItemOptions options = options_of_type(settings.item.kind_case());
  options.emplace_back("text", [](ItemSettings& it, Arguments& from) { it.item.set_text(read_label(from)); });
  options.emplace_back("is_hidden", [](ItemSettings& it, Arguments& from) { it.item.set_hidden(read_flag(from)); });
  options.emplace_back("prev", [](ItemSettings& it, Arguments& from) { it.previous = from.word("item id"); });
  options.emplace_back("next", [](ItemSettings& it, Arguments& from) {
    if (it.item.has_menu()) throw Refusal{"a menu has no next item; give -next to the items in it"};
    it.next = from.word("item id");
  });
  Arguments::look_up("option", option, options)(settings, value);
}

void bound_value(ItemSettings& settings) {
  v1::MenuItem& item = settings.item;
  if (item.has_choice()) {
    item.mutable_choice()->set_chosen(item.choice().chosen() % item.choice().options_size());
  } else if (item.has_slider()) {
    item.mutable_slider()->set_value(
        std::max(item.slider().min(), std::min(item.slider().value(), item.slider().max())));
  } else if (item.has_entry()) {
    const std::uint32_t most = std::min(item.entry().max_length(), longest_entry);
    item.mutable_entry()->set_value(encode_utf8(decode_utf8(item.entry().value()).substr(0, most)));
  }
}

// A client may set bounds one command at a time, so what contradicts itself is evened out here, and not refused.
v1::MenuItem to_message(const ItemSettings& settings) {
  v1::MenuItem item = settings.item;
  if (item.has_slider()) {
    item.mutable_slider()->set_max(std::max(item.slider().min(), item.slider().max()));
  } else if (item.has_number()) {
    v1::MenuItem::Number& number = *item.mutable_number();
    number.set_max(std::max(number.min(), number.max()));
    number.set_value(std::clamp(number.value(), number.min(), number.max()));
  } else if (item.has_entry()) {
    v1::MenuItem::Entry& entry = *item.mutable_entry();
    entry.set_characters(characters_of(settings));
    entry.set_max_length(std::min(entry.max_length(), longest_entry));
    entry.set_min_length(std::min(entry.min_length(), entry.max_length()));
  }
  return item;
}

std::optional<std::string> take_value(ItemSettings& settings, const v1::MenuItem& used) {
  v1::MenuItem& item = settings.item;
  if (item.kind_case() != used.kind_case()) return std::nullopt;
  switch (item.kind_case()) {
    case v1::MenuItem::kCheckbox:
      item.mutable_checkbox()->set_state(used.checkbox().state());
      return std::string{checkbox_states.at(used.checkbox().state()).first};
    case v1::MenuItem::kChoice:
      item.mutable_choice()->set_chosen(used.choice().chosen() % item.choice().options_size());
      return std::to_string(item.choice().chosen());
    case v1::MenuItem::kSlider:
      // With a step of 0, only the client moves it.
      if (item.slider().step() > 0) item.mutable_slider()->set_value(used.slider().value());
      return std::to_string(std::llround(item.slider().value()));
    case v1::MenuItem::kNumber:
      item.mutable_number()->set_value(used.number().value());
      return std::to_string(used.number().value());
    case v1::MenuItem::kEntry:
      item.mutable_entry()->set_value(used.entry().value());
      return settings.is_latin1 ? utf8_to_latin1(used.entry().value()) : used.entry().value();
    case v1::MenuItem::kIpAddress:
      item.mutable_ip_address()->set_value(used.ip_address().value());
      return used.ip_address().value();
    default: return std::nullopt;
  }
}

}  // namespace paneld::lcdproc
