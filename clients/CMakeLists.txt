paneld_folders()
