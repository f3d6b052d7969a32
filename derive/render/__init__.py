"""Writers: each turns blocks into one format, and knows no method."""
