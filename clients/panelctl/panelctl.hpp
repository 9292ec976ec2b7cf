#pragma once

namespace paneld::ctl {

/// Gives the exit status.
int run(int count, char** arguments);

}  // namespace paneld::ctl
