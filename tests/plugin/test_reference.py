"""The generated pages of the manual say what the code says."""

import os
import re
import subprocess
import sys

import isohyet
from isohyet.core.options.catalog import GROUPS
from isohyet.plugin.tools.api_page import entries
from isohyet.plugin.tools.reference import COMMAND, DOCS, pages


def test_the_pages_are_up_to_date():
    expected = pages()
    outdated = [path.name for path, text in expected.items() if not path.exists() or path.read_text("utf-8") != text]
    assert outdated == [], f"run: {COMMAND}"
    assert set((DOCS / "algorithms").iterdir()) <= set(expected)


def test_every_public_name_has_a_docstring():
    assert [entry.name for entry in entries() if not entry.docstring] == []


def test_the_api_has_every_name_and_nothing_from_the_standard_library():
    names = {entry.name for entry in entries()}
    assert names >= {*isohyet.__all__, "Results.notes", "Outcome.about", "Table.at_gauges", "Store.network"}
    assert not names & {"Note.upper", "Results.items", "Results.clear", "InputError.add_note"}


def test_each_option_is_listed_and_those_that_the_toolbox_lacks_are_marked():
    written = pages()
    for group_id, group in GROUPS.items():
        sections = written[DOCS / "algorithms" / f"{group_id}.md"].split("\n## ")[1:]
        assert len(sections) == len(group)
        for algorithm, section in zip(group, sections):
            for option in algorithm.options:
                rows = [line for line in section.splitlines() if line.startswith(f"| `{option.name}` |")]
                assert rows, (algorithm.id, option.name)
                assert ("Not in the toolbox" in rows[0]) != option.in_toolbox


def test_the_pages_need_no_qgis_and_do_not_follow_the_order_of_hashes():
    script = (
        "import sys; sys.modules['qgis'] = None; from isohyet.plugin.tools.reference import pages;"
        "sys.stdout.buffer.write(''.join(pages().values()).encode())"
    )
    environment = os.environ | {"PYTHONHASHSEED": "1"}
    done = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, check=True)
    assert done.stdout.decode() == "".join(pages().values())


def test_the_gallery_is_up_to_date_and_names_real_outputs(qgis):
    from isohyet.core.options.catalog import ALGORITHMS
    from isohyet.plugin.tools.gallery import GALLERY
    from isohyet.plugin.tools.pictures import gallery_page

    assert (DOCS / "gallery.md").read_text("utf-8") == gallery_page()
    for picture in GALLERY:
        assert {*picture.outputs, *picture.parameters} <= set(ALGORITHMS[picture.algorithm].parameters), picture.name


def test_the_table_of_the_papers_names_real_algorithms_and_parameters():
    from isohyet.core.options.catalog import ALGORITHMS

    rows = [line.split(" | ") for line in (DOCS / "papers.md").read_text("utf-8").splitlines() if " | `" in line]
    assert len(rows) > 30
    for row in rows:
        algorithms = [ALGORITHMS[name] for name in re.findall(r"`([a-z_]+)`", row[1])]
        known = {option.name: option for algorithm in algorithms for option in algorithm.options}
        for name, value in re.findall(r"`([A-Z_]+)(?:=(\w+))?", " ".join(row[1:3])):
            assert name in known and (not value or not known[name].choices or value in known[name].choices), row
