// The server's side of RFC 6455, without I/O, so that it can run on the same connections as every other protocol.
#pragma once

#include <optional>

#include "server/web/http.hpp"

namespace paneld::websocket {

enum class Opcode : std::uint8_t { continuation = 0, text = 1, binary = 2, close = 8, ping = 9, pong = 10 };

enum class CloseCode : std::uint16_t {
  normal = 1000,
  protocol_error = 1002,
  unsupported_data = 1003,
  invalid_text = 1007,
  policy_violation = 1008,
  too_big = 1009,
};

/// A reason to end the connection.
class Failure : public RequestError {
 public:
  Failure(CloseCode close_code, v1::Error::Code code, std::string problem)
      : RequestError{code, "", std::move(problem)}, close_code{close_code} {}

  CloseCode close_code;
};

struct Message {
  Opcode opcode;
  std::string payload;
};

/// The answer that opens a WebSocket. Throws HttpError unless the request asks for one.
HttpResponse accept(const HttpRequest& request);

std::string frame(Opcode opcode, std::string_view payload);
std::string close_frame(CloseCode code);

/// Finds a client's text and control messages in a stream of bytes.
class Reader {
 public:
  void receive(std::string_view bytes) { input_ += bytes; }
  /// Empty until one is whole. Throws Failure, and does so at the header of a message that is over `limit` bytes.
  std::optional<Message> next(std::size_t limit);
  bool has_input() const { return !input_.empty(); }
  bool is_between_fragments() const { return text_.has_value(); }

 private:
  struct Header;

  std::optional<Header> peek() const;
  void check(const Header& header, std::size_t limit) const;

  std::string input_;
  std::optional<std::string> text_;
};

}  // namespace paneld::websocket
