#include "server/web/websocket_conversation.hpp"

#include <fmt/core.h>

#include "server/protocol/convert.hpp"
#include "server/service/service.hpp"
#include "server/service/session.hpp"
#include "server/web/websocket.hpp"

namespace paneld {
namespace {

using websocket::CloseCode;
using websocket::Opcode;

/// Strangers get little of our memory.
constexpr std::size_t largest_unauthenticated_message = 4096;

/// The id of JSON that is no valid Request, so that the client can tell which one was refused; or 0.
std::uint64_t id_within(std::string_view json) try {
  google::protobuf::Struct object;
  from_json(json, object);
  if (!object.fields().contains("id")) return 0;
  v1::Request request;
  from_json(fmt::format(R"({{"id": {}}})", to_json(object.fields().at("id"))), request);
  return request.id();
} catch (const std::runtime_error&) {
  return 0;
}

class WebSocketConversation final : public Conversation {
 public:
  WebSocketConversation(Service& service, Link& link, std::optional<Rights> rights)
      : limits_{service.limits()},
        link_{link},
        session_{service, std::move(rights),
                 Outlet{[this](const v1::Response& response) { send(response); },
                        [&link] { return link.is_congested(); }, [&link] { link.wake(); }}},
        token_deadline_{service.loop()},
        message_deadline_{service.loop()} {
    if (session_.is_authenticated()) return;
    token_deadline_.after(limits_.authentication_time, [this] {
      if (session_.is_authenticated()) return;
      give_up({CloseCode::policy_violation, v1::Error::UNAUTHENTICATED,
               fmt::format("no token came within {} s", to_seconds(limits_.authentication_time))});
    });
  }

  void receive(std::string_view bytes) override { reader_.receive(bytes); }
  bool is_idle() const override { return session_.idle(); }
  void drained() override { session_.drained(); }

  Step step() override {
    if (!session_.ready()) return Step::blocked;
    const bool is_known = session_.is_authenticated();
    std::optional<websocket::Message> message;
    try {
      message = reader_.next(is_known ? limits_.request_bytes : largest_unauthenticated_message);
    } catch (const websocket::Failure& failure) {
      if (is_known || failure.close_code != CloseCode::too_big) {
        give_up(failure);
      } else {
        give_up({CloseCode::policy_violation, v1::Error::UNAUTHENTICATED, "send a token in Hello first"});
      }
      return Step::blocked;
    }
    time_message(reader_.is_between_fragments() || (!message && reader_.has_input()));
    if (!message) return Step::hungry;
    if (message->opcode == Opcode::text) handle(message->payload);
    if (message->opcode == Opcode::ping) link_.send(websocket::frame(Opcode::pong, message->payload));
    if (message->opcode == Opcode::close) close(CloseCode::normal);
    return Step::progress;
  }

 private:
  void handle(std::string_view json) {
    v1::Request request;
    try {
      from_json(json, request);
    } catch (const RequestError& error) {
      return send(error_response(id_within(json), error.to_message()));
    }
    session_.handle(request);
  }

  void send(const v1::Response& response) {
    link_.send(websocket::frame(Opcode::text, to_json(response)));
    // Each guess at a token costs a connection.
    if (response.error().field() == "hello.token") close(CloseCode::policy_violation);
  }

  void time_message(bool is_unfinished) {
    if (std::exchange(timing_message_, is_unfinished) == is_unfinished) return;
    message_deadline_.at(is_unfinished ? Clock::now() + limits_.request_time : TimePoint::max(), [this] {
      give_up({CloseCode::policy_violation, v1::Error::LIMIT_EXCEEDED,
               fmt::format("a message was not finished within {} s", to_seconds(limits_.request_time))});
    });
  }

  void give_up(const websocket::Failure& failure) {
    send(error_response(0, failure.to_message()));
    close(failure.close_code);
  }

  void close(CloseCode code) {
    link_.send(websocket::close_frame(code));
    link_.close();
  }

  const Limits& limits_;
  Link& link_;
  websocket::Reader reader_;
  Session session_;
  Timer token_deadline_;
  Timer message_deadline_;
  bool timing_message_ = false;
};

}  // namespace

std::unique_ptr<Conversation> websocket_conversation(Service& service, Link& link, std::optional<Rights> rights) {
  return std::make_unique<WebSocketConversation>(service, link, std::move(rights));
}

}  // namespace paneld
