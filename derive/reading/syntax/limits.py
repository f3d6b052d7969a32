"""How large an input may be. Each limit is far above classroom size and is checked before the work it guards."""

FILE_BYTES = 2_000_000
NESTING = 20  # lists and mappings inside one another
ENTRIES = 100_000  # in a file, with its YAML aliases written out
KEYS = 200  # in a mapping whose keys are ours
MISTAKES = 50  # reported at once

QUANTITY_CHARACTERS = 300
BRACKETS = 20  # inside one another, in a quantity
FUNCTIONS = 8  # roots, sines and the like in one quantity
POWER_OF_TEN = 30  # a number other than zero lies between 1e-30 and 1e30
DIGITS = 120  # of a numerator or denominator
DEGREE = 12  # the highest power of a symbol
TERMS = 200  # of a quantity, multiplied out

NAME_CHARACTERS = 20  # of a node
NODES = 1000
MEMBERS = 1000
LOADS = 5000
CASES = 20  # load cases
COMBINATIONS = 50
CASE_CHARACTERS = 40  # of the name of either
STEPS = 50  # of one stepped member
AXLES = 50
SYMBOLS = 1000  # in `values` or `vary`
ASSUMPTIONS = 100
CHOICES = 10_000  # for one symbol in `vary`
VARIANTS = 2000  # of an exam
CHAPTERS = 100
BOOK_ITEMS = 2000  # examples, exercises, figures and theory sections of a book
