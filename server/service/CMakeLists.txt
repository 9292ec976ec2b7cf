paneld_library(service settings widgets sources state OpenSSL::Crypto)
