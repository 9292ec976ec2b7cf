#include "server/web/websocket.hpp"

#include <fmt/core.h>
#include <openssl/evp.h>
#include <openssl/sha.h>

#include <array>

#include "server/text/unicode.hpp"
#include "server/text/words.hpp"

namespace paneld::websocket {
namespace {

constexpr unsigned final_bit = 0x80;
constexpr unsigned mask_bit = 0x80;
constexpr std::size_t mask_bytes = 4;
// A length of up to 125 stands in the second byte. The two numbers above it say that a longer one follows.
constexpr std::size_t longest_short_payload = 125;
constexpr char two_bytes_follow = 126;
constexpr char eight_bytes_follow = 127;

std::string to_big_endian(std::uint64_t number, int bytes) {
  std::string text;
  while (bytes-- > 0) text += static_cast<char>(number >> (8 * bytes));
  return text;
}

std::uint64_t from_big_endian(std::string_view bytes) {
  std::uint64_t number = 0;
  for (const unsigned char byte : bytes) number = number << 8 | byte;
  return number;
}

std::string proof_for(std::string_view key) {
  const std::string text = std::string{key} + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
  std::array<unsigned char, SHA_DIGEST_LENGTH> digest{};
  SHA1(reinterpret_cast<const unsigned char*>(text.data()), text.size(), digest.data());
  std::array<unsigned char, 2 * digest.size()> base64{};
  const int length = EVP_EncodeBlock(base64.data(), digest.data(), digest.size());
  return {base64.begin(), base64.begin() + length};
}

void require(bool is_kept, std::string_view rule) {
  if (is_kept) return;
  throw Failure{CloseCode::protocol_error, v1::Error::MALFORMED, fmt::format("bad WebSocket frame: {}", rule)};
}

}  // namespace

HttpResponse accept(const HttpRequest& request) {
  constexpr std::size_t key_length = 24;
  const std::string_view key = request.header("sec-websocket-key");
  if (request.method != "GET" || lowercase(request.header("upgrade")) != "websocket" || key.size() != key_length ||
      request.header("sec-websocket-version") != "13") {
    throw HttpError{426,
                    v1::Error::MALFORMED,
                    "this path takes only a WebSocket, of version 13; a proxy must pass the Upgrade header on",
                    {{"Upgrade", "websocket"}, {"Sec-WebSocket-Version", "13"}}};
  }
  return {101, {{"Upgrade", "websocket"}, {"Connection", "Upgrade"}, {"Sec-WebSocket-Accept", proof_for(key)}}};
}

std::string frame(Opcode opcode, std::string_view payload) {
  const std::size_t size = payload.size();
  const std::string length = size <= longest_short_payload ? to_big_endian(size, 1)
                             : size <= UINT16_MAX          ? two_bytes_follow + to_big_endian(size, 2)
                                                           : eight_bytes_follow + to_big_endian(size, 8);
  return (to_big_endian(final_bit | static_cast<unsigned>(opcode), 1) + length).append(payload);
}

std::string close_frame(CloseCode code) {
  return frame(Opcode::close, to_big_endian(static_cast<std::uint16_t>(code), 2));
}

struct Reader::Header {
  bool is_final;
  Opcode opcode;  ///< With the reserved bits, which make it none that we know.
  std::size_t mask_at;
  std::uint64_t length;

  bool is_control() const { return opcode == Opcode::close || opcode == Opcode::ping || opcode == Opcode::pong; }
};

std::optional<Message> Reader::next(std::size_t limit) {
  while (const std::optional<Header> header = peek()) {
    check(*header, limit);
    const std::size_t payload_at = header->mask_at + mask_bytes;
    if (input_.size() < payload_at + header->length) break;
    std::string payload = input_.substr(payload_at, header->length);
    for (std::size_t index = 0; char& byte : payload) byte ^= input_[header->mask_at + index++ % mask_bytes];
    input_.erase(0, payload_at + header->length);

    if (header->is_control()) return Message{header->opcode, std::move(payload)};
    (text_ ? *text_ : text_.emplace()) += payload;
    if (!header->is_final) continue;
    if (!is_utf8(*text_)) throw Failure{CloseCode::invalid_text, v1::Error::MALFORMED, "the message is not UTF-8"};
    return Message{Opcode::text, *std::exchange(text_, std::nullopt)};
  }
  return std::nullopt;
}

std::optional<Reader::Header> Reader::peek() const {
  if (input_.size() < 2) return std::nullopt;
  const unsigned first = static_cast<unsigned char>(input_[0]);
  const unsigned second = static_cast<unsigned char>(input_[1]);
  require((second & mask_bit) != 0, "a client must mask it");
  const unsigned length = second & ~mask_bit;
  const std::size_t more = length == two_bytes_follow ? 2 : length == eight_bytes_follow ? 8 : 0;
  if (input_.size() < 2 + more) return std::nullopt;
  return Header{(first & final_bit) != 0, static_cast<Opcode>(first & ~final_bit), 2 + more,
                more == 0 ? length : from_big_endian(input_.substr(2, more))};
}

void Reader::check(const Header& header, std::size_t limit) const {
  if (header.is_control()) {
    return require(header.is_final && header.length <= longest_short_payload, "a control frame is short and whole");
  }
  if (header.opcode == Opcode::binary) {
    throw Failure{CloseCode::unsupported_data, v1::Error::MALFORMED, "send each Request as JSON, in a text message"};
  }
  require(header.opcode == (text_ ? Opcode::continuation : Opcode::text), "its opcode is unknown or out of turn");
  if (header.length > limit || header.length + (text_ ? text_->size() : 0) > limit) {
    throw Failure{CloseCode::too_big, v1::Error::LIMIT_EXCEEDED,
                  fmt::format("the message is over the limit of {} bytes (server.max_request_bytes)", limit)};
  }
}

}  // namespace paneld::websocket
