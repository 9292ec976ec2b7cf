paneld_folders()
paneld_tests(drivers backends doctor test_rigs)
