paneld_library(web net)
paneld_data(server/web/console console)
