paneld_library(client protocol OpenSSL::SSL)
