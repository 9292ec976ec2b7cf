paneld_tests(server sources widgets)
