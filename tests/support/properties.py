"""What the property tests share."""

from random import Random

from hypothesis import HealthCheck, settings

from derive.methods.case import Case
from derive.reading import build_problem
from derive.solving import applicable_methods, work


def seeded(count):
    """The same examples on every run."""
    slow = [HealthCheck.too_slow, HealthCheck.filter_too_much]
    return settings(max_examples=count, derandomize=True, deadline=None, database=None, suppress_health_check=slow)


def by_every_method(mapping, most=None):
    """Working a problem verifies it, so this raises unless the methods agree exactly.

    With `most`, only so many are taken, and which they are changes from one structure to the next.
    """
    problem = build_problem(mapping)
    methods = applicable_methods(Case.of(problem))
    return work(problem, Random(repr(mapping)).sample(methods, min(most, len(methods))) if most else methods)
