"""Records and simulations written for other programs."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ..errors import InputError, check_choice
from ..formats.export import write_records
from ..formats.files import FilePath, whole_file
from ..formats.netcdf import write_netcdf
from ..formats.parameter_files import patched_par, patched_wgn
from ..formats.swat import INDEX, pcp_notes, write_pcp
from ..messages import Caution
from ..network import Network
from ..options import EXPORT_FORMATS, STEPS, WGN_DAYS
from ..progress import SILENT, Progress
from ..results import Outcome
from .records import Period

_SUFFIXES = {"netcdf": (".nc",), "swat_pcp": (".zip", ".cli"), "swat_wgn": (".cli",), "cligen_par": (".par",)}


def settle_format(layout: str, path: FilePath, plain: str, renamable: bool = False) -> tuple[str, Path]:
    """The format, which `auto` takes from the ending, and a path that suits it. `plain` is the format of a CSV."""
    path, suffix = Path(path), Path(path).suffix.lower()
    if layout == "auto":
        fitting = [name for name, suffixes in _SUFFIXES.items() if suffix in suffixes]
        layout = "swat_wgn" if "wgn" in path.name.lower() and suffix == ".cli" else fitting[0] if fitting else plain
    if layout == "swat_pcp" and not suffix:
        return layout, path / INDEX
    own = _SUFFIXES.get(layout, (".csv",))
    if renamable or not suffix:
        return layout, path if suffix in own else path.with_suffix(own[0])
    if (layout in _SUFFIXES or any(suffix in each for each in _SUFFIXES.values())) and suffix not in own:
        raise InputError(
            f"FORMAT is {layout}, so OUTPUT must end in {' or '.join(own)}, not {suffix}. Change one of them."
        )
    return layout, path


def _at_step(network: Network, period: Period, step: str, notes: list[str]) -> Network:
    rule, step = period.rule(network), network.step if step == "auto" else step
    if left := [
        layer.step for layer in network.layers() if STEPS.index(layer.step) > STEPS.index(step) and len(layer.dates)
    ]:
        notes.append(Caution(f"These gauges also have {' and '.join(left)} totals. Export those by setting STEP."))
    if step == "daily":
        if network.step != "daily" or period.max_missing_days:
            raise InputError(
                "Daily values need daily records, and take no MAX_MISSING_DAYS. Set STEP to monthly or annual."
            )
        return network
    notes += [*period.notes(network), f"Each total is dated on its first day, in {rule}."]
    if network.step == step and network.rule == rule:
        return network  # as given, with any wet-day counts
    if step == "monthly":
        return network.monthly_totals(rule, period.completeness)
    totals = network.annual_totals(rule, period.completeness)
    return Network(network.stations, rule.start_of(totals.years), totals.values, "annual", rule)


def export_rainfall(
    network: Network,
    path: FilePath,
    period: Period,
    layout: str = "auto",
    step: str = "auto",
    template: FilePath | None = None,
    wgn_days: str = WGN_DAYS[0],
    synthetic: str = "",
    progress: Progress = SILENT,
) -> Outcome:
    """`template` is the parameter file to patch, and `synthetic` describes rain that was not observed."""
    for name, value, choices in (
        ("FORMAT", layout, EXPORT_FORMATS),
        ("STEP", step, ("auto", *STEPS)),
        ("WGN_DAYS", wgn_days, WGN_DAYS),
    ):
        check_choice(name, value, choices)
    (layout, path), notes = settle_format(layout, path, "wide"), list[str]()
    if bool(template) != (layout in ("swat_wgn", "cligen_par")):
        raise InputError(
            "TEMPLATE applies to swat_wgn and cligen_par only. Choose one of them, or leave it empty."
            if template
            else f"A {layout} file also holds temperatures, which gauges cannot give. Give your own as TEMPLATE."
        )
    if wgn_days != WGN_DAYS[0] and layout != "swat_wgn":
        raise InputError("WGN_DAYS applies to FORMAT=swat_wgn only. Choose that, or leave it on wet_days.")
    result = _at_step(period.cut(network), period, step, notes)
    if result.step != "daily" and layout not in ("wide", "long", "netcdf"):
        raise InputError(
            f"{layout} takes daily values, and these are {result.step}. Use daily records, or another FORMAT."
        )
    if layout not in ("wide", "long", "netcdf") and (bare := np.isnan(result.values).all(axis=0)).any():
        if bare.all():
            raise InputError(
                f"{layout} takes daily values, and these years have none. Widen them, or choose another FORMAT."
            )
        notes = [Caution(f"Skipped, with no daily value: {result.stations.named(bare, 100)}.")]
        result = result.select(result.stations.take(~bare).ids)
    if template:
        given = (result, Path(template))
        text, more = (
            patched_wgn(*given, wgn_days == "all_days", progress)
            if layout == "swat_wgn"
            else patched_par(*given, progress)
        )
        notes += more + [Caution("Synthetic rain has no days under its model's wet threshold.")] * bool(synthetic)
        with whole_file(path) as draft:
            draft.write_bytes(text)
    elif layout == "netcdf":
        write_netcdf([result], path, f"synthetic: {synthetic}" if synthetic else "rain gauges")
    elif layout == "swat_pcp":
        notes += pcp_notes(result.stations)
        write_pcp([result], path, f"{'synthetic' if synthetic else 'observed'} rain from Isohyet", progress=progress)
    else:
        write_records(result, path, layout, period.calendar or "gregorian", progress)
    return Outcome(
        {}, {"VALUE_COUNT": int(np.count_nonzero(~np.isnan(result.values))), "OUTPUT": str(path)}, tuple(notes)
    )
