paneld_library(graphics text GIF::GIF PkgConfig::freetype2 PkgConfig::libpng PkgConfig::libqrencode
               PkgConfig::libturbojpeg PkgConfig::zlib)
