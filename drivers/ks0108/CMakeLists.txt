paneld_library(ks0108)
