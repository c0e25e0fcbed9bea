road(mill, quay).
road(quay, mill).
