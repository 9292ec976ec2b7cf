paneld_library(modules backends simulator scene runtime contrast)
