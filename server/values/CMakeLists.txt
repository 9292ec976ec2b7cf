paneld_library(values protocol runtime)
