"""The part of a generator's evaluation that scores it on unseen years."""

from __future__ import annotations

from ..daily.hold_out import HeldOut
from .evaluation_figures import as_errors, heading_of
from .page import Page

_COLUMNS = {
    "title": ("Statistic", ""),
    "seen_error": ("Error on seen years", "s"),
    "unseen_error": ("Error on unseen years", "s"),
    "yardstick_error": ("Yardstick's error", "s"),
    "unseen_bias": ("Bias on unseen years", "s"),
    "yardstick_bias": ("Yardstick's bias", "s"),
}


def add_held_out(page: Page, held_out: HeldOut) -> None:
    """The scores on seen and unseen years, beside the yardstick's."""
    page.text(f"{held_out.split()} {held_out.verdict()}")
    page.text(
        "The yardstick takes the seen years' own statistics as the prediction for the unseen years. It shows how much "
        "the two sets of years differ, by chance or by a change of climate, so judge the unseen error against it and "
        "not against the seen error. An error near the yardstick's is about as good as this record allows. One well "
        "above it is a fault of the model, and so is a bias that the yardstick does not share."
    )
    scores = held_out.scores
    shown = scores.assign(title=scores.statistic.map(heading_of))
    for field in _COLUMNS.keys() - {"title"}:
        shown[field] = as_errors(scores.statistic, scores[field], signed=field.endswith("bias"))
    is_overall = scores.index.isin(held_out.overall_scores().index)
    page.table(shown[is_overall], _COLUMNS)
    if not is_overall.all():
        page.table(
            shown[~is_overall],
            _COLUMNS,
            appendix="Errors on unseen years of seasons and runs of years, which the mean errors leave out",
        )
    if held_out.scheme == "alternate_years":
        page.text(
            "Alternate years hold no run of years, nor a season that crosses the start of the year, so those are not "
            "scored here."
        )
