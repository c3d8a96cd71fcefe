"""QGIS's renderers and labels for the styles that outputs describe.

A style is a dictionary that JSON can hold. It is kept with its layer and with its run, so these keys never change:

- `kind`: stations, points, areas, named_areas, marked, isohyets, bands, shift_gauges or shifts. A raster has none.
- `field`: the field that is drawn.
- `levels`, `ramp`: the breaks between classes, and the name of their colours in core/palette.py.
- `levels_by_group`: the levels of each group or band, where those are too unlike to share them.
- `everywhere`: the one value of a flat map, which has no levels.
- `blank_label`: for points and areas, the name of a grey class for those with no value.
- `blanks`: for a surface, the `label` of the grey in which a page shows ground with no value, the `bands` that have
  any, and whether it is `in_all` of them.
- `marks`: for points, a `field`, its value for those drawn as a `triangle`, and its value for those that are `hidden`.
- `significance`: for points and areas, the field whose value (a trend's status) is marked over the colours.
- `decimals`: of the value in an area's label.
- `band`: the band of a raster that is shown, from 1; else the first.
- `of_band`: for a vector layer, the name of the one band of a raster that it may be printed with.
- `looks`: for the kind marked, the value, label, colour and shape of each category.
- `marks_over`, `named`: for the kind marked, open shapes to draw over some features, and the categories whose gauges
  are labelled with their names.
- `label_field`: for points and the kind marked, the field of the labels.
- `group_field`, `groups`, `only`: where rows of several years or months lie on one spot, the field that tells them
  apart, its values, and the values that other fields must have for a row to be drawn.
- `band_edges`: for a raster whose bands follow each other in time, the first day of each and the day after the last.
- `classes`: for named_areas, and for a raster of codes, the value, label and colour of each class.
- `class_names`: a name for each class from the lowest, such as "severe drought"; one more than there are levels.
- `site_kinds`: for points, a `field`, and `looks` with the value, label and shape of each kind of site. The shape
  tells the kinds apart, and the colour still gives the value.
- `bands`, `edge`: the names of a raster's bands, and the outline of a clipped map as WKT.
- `body`, `remote_ids`: for a map that reaches out to remote gauges, the hull of the others as WKT, and their own ids.
- `districts`: the `source` and the `name_field` of the run's REGION.
- `on_one_page`: if true, the groups or bands are printed as small maps, twelve to a page, with one legend.
- `dem`: the source of the run's elevation model, from which a printed map gets its shaded relief.

These are the words of a map. Labels and words are phrases (core/phrases.py), and values never are.

- `title`: the layer's name and its legend's heading, which is the quantity with its unit.
- `subject`: the headline, with the quantity, its duration or scale, and the period.
- `names`: each group or band in words, which follow the headline on its page.
- `data`, `reliability`: the gauges and years really used; the error or the skill. A text, or one for each group.
- `warnings`: those of the run, unless the job names the ones that bear on this map, or on each group.
- `caution`: a warning of this map's own, which comes before those. A text, or one for each group.
- `credit`, `note`: the method and the run; and how to read the map.
- `version`: that of Isohyet which made the run.
- `phrases`: the recipes from which core/captions.py says all these in another language.
"""

from .groups import by_group, group_filter, plain_group_name
from .layers import (
    apply,
    described,
    language_of,
    layer_name,
    name_without_run,
    on_loading,
    show_band,
    stations_qml,
    style_xml,
    worded,
)
from .rewording import reword
from .symbols import marker
from .text import kept_in_order, shown

__all__ = [
    "apply",
    "by_group",
    "described",
    "group_filter",
    "kept_in_order",
    "language_of",
    "layer_name",
    "marker",
    "name_without_run",
    "on_loading",
    "plain_group_name",
    "reword",
    "show_band",
    "shown",
    "stations_qml",
    "style_xml",
    "worded",
]
