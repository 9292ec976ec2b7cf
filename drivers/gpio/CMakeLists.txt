paneld_library(gpio ks0108 os fmt::fmt)
