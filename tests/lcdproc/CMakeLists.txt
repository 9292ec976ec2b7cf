paneld_tests(lcdproc lcdproc harness)
