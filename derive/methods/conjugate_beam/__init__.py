"""A determinate beam by its conjugate: under M/EI, that beam's shear is the slope and its moment the deflection."""

from __future__ import annotations

from derive.methods.case import Case
from derive.methods.conjugate_beam.reactions import ConjugateStatics, conjugate_reactions
from derive.methods.conjugate_beam.supports import ElasticLoad, conjugate_supports
from derive.methods.elastic_curve.areas import by_parts
from derive.methods.elastic_curve.given import Given
from derive.methods.elastic_curve.readings import derivation
from derive.methods.elastic_curve.scope import objection
from derive.steps import Derivation, Step

__all__ = ["derive", "objection"]


def derive(case: Case) -> Derivation:
    return derivation(case, "conjugate-beam", _steps)


def _steps(given: Given) -> tuple[Step, Step, ConjugateStatics]:
    load = ElasticLoad(conjugate_supports(given), by_parts(given.beam))
    return load.supports, load, conjugate_reactions(load)
