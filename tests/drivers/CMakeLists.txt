paneld_tests(drivers backends simulator)
