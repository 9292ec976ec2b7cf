paneld_tests(durability harness)
