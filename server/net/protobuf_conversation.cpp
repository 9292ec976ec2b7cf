#include "server/net/protobuf_conversation.hpp"

#include <fmt/core.h>

#include "server/protocol/convert.hpp"
#include "server/protocol/framing.hpp"
#include "server/service/service.hpp"
#include "server/service/session.hpp"

namespace paneld {
namespace {

/// Strangers get little of our memory.
constexpr std::size_t largest_unauthenticated_request = 4096;

std::string framed_error(const RequestError& error, std::uint64_t id = 0) {
  return framed(error_response(id, error.to_message()));
}

class ProtobufConversation final : public Conversation {
 public:
  ProtobufConversation(Service& service, Link& link)
      : limits_{service.limits()},
        link_{link},
        session_{service, service.anonymous_rights(),
                 Outlet{[this](const v1::Response& response) { send(response); },
                        [&link] { return link.is_congested(); }, [&link] { link.wake(); }}},
        token_deadline_{service.loop()},
        message_deadline_{service.loop()} {
    if (session_.is_authenticated()) return;
    token_deadline_.after(limits_.authentication_time, [this] {
      if (session_.is_authenticated()) return;
      give_up({v1::Error::UNAUTHENTICATED, "",
               fmt::format("no token came within {} s", to_seconds(limits_.authentication_time))});
    });
  }

  void receive(std::string_view bytes) override { reader_.receive(bytes); }
  bool is_idle() const override { return session_.idle(); }
  void drained() override { session_.drained(); }

  Step step() override {
    if (!session_.ready()) return Step::blocked;
    const bool is_known = session_.is_authenticated();
    reader_.set_limit(is_known ? limits_.request_bytes : largest_unauthenticated_request);
    std::optional<std::string_view> message;
    try {
      message = reader_.next();
    } catch (const RequestError& error) {
      give_up(is_known ? error : RequestError{v1::Error::UNAUTHENTICATED, "", "send a token in Hello first"});
      return Step::blocked;
    }
    time_message(!message && reader_.in_message());
    if (!message) return Step::hungry;
    handle(*message);
    return Step::progress;
  }

 private:
  void handle(std::string_view message) {
    v1::Request request;
    if (request.ParseFromArray(message.data(), static_cast<int>(message.size()))) return session_.handle(request);
    link_.send(framed_error({v1::Error::MALFORMED, "", "the message is no Request, or has text that is not UTF-8"},
                            request.id()));
  }

  void send(const v1::Response& response) {
    link_.send(framed(response));
    // Each guess at a token costs a connection.
    if (response.error().field() == "hello.token") link_.close();
  }

  void time_message(bool is_unfinished) {
    if (std::exchange(timing_message_, is_unfinished) == is_unfinished) return;
    message_deadline_.at(is_unfinished ? Clock::now() + limits_.request_time : TimePoint::max(), [this] {
      give_up({v1::Error::LIMIT_EXCEEDED, "",
               fmt::format("a message was not finished within {} s", to_seconds(limits_.request_time))});
    });
  }

  void give_up(const RequestError& error) {
    link_.send(framed_error(error));
    link_.close();
  }

  const Limits& limits_;
  Link& link_;
  FrameReader reader_{0};
  Session session_;
  Timer token_deadline_;
  Timer message_deadline_;
  bool timing_message_ = false;
};

}  // namespace

Dialect protobuf_dialect(Service& service) {
  return {"protobuf", [&service](Link& link) { return std::make_unique<ProtobufConversation>(service, link); },
          [](const std::string& reason) {
            return framed_error({v1::Error::LIMIT_EXCEEDED, "", reason});
          }};
}

}  // namespace paneld
