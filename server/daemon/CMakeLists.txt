paneld_library(daemon net lcdproc mqtt web)
