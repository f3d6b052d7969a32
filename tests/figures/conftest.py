import pytest

from tests.support.figures import solved


@pytest.fixture
def solve(tmp_path):
    """Solves a problem given as the lines of its file."""

    def solve(*lines):
        path = tmp_path / f"problem-{len(list(tmp_path.iterdir()))}.yaml"
        path.write_text("\n".join(lines), encoding="utf-8")
        return solved(path)

    return solve


@pytest.fixture
def propped(solve):
    return solve("spans: [L]", "supports: {A: fixed, B: roller}", "loads: [{member: AB, uniform: w}]")
