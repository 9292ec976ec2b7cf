#include "clients/panelctl/panelctl.hpp"

int main(int count, char** arguments) {
  return paneld::ctl::run(count, arguments);
}
