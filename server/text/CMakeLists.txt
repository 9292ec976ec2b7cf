paneld_library(text os fmt::fmt)
