paneld_library(settings modules values paint PkgConfig::tomlplusplus)
