paneld_library(sensors os)
