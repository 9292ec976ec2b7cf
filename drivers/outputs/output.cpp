#include "drivers/outputs/output.hpp"

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>

#include <array>
#include <cerrno>
#include <stdexcept>

#include "drivers/os/file.hpp"
#include "drivers/outputs/attribute.hpp"

namespace paneld::outputs {
namespace {

void write_dac(const Mcp4725& dac, std::int64_t code) {
  const std::string name = "the MCP4725 on " + dac.bus.string();
  if (code < 0 || code > Mcp4725::highest_code) throw std::runtime_error{name + " takes codes from 0 to 4095"};
  const os::Descriptor bus = os::open(dac.bus, O_RDWR);
  if (::ioctl(bus.get(), I2C_SLAVE, static_cast<unsigned long>(dac.address)) != 0) {
    if (errno == EBUSY) throw std::runtime_error{"a kernel driver owns " + name + "; use its out_voltage0_raw file"};
    os::throw_errno("cannot address " + name);
  }
  // The "fast write", which spares the EEPROM: two zero bits for the command, two for "powered up", then the code.
  const std::array frame{static_cast<char>(code >> 8), static_cast<char>(code & 0xFF)};
  os::write_all(bus.get(), {frame.data(), frame.size()}, name);
}

}  // namespace

void write_code(const Output& output, std::int64_t code, const std::stop_token& stop) {
  if (const auto* file = std::get_if<CodeFile>(&output)) return write_attribute(file->path, code);
  if (const auto* pwm = std::get_if<Pwm>(&output)) return set_duty(*pwm, std::chrono::nanoseconds{code}, stop);
  write_dac(std::get<Mcp4725>(output), code);
}

}  // namespace paneld::outputs
