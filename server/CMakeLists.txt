paneld_folders()
paneld_program(paneld bin daemon CLI11::CLI11)
