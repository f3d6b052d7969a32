"""The steps of influence lines, envelopes and moving loads."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from derive.exact import Exact
from derive.methods.force.steps import Coefficient, Release, flexibility_matrix
from derive.methods.influence.absolute import Absolute, Trial
from derive.methods.influence.analysis import Reanalysis
from derive.methods.influence.critical import Critical
from derive.methods.influence.design import Design, LoadCase, SpanEffects
from derive.methods.influence.envelope import Arc, PartlyLoaded, SpanLoads
from derive.methods.influence.equations import Superposed, Travelled
from derive.methods.influence.lines import InfluenceLine, Reach
from derive.methods.influence.lobes import Signs
from derive.methods.influence.muller_breslau import Released
from derive.methods.influence.path import Path
from derive.methods.influence.points import LoadStation
from derive.methods.influence.totals import Combined
from derive.methods.statics import Statics
from derive.methods.unit_load.tables import MemberTable, SegmentTable
from derive.model import Member, Redundant
from derive.steps import Line, Rows, Step


@dataclass(frozen=True)
class Flexibility(Step):
    """What the force method needs whatever the position of the load."""

    identity = "influence/flexibility"
    weight = 4
    releases: tuple[Release, ...]
    removed: tuple[Redundant, ...]
    coefficients: tuple[Coefficient, ...]
    segments: SegmentTable
    members: MemberTable

    def stated_matrices(self) -> Mapping[str, Rows]:
        return {"flexibility": flexibility_matrix(len(self.releases), self.coefficients)}


@dataclass(frozen=True)
class ByStatics(Step):
    identity = "influence/statics"
    weight = 3
    path: Path
    solved: tuple[tuple[Reach, Statics], ...]


@dataclass(frozen=True)
class ByCompatibility(Step):
    identity = "influence/compatibility"
    weight = 5
    path: Path
    releases: tuple[Release, ...]
    matrix: tuple[tuple[Exact, ...], ...]
    inverse: tuple[tuple[Exact, ...], ...]
    travelled: tuple[Travelled, ...]
    is_tapered: bool
    removed: tuple[Redundant, ...] = ()


@dataclass(frozen=True)
class Points(Step):
    identity = "influence/points"
    weight = 6
    path: Path
    releases: tuple[Release, ...]
    inverse: tuple[tuple[Exact, ...], ...]
    lines: tuple[InfluenceLine, ...]
    shares: tuple[tuple[Exact, ...], ...]  # for each line, its value under each unit redundant
    stations: tuple[LoadStation, ...]
    removed: tuple[Redundant, ...] = ()


@dataclass(frozen=True)
class Principle(Step):
    identity = "influence/principle"
    weight = 1
    path: Path


@dataclass(frozen=True)
class Plotted(Step):
    """One line with its working, by equations (`superposed`), by Müller-Breslau (`released`) or by `stations`."""

    identity = "influence/line"
    weight = 4
    path: Path
    line: InfluenceLine
    signs: Signs | None
    releases: tuple[Release, ...] = ()
    superposed: Superposed | None = None
    released: Released | None = None
    stations: tuple[LoadStation, ...] = ()
    column: int = 0  # of this line in the stations' ordinates
    is_model: bool = False  # the first line whose released shape is integrated


@dataclass(frozen=True)
class Sketched(Step):
    identity = "influence/sketch"
    weight = 3
    path: Path
    line: InfluenceLine
    signs: Signs | None
    released: Released


@dataclass(frozen=True)
class Factored(Step):
    identity = "influence/factored"
    weight = 1
    dead: Line
    live: Line


@dataclass(frozen=True)
class LoadCases(Step):
    identity = "influence/cases"
    weight = 5
    path: Path
    dead: Exact
    is_indeterminate: bool
    effects: tuple[SpanEffects, ...]
    cases: tuple[LoadCase, ...]
    designs: tuple[Design, ...]
    loads: SpanLoads
    is_primary_shown: bool  # by the steps of the influence lines
    is_flexibility_known: bool = False  # the force method has taken the same redundants under the given loads


@dataclass(frozen=True)
class Envelopes(Step):
    identity = "influence/envelopes"
    weight = 5
    path: Path
    arcs: Mapping[tuple[str, str, int], tuple[Arc, ...]]  # by member, component and sense
    partly_loaded: tuple[PartlyLoaded, ...]
    cases: tuple[LoadCase, ...]
    designs: tuple[Design, ...]
    undecided: tuple[Member, ...]
    spans: tuple[str, ...]  # that a case's pattern refers to
    is_marked: bool  # some value has W in its name, since the true extreme of the same force differs


@dataclass(frozen=True)
class TrainShown(Step):
    identity = "influence/train"
    weight = 1
    is_symmetric: bool


@dataclass(frozen=True)
class Crossing(Step):
    identity = "influence/crossing"
    weight = 4
    path: Path
    line: InfluenceLine
    positions: tuple[Critical, ...]
    is_model: bool  # the first force that has trial positions
    is_cut: bool  # the first whose coincident force is worked
    analysis: Reanalysis
    is_primary_shown: bool  # by an earlier step


@dataclass(frozen=True)
class AbsoluteMoments(Step):
    """No `moments` if symbols leave them open."""

    identity = "influence/absolute"
    weight = 5
    path: Path
    moments: tuple[Absolute, ...]
    under_axles: tuple[Trial, ...]
    is_fitted: bool
    analysis: Reanalysis
    is_primary_shown: bool  # by an earlier step


@dataclass(frozen=True)
class Totals(Step):
    identity = "influence/totals"
    weight = 4
    forces: tuple[Combined, ...]
    has_dead: bool
    moving_factor: Exact | None  # None with no moving load
