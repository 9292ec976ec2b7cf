paneld_messages(proto proto/paneld.proto)
