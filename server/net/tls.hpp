#pragma once

#include <memory>

#include "server/settings/settings.hpp"

namespace boost::asio::ssl {
class context;
}

namespace paneld {

using Tls = std::shared_ptr<boost::asio::ssl::context>;

/// Null without a certificate. Throws std::runtime_error if the files are unusable.
Tls load_tls(const TlsSettings& settings);

}  // namespace paneld
