"""The geometry, members, supports and loads of a plane structure or a grid."""
