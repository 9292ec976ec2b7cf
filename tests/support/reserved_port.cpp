#include "tests/support/reserved_port.hpp"

#include <arpa/inet.h>
#include <doctest/doctest.h>

namespace paneld {
namespace {

sockaddr_in loopback_at(std::uint16_t port) {
  return {.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
}

}  // namespace

ReservedPort::ReservedPort() : socket_{::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)} {
  sockaddr_in address = loopback_at(0);
  socklen_t size = sizeof address;
  const int yes = 1;
  REQUIRE(::bind(socket_.get(), reinterpret_cast<sockaddr*>(&address), size) == 0);
  REQUIRE(::setsockopt(socket_.get(), SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) == 0);
  REQUIRE(::getsockname(socket_.get(), reinterpret_cast<sockaddr*>(&address), &size) == 0);
  number_ = ntohs(address.sin_port);
}

void ReservedPort::listen() const {
  REQUIRE(::listen(socket_.get(), 0) == 0);
}

os::Descriptor ReservedPort::accept() const {
  return os::Descriptor{::accept4(socket_.get(), nullptr, nullptr, SOCK_CLOEXEC)};
}

void ReservedPort::stop_listening() const {
  ::shutdown(socket_.get(), SHUT_RDWR);
}

os::Descriptor ReservedPort::connect() const {
  os::Descriptor client{::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)};
  const sockaddr_in address = loopback_at(number_);
  if (::connect(client.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0) return {};
  return client;
}

}  // namespace paneld
