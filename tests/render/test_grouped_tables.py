from derive.document import Table, Text, maths
from derive.render.latex.gallery import Gallery
from derive.render.latex.writer import Writer


def written(joints, rows, **fields):
    groups = [(Text(("Joint",)), 1), *((maths(f"J{j}"), 2) for j in range(joints))]
    header = [Text(("End",)), *(maths(f"E{end}") for end in range(2 * joints))]
    table = Table(header, [[*map(maths, row)] for row in rows], "lr", groups=groups, **fields)
    return Writer(Gallery("f"), str).block(table)


def test_headings_and_spanning_rows_span_their_groups():
    latex = written(2, [["c", "5", ""], ["m", "1", "2", "3", "4"]], spanning=[0], rules=[1])
    assert "{l|rr|rr}" in latex
    assert r"Joint & \multicolumn{2}{c|}{$J0$} & \multicolumn{2}{c}{$J1$} \\" in latex
    assert r"$c$ & \multicolumn{2}{c|}{$5$} & \multicolumn{2}{c}{} \\" in latex
    assert r"\hline $m$ & $1$ & $2$ & $3$ & $4$ \\" in latex


def test_a_wide_table_is_split_between_groups_and_drops_empty_optional_rows():
    latex = written(8, [["m", *["123456.789"] * 16], ["d", "1", *[""] * 15]], optional=[1])
    assert latex.count("{l|rr|rr|rr|rr}") == latex.count("$m$") == 2
    assert latex.count("$d$") == 1
