#include "server/text/text_file.hpp"
#include "server/text/unicode.hpp"
#include "tests/support/checks.hpp"

namespace paneld {
namespace {

TEST_CASE("text reads the same with a byte-order mark or CRLF or as UTF-16") {
  const std::string clean = "a = '°€😀'\nb\n";
  std::string little = "\xFF\xFE";
  std::string big = "\xFE\xFF";
  for (const char16_t unit : std::u16string_view{u"a = '°€😀'\r\nb\r\n"}) {
    little += {static_cast<char>(unit), static_cast<char>(unit >> 8)};
    big += {static_cast<char>(unit >> 8), static_cast<char>(unit)};
  }
  for (const std::string& saved : {"\xEF\xBB\xBF" + clean, little, big, little.substr(2), big.substr(2)}) {
    CHECK(decode_text(saved, "file") == clean);
  }
  CHECK(failure_of([] { decode_text("a\n\xB0", "file"); }) == Containing{"file:2"});
}

TEST_CASE("control characters cannot reach a log or terminal") {
  CHECK(printable("é\n\x1b[2J\xFF") == R"(é\x0a\x1b[2J\xff)");
}

}  // namespace
}  // namespace paneld
