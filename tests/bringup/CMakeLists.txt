paneld_tests(bringup bringup)
