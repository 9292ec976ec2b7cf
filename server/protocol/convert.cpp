#include "server/protocol/convert.hpp"

#include <fmt/core.h>
#include <google/protobuf/util/json_util.h>

#include "server/protocol/request_error.hpp"
#include "server/text/words.hpp"

namespace paneld {
namespace {

/// Protobuf refuses deeper nesting too, but only after work that grows with the square of the depth.
void check_nesting(std::string_view json) {
  constexpr int deepest = 100;
  int depth = 0;
  char quote = 0;  // Protobuf takes single quotes as well.
  for (std::size_t at = 0; at < json.size(); ++at) {
    const char letter = json[at];
    if (quote != 0) {
      if (letter == '\\') ++at;
      if (letter == quote) quote = 0;
    } else if (letter == '"' || letter == '\'') {
      quote = letter;
    } else if (letter == ']' || letter == '}') {
      --depth;
    } else if ((letter == '[' || letter == '{') && ++depth > deepest) {
      throw RequestError{v1::Error::MALFORMED, "", fmt::format("bad JSON: nested more than {} deep", deepest)};
    }
  }
}

}  // namespace

v1::Bitmap to_message(const Bitmap& bitmap) {
  v1::Bitmap message;
  message.set_width(bitmap.width());
  message.set_height(bitmap.height());
  message.set_rows(pack_rows(bitmap));
  return message;
}

v1::Area to_message(const Rect& area) {
  v1::Area message;
  message.set_x(static_cast<std::int32_t>(area.x));
  message.set_y(static_cast<std::int32_t>(area.y));
  message.set_width(area.width);
  message.set_height(area.height);
  return message;
}

Rect to_rect(const v1::Area& area) {
  return {area.x(), area.y(), area.width(), area.height()};
}

Size checked_size(const v1::Bitmap& bitmap) {
  const Size size{bitmap.width(), bitmap.height()};
  if (std::ssize(bitmap.rows()) != packed_size(size)) {
    throw invalid("bitmap.rows", fmt::format("has {} bytes, but {}x{} dots take {}", bitmap.rows().size(), size.width,
                                             size.height, packed_size(size)));
  }
  return size;
}

Bitmap to_bitmap(const v1::Bitmap& bitmap) {
  return unpack_rows(bitmap.rows(), checked_size(bitmap));
}

std::chrono::nanoseconds checked_duration(double seconds, const char* field) {
  if (seconds >= 0 && seconds <= to_seconds(std::chrono::years{10})) {
    return std::chrono::ceil<std::chrono::nanoseconds>(std::chrono::duration<double>{seconds});
  }
  throw invalid(field, fmt::format("is {}, but must be between 0 and ten years, in seconds", seconds));
}

double to_seconds(std::chrono::nanoseconds duration) {
  return std::chrono::duration<double>{duration}.count();
}

std::string to_json(const google::protobuf::Message& message) {
  google::protobuf::util::JsonPrintOptions options;
  options.preserve_proto_field_names = true;
  options.always_print_primitive_fields = true;
  std::string json;
  const auto status = google::protobuf::util::MessageToJsonString(message, &json, options);
  if (!status.ok()) throw std::runtime_error{"cannot write JSON: " + status.ToString()};
  return json;
}

void from_json(std::string_view json, google::protobuf::Message& message) {
  check_nesting(json);
  google::protobuf::util::JsonParseOptions options;
  options.case_insensitive_enum_parsing = true;
  const auto status = google::protobuf::util::JsonStringToMessage({json.data(), json.size()}, &message, options);
  if (status.ok()) return;
  // Protobuf follows its reason with an excerpt and a caret on lines of their own.
  const std::string reason{status.message()};
  const auto lines = split(reason, '\n');
  throw RequestError{v1::Error::MALFORMED, "",
                     fmt::format("bad JSON: {}{}", lines[0].substr(lines[0].starts_with(": ") ? 2 : 0),
                                 lines.size() > 1 ? " Near " + in_quotes(lines[1]) : "")};
}

}  // namespace paneld
