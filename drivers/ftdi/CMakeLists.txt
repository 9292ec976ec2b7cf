paneld_library(ftdi ks0108 fmt::fmt PkgConfig::libftdi1)
