"""What the maps and reports of the records say of themselves."""

import re
from dataclasses import replace

import isohyet
import numpy as np
import pytest
from isohyet.core.captions import with_phrases
from isohyet.core.phrases import Phrase
from isohyet.tests.helpers.gauge_steps import SOUND, stepped
from isohyet.tests.helpers.support import Place

FIRST_YEAR = int(SOUND.rule.year_of(SOUND.dates[0]))


@pytest.fixture
def run(tmp_path):
    """Gauge g2 was moved, g11 has half a year, and no gauge has the first two years whole."""
    rain = stepped(SOUND, 2, "2000-03", 0.65).values.copy()
    rain[6:, 11] = np.nan
    rain[[0, 12]] = np.nan
    (store := Place.new(tmp_path).store).add(replace(SOUND, values=rain))

    def outputs(algorithm, *names, **options):
        files = {name.lower(): tmp_path / f"{name}.{'html' if name == 'REPORT' else 'csv'}" for name in names}
        return isohyet.run(algorithm, stations=store, **files, **options).outputs

    return outputs


def words_of(table):
    style = with_phrases(table.style)
    words = {key: style[key] for key in ("title", "subject", "data", "reliability")}
    labels = [look[1] for look in style.get("looks", ())] + [mark["label"] for mark in style.get("marks_over", ())]
    assert all(isinstance(text, Phrase) for text in (*words.values(), *labels, *style["warnings"]))
    return words


def opening_of(report):
    return re.sub(r'src="[^"]*"', "", report.text.partition("<body>")[2].partition("<h2>")[0])


def test_a_summary_names_the_gauges_and_years_that_have_a_mean(run):
    words = words_of(run("summarize_rainfall", "OUTPUT", last_year=FIRST_YEAR + 17)["OUTPUT"])
    assert words["data"] == f"11 gauges, {FIRST_YEAR + 2} to {FIRST_YEAR + 17}"
    totals = stepped(SOUND, 2, "2000-03", 0.65).annual_totals().values[2:18, :11]
    error = np.median(totals.std(axis=0, ddof=1) / totals.mean(axis=0)) / 4
    assert f"standard error of {error:.0%}" in words["reliability"]


def test_the_gauges_and_their_steps_print_as_one_map(run):
    outputs = run("homogenize_records", "OUTPUT", "CHANGES", "REPORT")
    gauges, steps = words_of(outputs["OUTPUT"]), words_of(outputs["CHANGES"])
    assert gauges.pop("title") != steps.pop("title") and gauges == steps and gauges["data"].startswith("11 gauges")
    style = outputs["CHANGES"].style
    assert not style["looks"] and [mark["value"] for mark in style["marks_over"]] == ["less"]
    assert outputs["REPORT"].text.index("Tables in full") < outputs["REPORT"].text.index("Best neighbour")


@pytest.mark.parametrize(("algorithm", "finding"), [("screen_records", "in doubt"), ("fill_gaps", "is off by")])
def test_a_report_opens_with_its_finding_and_its_picture(run, algorithm, finding):
    outputs = run(algorithm, "OUTPUT", "REPORT")
    assert str(FIRST_YEAR + 39) in words_of(outputs["OUTPUT"])["subject"]
    opening = opening_of(outputs["REPORT"])
    assert opening.index(finding) < opening.index("<figure>") and "<table>" not in opening
