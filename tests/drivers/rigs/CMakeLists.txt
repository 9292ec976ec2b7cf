paneld_library(test_rigs backends simulator)
