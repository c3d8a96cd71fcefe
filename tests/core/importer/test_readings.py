"""The values of one sheet, and the cells that are rejected."""

from isohyet.tests.helpers.reading import cells
from isohyet.tests.helpers.support import said


def test_of_two_rows_for_a_month_the_better_checked_wins(read):
    titles = "EstacaoCodigo;NivelConsistencia;Data;" + ";".join(f"Chuva{day:02d}" for day in range(1, 32))
    rows = ["7;2;01/03/1991;1", "7;1;01/03/1991;5;5", "7;1;01/04/1991;2", "7;1;01/04/1991;3"]
    result = read("\n".join([titles, *rows]))
    assert cells(result) == {("7", "1991-03-01"): 1, ("7", "1991-04-01"): 3} and result.rejects["line"].tolist() == [4]
    assert cells(read("\n".join([titles, *rows]), duplicates="first"))["7", "1991-04-01"] == 2


def test_bad_cells_are_listed_with_their_line(read):
    result = read("date,a,b\n2001-02-27,1,-3\n\n2001-02-28,x1,2\n2001-02-30,4,\n2001-03-01,1,2\n")
    assert sorted(result.rejects[["line", "station_id", "reason"]].itertuples(index=False, name=None)) == [
        (2, "b", "negative rain"),
        (4, "a", "not a number"),
        (5, "a", "no such date"),
    ]
    assert len(cells(result)) == 4 and said(result, "Rejected 3 cells")
