"""Numbers, symbols and units."""
