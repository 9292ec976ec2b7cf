paneld_folders()
paneld_tests(compatibility harness exchange)
