paneld_library(paint protocol)
