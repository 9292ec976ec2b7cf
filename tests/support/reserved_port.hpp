#pragma once

#include <cstdint>
#include <string>

#include "drivers/os/file.hpp"

namespace paneld {

/// A loopback port that is bound but refuses connections. A program can listen on it, and no other test is given it.
class ReservedPort {
 public:
  ReservedPort();

  std::string number() const { return std::to_string(number_); }
  /// Lets one connection wait to be accepted. Attempts after that hang.
  void listen() const;
  os::Descriptor accept() const;
  /// Ends any wait in accept().
  void stop_listening() const;
  /// Empty if it is refused.
  os::Descriptor connect() const;

 private:
  os::Descriptor socket_;
  std::uint16_t number_ = 0;
};

}  // namespace paneld
