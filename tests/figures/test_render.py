"""Drawings as data, and as files."""

import pickle

import pypdfium2
import pytest

from derive.figures.diagrams import force_diagrams
from derive.figures.structure import overview
from derive.figures.toolkit.lettering import _by_mathtext, extent, lettering
from derive.figures.toolkit.panels import stack
from derive.figures.toolkit.render import render


def test_a_drawing_is_known_by_its_content(propped):
    first, second = (overview.problem(propped.problem, propped.n) for _ in range(2))
    assert first.digest == second.digest == pickle.loads(pickle.dumps(second)).digest
    assert first.digest != overview.problem(propped.problem, propped.n, width=2).digest


@pytest.mark.parametrize("suffix", ["pdf", "svg", "png"])
def test_files_are_reproducible_and_anonymous(propped, tmp_path, suffix):
    paths = [tmp_path / f"{name}.{suffix}" for name in ("first", "second")]
    for path in paths:
        render(overview.problem(propped.problem, propped.n), path)
    assert paths[0].read_bytes() == paths[1].read_bytes()
    assert b"matplotlib" not in paths[0].read_bytes().lower()


def test_the_page_fits_the_ink_and_holds_real_text(propped, tmp_path):
    drawing = stack(force_diagrams.beam_stack(propped.response, propped.n))
    render(drawing, tmp_path / "stack.pdf")
    page = pypdfium2.PdfDocument(tmp_path / "stack.pdf")[0]
    assert page.get_size() == pytest.approx((drawing.width * 72, drawing.height * 72), abs=0.01)
    assert "128" in page.get_textpage().get_text_range()
    pixels = page.render(scale=4, grayscale=True).to_numpy().squeeze() < 200
    for inked in (pixels.any(axis=0), pixels.any(axis=1)):
        assert not inked[0] and not inked[-1] and inked[:16].any() and inked[-16:].any()


def test_an_unknown_format_is_refused(propped, tmp_path):
    with pytest.raises(ValueError, match=r"\.pdf, \.svg, \.png"):
        render(overview.problem(propped.problem, propped.n), tmp_path / "figure.bmp")


@pytest.mark.parametrize(
    "maths", ["9wL^{2}+(a)", r"-22\ \mathrm{kN}{\cdot}\mathrm{m}", r"\theta_{B}=\Delta\alpha", "|R'|"]
)
def test_plain_labels_use_the_signs_that_mathtext_would(maths):
    def signs(runs):
        return sorted((run.font, character) for run in runs for character in run.characters)

    assert signs(lettering(maths).runs) == signs(_by_mathtext(maths)[0])


@pytest.mark.parametrize("maths", [r"\sqrt{2}\,P", r"\frac{wL}{2}", r"\text{Ж}", r"\nonsense{A}"])
def test_any_label_can_be_set(maths):
    assert extent(maths, 9).real > 4
