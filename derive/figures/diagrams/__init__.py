"""Diagrams of results: internal forces and the deflected shape."""
