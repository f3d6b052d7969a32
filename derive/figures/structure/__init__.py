"""A structure with its supports, loads and reactions, whole or as free bodies."""
