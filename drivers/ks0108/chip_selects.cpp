#include "drivers/ks0108/chip_selects.hpp"

namespace paneld::ks0108 {

SelectLevels ChipSelects::levels_for(ChipSet wanted) const {
  SelectLevels levels = idle;
  for (std::size_t chip = 0; chip < chips.size(); ++chip) {
    if (has_bit(wanted, chip)) levels ^= chips[chip] ^ idle;
  }
  return levels;
}

ChipSet ChipSelects::selected_by(SelectLevels levels) const {
  ChipSet selected = 0;
  for (std::size_t chip = 0; chip < chips.size(); ++chip) {
    const int watched_lines = broadcast ? chips[chip] ^ idle : 0xFF;
    if (((levels ^ chips[chip]) & watched_lines) == 0) selected |= bit(chip);
  }
  return selected;
}

ChipSet ChipSelects::selected_if_coded(SelectLevels levels) const {
  std::size_t number = 0;
  for (std::size_t line = 0; bit(line) < chips.size(); ++line) number = 2 * number + (has_bit(levels, line) ? 1 : 0);
  return number < chips.size() ? bit(number) : 0;
}

bool ChipSelects::chips_have_own_lines() const {
  int taken = 0;
  for (const SelectLevels levels : chips) {
    const int own = levels ^ idle;
    if (own == 0 || (own & taken) != 0) return false;
    taken |= own;
  }
  return true;
}

}  // namespace paneld::ks0108
