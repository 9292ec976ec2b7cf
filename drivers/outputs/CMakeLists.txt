paneld_library(outputs os)
