paneld_tests(server sources state widgets)
