paneld_library(bringup modules text)
