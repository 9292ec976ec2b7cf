paneld_library(fuzz_targets lcdproc exchange doctest::doctest)
