"""What slope-deflection and moment distribution share: both find the end moments of an axially rigid frame.

frame          the joints, the ends whose moments are known, and the sways
overhangs      the parts that statics alone solves
stiffness      each member's end stiffnesses
fixed_end      fixed-end moments
guided         those of a member with a sliding end
sway_work      the equation of equilibrium that goes with a sway, by virtual work
sway_bodies    the same equation from free bodies
statics        from end moments to shears, axial forces and reactions
displacements  the movements that are not among the unknowns
finding        requested displacements
reworked       steps that are worked again from a distribution table's sums
steps          the steps that open both methods
"""
