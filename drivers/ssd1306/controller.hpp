#pragma once

#include <memory>

#include "drivers/ssd1306/planner.hpp"

namespace paneld::ssd1306 {

/// Keeps a module in step with what is wanted, over one open port. It reads only for diagnose().
class Controller : public Display {
 public:
  /// Resets the module, and starts it dark.
  Controller(std::unique_ptr<Port> port, Protocol protocol, Board board, bool has_reset);

  std::size_t show(const Appearance& wanted) override;
  const Frame& written() const override { return written_; }
  RepairResult repair(int slice) override;
  /// On I2C, tells an SH1106 from the chips that it is sold as.
  Diagnosis diagnose() override;
  PinLevels read_pins() override { return port_->read_pins(); }

 private:
  void command(Bytes commands);

  std::unique_ptr<Port> port_;
  Protocol protocol_;
  Board board_;
  ChipState state_;
  std::uint8_t contrast_;
  bool on_ = false;
  Frame written_;
};

}  // namespace paneld::ssd1306
