paneld_folders()
paneld_library(backends ks0108)
