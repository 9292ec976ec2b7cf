paneld_tests(scripts harness sources)
