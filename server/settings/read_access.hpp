#pragma once

#include "server/settings/setting.hpp"
#include "server/settings/settings.hpp"

namespace paneld {

/// The listeners, TLS and tokens. Refuses to open the server to a network by accident. Needs the panels read.
void read_access(const Setting& file, Settings& settings);

/// One address or a list of them; none if the setting is absent.
std::vector<Address> read_addresses(const Setting& setting);

/// `key`, or the content of the file that `key`_file names.
std::string read_secret(const Setting& table, const std::string& key);
/// The keys `role` and `panels`.
Rights read_rights(const Setting& table, const std::vector<PanelSettings>& panels);

}  // namespace paneld
