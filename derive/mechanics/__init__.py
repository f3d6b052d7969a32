"""What all methods share: statics, member forces and flexibility, displacements, classification and symmetry."""
