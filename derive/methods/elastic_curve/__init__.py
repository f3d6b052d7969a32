"""What double integration, moment-area and the conjugate beam share: a straight beam read from left to right.

A deflection is positive upwards and a rotation clockwise, as everywhere. A slope is dv/dx, so it is minus the rotation.
Moments and curvatures are positive where the beam sags, whichever way its members were typed.

beam      stations and the pieces between them        areas     the M/EI diagram by parts
given     what the supports and axial strains fix     curve     the result, and the response that it makes
readings  the steps that read displacements off it    taper     the integrals where EI varies
scope     which structures can be worked             loads     the loads from left to right
redundants     statics while they are unknown, and the reactions once they are found
compatibility  the areas that hold them, and the conditions that those must meet
"""
