"""Displacements by virtual work, shared by the force method and the virtual-work method."""
