#pragma once

#include "server/net/conversation.hpp"

namespace paneld {

class Service;

/// LCDproc's client language, for the panel that the settings name.
Dialect lcdproc_dialect(Service& service);

}  // namespace paneld
