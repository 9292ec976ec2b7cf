paneld_folders()
paneld_tests(fuzz fuzz_targets)
