#pragma once

#include <optional>

#include "server/net/conversation.hpp"
#include "server/settings/access.hpp"

namespace paneld {

class Service;

/// An open WebSocket: Requests in, Responses and events out, each as JSON in one text message.
std::unique_ptr<Conversation> websocket_conversation(Service& service, Link& link, std::optional<Rights> rights);

}  // namespace paneld
