paneld_library(exchange protocol)
