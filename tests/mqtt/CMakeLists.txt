paneld_tests(mqtt harness mqtt)
