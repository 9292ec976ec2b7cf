paneld_library(service settings widgets sources state bringup doctor OpenSSL::Crypto)
