#include "drivers/ssd1306/controller.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace paneld::ssd1306 {
namespace {

using namespace std::chrono_literals;

constexpr std::uint8_t set_contrast = 0x81;
constexpr std::uint8_t display_off = 0xAE;
constexpr std::uint8_t display_on = 0xAF;
constexpr std::uint8_t soft_reset = 0xE2;

/// A command that was cut short takes up to six more bytes for its arguments.
Bytes padding() {
  return Bytes(6, no_operation);
}

Bytes operator+(Bytes first, const Bytes& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace

Controller::Controller(std::unique_ptr<Port> port, Protocol protocol, Board board, bool has_reset)
    : port_{std::move(port)},
      protocol_{protocol},
      board_{std::move(board)},
      contrast_{static_cast<std::uint8_t>(board_.contrast)},
      written_{board_.width, board_.height} {
  if (has_reset) {
    // The chips need microseconds, but many boards have a capacitor on this line.
    port_->set(Signal::Kind::reset, false);
    port_->wait(10ms);
    port_->set(Signal::Kind::reset, true);
    port_->wait(100ms);
  }
  command(padding());
  if (!board_.chip->is_oled) {
    command({soft_reset});
    port_->wait(5ms);
  }
  command(Bytes{display_off} + board_.settings() + Bytes{set_contrast, contrast_});
  for (const PowerStep& step : board_.chip->power_up) {
    command(step.commands);
    port_->wait(step.wait);
  }
}

std::size_t Controller::show(const Appearance& wanted) {
  // If the transfer breaks off, nobody knows how far it got.
  ChipState state = std::exchange(state_, {});
  const bool is_known = state.ram.has_value();
  Plan next = plan(state, wanted.frame, board_, tariff_of(protocol_));

  const auto contrast = static_cast<std::uint8_t>(wanted.contrast.value_or(board_.contrast));
  const bool on = wanted.shows_dots(board_.chip->is_oled);
  Bytes switches;
  if (std::exchange(contrast_, contrast) != contrast || !is_known) switches = {set_contrast, contrast};
  // Last, so that the noise in a fresh chip's RAM is never seen.
  if (std::exchange(on_, on) != on || !is_known) switches.push_back(on ? display_on : display_off);
  next.bursts.push_back({switches});

  port_->set(Signal::Kind::backlight, wanted.backlight);
  const std::size_t sent = send(*port_, protocol_, next.bursts);
  written_ = dots_written(next.runs, *state.start_line, board_);
  state_ = std::move(state);
  return sent;
}

// Nothing tells of a brown-out, so each slice has all the settings. They go first, since the mirroring of columns
// acts on later writes only.
RepairResult Controller::repair(int slice) {
  ChipState state = std::exchange(state_, {});
  const auto& power = board_.chip->power_up;
  const auto start_line = static_cast<std::uint8_t>(0x40 + state.start_line.value());
  state.cursor = {};
  const std::array bursts{Burst{padding() + board_.settings() + Bytes{set_contrast, contrast_} +
                                (power.empty() ? Bytes{} : power.back().commands)},
                          burst_for({slice, 0, board_.width}, state.ram.value(), state.cursor, board_),
                          Burst{{start_line, on_ ? display_on : display_off}}};
  const std::size_t sent = send(*port_, protocol_, bursts);
  state_ = std::move(state);
  return {.accesses = sent};
}

// Of the OLED chips, only the SH1106 lets its RAM be read over I2C.
Diagnosis Controller::diagnose() {
  state_ = {};
  const Bytes start{0xB0, 0x02, 0x10};
  const Bytes pattern{0xA5, 0x5A, 0xC3, 0x3C};
  send(*port_, protocol_, std::array{Burst{start, pattern}, Burst{start}});
  if (!board_.chip->is_oled) return {};
  // The first byte after an address is a dummy.
  const Bytes found = port_->read(data_follows, 1 + pattern.size());
  const bool reads_back = !found.empty() && std::ranges::equal(std::span{found}.subspan(1), pattern);
  if (reads_back == (board_.chip->name == "sh1106")) return {};
  if (reads_back) {
    return {{{"wrong_controller",
              fmt::format("The chip's RAM can be read, so it is an SH1106 and no {}. Set profile = \"sh1106-128x64\".",
                          board_.chip->name)}}};
  }
  return {
      {{"no_read_back",
        "The chip's RAM cannot be read, as an SH1106's can. If the module is dark or its picture is shifted, try an "
        "ssd1306 profile. An adapter that cannot read looks the same."}}};
}

void Controller::command(Bytes commands) {
  send(*port_, protocol_, std::array{Burst{std::move(commands)}});
}

}  // namespace paneld::ssd1306
