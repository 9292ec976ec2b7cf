paneld_folders()
paneld_library(backends gpio ftdi)
