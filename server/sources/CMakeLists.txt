paneld_library(sources values PkgConfig::libcurl)
