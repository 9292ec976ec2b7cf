paneld_library(protocol proto graphics)
