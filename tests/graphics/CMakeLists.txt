paneld_tests(graphics paint scene)
