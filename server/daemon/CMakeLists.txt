paneld_library(daemon net)
