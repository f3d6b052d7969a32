"""The keys and keywords of a problem file."""

from __future__ import annotations

from derive.model import METHODS
from derive.reading.settings import SETTING_KEYS
from derive.reading.syntax.file_format import FORMAT_KEY
from derive.reading.syntax.keys import BOOLEAN, QUANTITY, TEXT, Key, Keys, Schema, Words, either, list_of, mapping_of

NAMES = list_of(TEXT)
QUANTITIES = list_of(QUANTITY)
PAIR: Schema = {"type": "array", "items": QUANTITY, "minItems": 2, "maxItems": 2}

STRUCTURE_TYPES = Words({"beam": "continuous beam", "frame": "plane frame", "truss": "plane truss", "grid": "grillage"})
MEMBER_TYPES = Words({"bar": "truss, tie, strut, rod, link", "beam": "flexural, frame, column"})
SUPPORT_TYPES = Words(
    {
        "fixed": "clamped, built-in, encastre, encastré, wall, fix",
        "pin": "pinned, hinge, hinged",
        "roller": "rollers, rocker",
        "guided": "slider, guide",
        "spring": "elastic",
        "free": "none",
    }
)
RIGID = Words({"rigid": "inf, .inf, infinite, infinity, ∞"})
FREEDOMS = Words({"x": "dx, ux, Fx, horizontal", "y": "dy, uy, Fy, vertical", "rotation": "r, rz, rot, M, theta, θ"})
DIRECTIONS = Words(
    {
        "down": "downward, downwards, gravity, ↓",
        "up": "upward, upwards, ↑",
        "left": "leftward, leftwards, to the left, ←",
        "right": "rightward, rightwards, to the right, →",
        "normal": "perpendicular, transverse",
        "along": "axial, parallel",
    }
)
SENSES = Words({"cw": "clockwise, ↻", "ccw": "counter-clockwise, anticlockwise, acw, ↺"})
FORCE_COMPONENTS = Words(
    {"Fx": "Rx, H", "Fy": "Ry", "M": "Mz, moment", "R": "reaction", "N": "axial, F", "V": "shear, Q"}
)
DISPLACEMENTS = Words({"dx": "ux, u, x, δx", "dy": "uy, v, y, δy, deflection", "rotation": "theta, θ, slope, rz, rot"})
_METHOD_SYNONYMS = {
    "force": "force method, flexibility, flexibility method, consistent deformations",
    "slope-deflection": "slope-deflection method",
    "moment-distribution": "Hardy Cross, Cross, moment-distribution method",
    "castigliano": "least work, Castigliano's theorem, Castigliano's second theorem, strain energy",
    "joints": "method of joints",
    "sections": "method of sections, Ritter",
    "stiffness": "direct stiffness, matrix, stiffness method, direct stiffness method",
    "virtual-work": "unit load",
    "double-integration": "integration",
    "macaulay": "Macaulay's method, singularity functions, discontinuity functions",
    "three-moment": "three-moment equation, three moments, Clapeyron",
}
METHOD_NAMES = Words({name: _METHOD_SYNONYMS.get(name, "") for name in METHODS})

POINT_KEYS = Keys(Key("x", QUANTITY, "To the right."), Key("y", QUANTITY, "Up."))
STEP_KEYS = Keys(
    Key("EI", QUANTITY, "The flexural rigidity of this step."),
    Key("I", QUANTITY, "Its second moment of area, in place of EI."),
    Key("to", QUANTITY, "Where the step ends, from the first node. The last step needs none.", "until, end"),
)
PROPERTY_KEYS = (
    Key(
        "EI",
        either(QUANTITY, {"type": "array", "items": STEP_KEYS.schema}),
        "Flexural rigidity: may depend on x, or step, or be `rigid`.",
    ),
    Key("EA", QUANTITY, "Axial rigidity, or `rigid`.", "AE"),
    Key("GA", QUANTITY, "Effective shear rigidity."),
    Key("E", QUANTITY, "Young's modulus, with I or A.", "modulus"),
    Key("I", either(QUANTITY, {"type": "array", "items": STEP_KEYS.schema}), "Second moment of area.", "inertia"),
    Key("A", QUANTITY, "Cross-sectional area.", "area"),
)
MEMBER_KEYS = Keys(
    *PROPERTY_KEYS,
    Key("type", MEMBER_TYPES.schema, "A bar is pin-ended and carries axial force only.", "kind"),
    Key("hinge", NAMES, "The nodes at which this member's end is pinned.", "hinges, hinged, pinned, release, releases"),
    Key("slide", NAMES, "The node at which this member's end passes no shear.", "slides, sliding, shear release"),
    Key("spring", mapping_of(QUANTITY), "Rotational springs that join its ends to their nodes.", "springs"),
)
SUPPORT_KEYS = Keys(
    Key("type", SUPPORT_TYPES.schema, "The kind of support.", "kind"),
    Key("fix", list_of(FREEDOMS.schema), "What is held.", "hold, holds, restrain, fixed"),
    Key("angle", QUANTITY, "The slope of a roller's surface, in degrees counter-clockwise from x.", "slope"),
    Key("kx", QUANTITY, "The stiffness of a horizontal spring."),
    Key("ky", QUANTITY, "The stiffness of a vertical spring.", "k, spring"),
    Key("kr", QUANTITY, "The stiffness of a rotational spring, per radian.", "ktheta, kθ"),
)
GRADIENT_KEYS = Keys(Key("top", QUANTITY, "The rise on the top side."), Key("bottom", QUANTITY, "On the bottom side."))
LOAD_KEYS = Keys(
    Key("member", NAMES, "The loaded members, or `all`.", "members, span, spans, bar"),
    Key("node", NAMES, "The loaded nodes.", "nodes, joint, joints, support"),
    Key("point", QUANTITY, "A force.", "force, concentrated, point load"),
    Key("moment", QUANTITY, "A couple.", "couple"),
    Key("uniform", QUANTITY, "A force per length.", "udl, uniform load"),
    Key("distributed", QUANTITY, "A force per length, which may be a formula in x."),
    Key("linear", PAIR, "A force per length, at its start and end.", "triangular, trapezoidal, varying, uvl"),
    Key("settlement", QUANTITY, "A movement of the support.", "settle, settles, displacement"),
    Key("rotation", QUANTITY, "A rotation of the support, in radians."),
    Key("misfit", QUANTITY, "How much too long the member was made.", "lack of fit, fabrication error"),
    Key("temperature", either(QUANTITY, GRADIENT_KEYS.schema), "A rise in temperature.", "temp, thermal, dT, ΔT"),
    Key("at", QUANTITIES, "The distance from the member's first node.", "position, distance"),
    Key("from", QUANTITY, "Where a distributed load starts.", "start"),
    Key("to", QUANTITY, "Where a distributed load ends.", "end"),
    Key(
        "direction",
        either({"enum": [*DIRECTIONS, *SENSES]}, QUANTITY, PAIR),
        "A word, degrees counter-clockwise from x, or [run, rise].",
        "dir, sense, angle",
    ),
    Key("projected", BOOLEAN, "Per unit of the member's projection across the load."),
    Key("alpha", QUANTITY, "The coefficient of thermal expansion.", "α"),
    Key("depth", QUANTITY, "The depth of the section.", "h"),
    Key("case", TEXT, "The name of its load case.", "load case"),
)
FACTOR_KEYS = Keys(Key("dead", QUANTITY, "On the dead load."), Key("live", QUANTITY, "On the live load.", "imposed"))
ENVELOPE_KEYS = Keys(
    Key("dead", QUANTITY, "A uniform load on every span, or a load case.", "permanent"),
    Key("live", QUANTITY, "A uniform load or a load case, patterned span by span.", "imposed"),
    Key("factors", FACTOR_KEYS.schema, "Load factors.", "load factors"),
)
MOVING_KEYS = Keys(
    Key("axles", QUANTITIES, "The axle loads, in order.", "loads, wheels"),
    Key("spacings", QUANTITIES, "The gaps between the axles.", "spacing, gaps"),
    Key("uniform", QUANTITY, "A load per unit length: a patch, or with axles a lane load.", "udl, lane"),
    Key("length", QUANTITY, "The patch's length. Without it, the load covers whatever is worst."),
)
RANGE_KEYS = Keys(
    Key("from", QUANTITY, "The first value.", "start, min"),
    Key("to", QUANTITY, "No value is larger.", "end, stop, max"),
    Key("step", QUANTITY, "The gap between values; 1 if left out.", "by"),
)

TORSION_KEYS = (
    Key("GJ", QUANTITY, "Torsional rigidity, in a grid."),
    Key("G", QUANTITY, "Shear modulus, with J."),
    Key("J", QUANTITY, "Torsion constant."),
)
GRID_MEMBER_KEYS = Keys(*MEMBER_KEYS.keys, *TORSION_KEYS)
GRID_SUPPORT_TYPES = Words(
    {
        "fixed": SUPPORT_TYPES.synonyms["fixed"],
        "simple": "simply supported, pin, pinned, hinge, hinged, roller, rollers, rocker, ball, prop",
        "fork": "",
        "spring": "elastic",
        "free": "none",
    }
)
GRID_FREEDOMS = Words(
    {"z": "dz, Fz, y, dy, Fy, vertical", "rotation": "bending, M", "twist": "torsion, T", "rx": "Mx", "ry": "My"}
)
GRID_SUPPORT_KEYS = Keys(
    Key("type", GRID_SUPPORT_TYPES.schema, "The kind of support.", "kind"),
    Key("fix", list_of(GRID_FREEDOMS.schema), "What is held.", "hold, holds, restrain, fixed"),
    Key("kz", QUANTITY, "The stiffness of a vertical spring.", "ky, k, spring"),
    Key("kr", QUANTITY, "The stiffness of a spring against the beam's bending, per radian.", "ktheta, kθ"),
)
GRID_LOAD_KEYS = Keys(
    *LOAD_KEYS.keys,
    Key("torque", QUANTITY, "In a grid, a couple about the beam's own axis.", "torsion"),
    Key("about", TEXT, "In a grid, a couple's axis: x, y or a member.", "axis"),
)

REQUIRE = Key("require", NAMES, "Conditions on an exam's variants, such as `10 < B.Fy < 80`.", "requires, conditions")
_MEMBER = either(GRID_MEMBER_KEYS.schema, QUANTITY, {"type": "null"})
_SUPPORT = either(
    SUPPORT_TYPES.schema, SUPPORT_KEYS.schema, GRID_SUPPORT_KEYS.schema, {"type": "array", "items": FREEDOMS.schema}
)
PROBLEM_KEYS = Keys(
    Key("title", TEXT, "The heading.", "name"),
    Key("statement", list_of(TEXT), "The question. Left out, one is written from the model.", "description, question"),
    FORMAT_KEY,
    Key("units", either(NAMES, mapping_of(TEXT)), "The force and length units, such as `kN, m`.", "unit"),
    Key("type", STRUCTURE_TYPES.schema, "`truss` makes every member a bar; a `grid` lies in plan.", "kind"),
    Key("spans", QUANTITIES, "A beam's spans, from left to right.", "span"),
    Key("nodes", either(mapping_of(either(PAIR, POINT_KEYS.schema)), NAMES), "Each node's [x, y].", "joints, node"),
    Key(
        "members",
        list_of(either(TEXT, mapping_of(_MEMBER))),
        "Members, named by their nodes.",
        "member, bars, elements",
    ),
    *PROPERTY_KEYS,
    *TORSION_KEYS,
    Key("rigid", NAMES, "In a grid, nodes at which the members are rigidly joined.", "rigid joints"),
    Key("resting", NAMES, "In a grid, nodes at which beams only rest on one another.", "contacts, contact"),
    Key("hinges", NAMES, "Nodes at which every member end is pinned.", "hinge, internal hinges"),
    Key("supports", list_of(either(mapping_of(_SUPPORT), _SUPPORT)), "Each supported node's support.", "support"),
    Key("loads", list_of(GRID_LOAD_KEYS.schema), "Loads and imposed strains.", "load, loading"),
    Key(
        "combinations",
        list_of(either(TEXT, mapping_of(either(TEXT, mapping_of(QUANTITY))))),
        "Factored sums of the load cases, such as `ULS: 1.2 dead + 1.6 live`.",
        "combination, load combinations, combos",
    ),
    Key("method", list_of(METHOD_NAMES.schema), "How the problem is worked.", "methods"),
    Key("redundants", NAMES, "The force method's unknowns, such as B.Fy, AC.N or `hinge B`.", "redundant"),
    Key("find", NAMES, "Displacements and forces to derive, such as B.dx, `AB.V at 2` or `max moment`.", "finds"),
    Key("values", list_of(mapping_of(QUANTITY)), "Numbers for symbols.", "value, given"),
    Key("assume", NAMES, "The order of symbolic positions, such as `a < b`.", "assumptions"),
    Key("influence", NAMES, "Influence lines, such as B.Fy or `AB.M at 4`.", "influence lines"),
    Key("path", NAMES, "The members that a moving load travels along, in order.", "deck"),
    Key("panel_points", NAMES, "The nodes at which floor beams bring a moving load to its path.", "floor beams"),
    Key("envelope", ENVELOPE_KEYS.schema, "Dead and patterned live load."),
    Key("moving", either(QUANTITY, MOVING_KEYS.schema), "A moving load, axles or a patch.", "moving load, train"),
    Key("vary", mapping_of(either(QUANTITIES, RANGE_KEYS.schema)), "Other choices for `values`, for exams."),
    REQUIRE,
    *SETTING_KEYS,
)
