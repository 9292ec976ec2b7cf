paneld_library(os)
