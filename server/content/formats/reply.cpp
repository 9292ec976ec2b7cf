#include "server/content/formats/reply.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "server/base/text/encoding.hpp"
#include "server/base/text/unicode.hpp"
#include "server/content/data/data_uri.hpp"
#include "server/content/data/json.hpp"
#include "server/content/formats/image_format.hpp"
#include "server/content/formats/readers.hpp"

namespace paneld {
namespace {

bool is_web_page(std::string_view text) {
  const std::string start = lowercase(trimmed(text).substr(0, 1024));
  if (!start.starts_with('<')) return false;
  // Only the first element tells, since a feed may quote HTML.
  std::size_t at = 0;
  while (at != std::string::npos && (start.compare(at, 2, "<?") == 0 || start.compare(at, 4, "<!--") == 0)) {
    at = start.find('<', start.find(start[at + 1] == '?' ? "?>" : "-->", at));
  }
  if (at == std::string::npos) return false;
  const std::string first = start.substr(at, start.find_first_of(" \t\n>", at) - at);
  if (first == "<html" || start.find("<!doctype html") == at) return true;
  return !start.starts_with("<?xml") &&
         std::ranges::count(Names{"<head", "<body", "<form", "<meta", "<script"}, first) > 0;
}

/// From <?xml version="1.0" encoding="ISO-8859-2"?>.
std::string xml_encoding(std::string_view bytes) {
  bytes = trimmed(bytes);
  if (!bytes.starts_with("<?xml")) return {};
  const std::string_view declaration = bytes.substr(0, std::min<std::size_t>(bytes.find("?>"), 200));
  const std::size_t quote = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (quote == std::string_view::npos) return {};
  return std::string{declaration.substr(quote + 1, declaration.find(declaration[quote], quote + 1) - quote - 1)};
}

std::string encoding_of(const RawReply& reply) {
  std::string declared = likely_encoding(reply.charset);
  // Servers add their usual charset to any file.
  const bool is_doubtful = reply.charset.empty() || (declared.empty() && !is_utf8(reply.bytes));
  return is_doubtful ? likely_encoding(xml_encoding(reply.bytes)) : declared;
}

/// Such as a service's error, which would pass for a header or a key.
bool has_json_object(std::string_view text) {
  return starts_as_json(text) && text.find_first_not_of("[ \t\n") == text.find('{');
}

/// Without a terminal's colours, and the zeros that a power cut leaves in a log. Other controls stay, unlike with
/// without_escapes(), since they may separate fields.
std::string plain_lines(std::string text) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\x1B' && text[at + 1] == '[') {
      at = std::min(text.find_first_not_of("0123456789;?", at + 2), text.size());
    } else if (text[at] != 0) {
      text[kept++] = text[at];
    }
  }
  text.resize(kept);
  return text;
}

Data read_lines(std::string_view text) {
  DataWriter writer;
  writer.begin_list();
  while (!text.empty()) writer.text(take_line(text));
  writer.end();
  return writer.finish();
}

Data guess(std::string text, bool keeps_blanks, const FormatSettings& settings) {
  if (settings.guesses_xml && trimmed(text).starts_with('<')) return read_xml(text, settings.lists);
  const bool is_meant = starts_as_json(text);
  try {
    return read_json(is_meant ? std::exchange(text, {}) : text);
  } catch (const std::runtime_error& error) {
    if (is_meant) throw std::runtime_error{error.what() + std::string{R"( (if it is text, set format = "text"))"}};
  }
  return text_data(keeps_blanks ? text : trimmed(text));
}

Data read_text(std::string text, bool keeps_blanks, const FormatSettings& settings) {
  if (settings.format == Format::text) return text_data(keeps_blanks ? text : trimmed(text));
  if (settings.format == Format::lines) return read_lines(trimmed(text));
  if (is_web_page(text)) {
    throw std::runtime_error{
        R"(a web page, perhaps a login page; check the address and the token, or set format = "text")"};
  }
  if ((settings.format == Format::csv || settings.format == Format::key_value) && has_json_object(text)) {
    throw std::runtime_error{fmt::format(R"(JSON that starts {}; set format = "json")", in_quotes(trimmed(text)))};
  }
  switch (settings.format) {
    case Format::json: return read_json(std::move(text));
    case Format::csv: return read_csv(plain_lines(std::move(text)), settings);
    case Format::key_value: return read_key_values(plain_lines(std::move(text)));
    case Format::prometheus: return read_prometheus(plain_lines(std::move(text)));
    case Format::xml: return read_xml(text, settings.lists);
    default: return guess(std::move(text), keeps_blanks, settings);
  }
}

Data read_image(const std::string& file) {
  static constexpr std::array media_types{
      "application/octet-stream", "image/png",      "image/jpeg", "image/gif", "image/webp", "image/bmp",
      "image/x-portable-anymap",  "image/x-xbitmap"};
  if (!is_any_image(file)) throw std::runtime_error{is_web_page(file) ? "a web page, and no image" : "no image"};
  return text_data(to_data_uri(media_types.at(static_cast<std::size_t>(image_format(file))), file));
}

}  // namespace

// Some formats of images are text, and some text starts like an image. Unless it is asked for, text stays text.
bool is_image_reply(const RawReply& reply, const FormatSettings& settings) {
  if (settings.format != Format::guess || !settings.encoding.empty()) return settings.format == Format::image;
  const std::string& bytes = reply.bytes;
  const bool is_raw_netpbm = image_format(bytes) == ImageFormat::netpbm && bytes[1] > '3' && bytes[2] == '\n';
  return is_any_image(bytes) && (bytes.find('\0') != std::string::npos || (is_raw_netpbm && !is_utf8(bytes)));
}

Data read_reply(RawReply reply, const FormatSettings& settings) try {
  if (is_image_reply(reply, settings)) return read_image(reply.bytes);
  if (reply.bytes.starts_with("PK\3\4") || reply.bytes.starts_with("\x1F\x8B")) {
    throw std::runtime_error{"a workbook or a packed file; save it as CSV, or unpack it with a command"};
  }
  const std::string encoding = settings.encoding.empty() ? encoding_of(reply) : settings.encoding;
  return read_text(to_utf8(std::move(reply.bytes), encoding), reply.keeps_blanks, settings);
} catch (const std::range_error& error) {
  throw std::runtime_error{fmt::format("{} is too much for a value: {}", reply.origin, error.what())};
} catch (const std::runtime_error& error) {
  throw std::runtime_error{fmt::format("{} is {}", reply.origin, error.what())};
}

}  // namespace paneld
