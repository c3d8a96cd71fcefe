"""Layers whose rows belong to several years or months, of which one is drawn at a time."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis import core

from ...core.phrases import joined, phrase
from .symbols import Style, rule, rule_renderer

_MONTHS = 12


def group_filter(field: str, group: Any, only: dict[str, Any]) -> str:
    """The expression that picks a group's rows. `only` gives the values that other fields must have."""
    required = {field: group, **only}
    return " AND ".join(core.QgsExpression.createFieldEqualityExpression(name, required[name]) for name in required)


def plain_group_name(field: str, group: Any) -> str:
    """For a group that its style has no words for. A bare number would say nothing, unless it is a year."""
    name = str(group).replace("_", " ")
    if not name.isdecimal() or field in ("year", "band") or (not field and int(name) > _MONTHS):
        return name
    if field == "month":
        return phrase("month {number}", number=name)
    return f"{field.replace('_', ' ')} {name}" if field else phrase("band {number}", number=name)


def style_of_group(style: Style, group: Any) -> Style:
    """With the group's own classes, where groups are too unlike to share them."""
    levels = style.get("levels_by_group", {}).get(str(group))
    return style if levels is None else {**style, "levels": levels}


def by_group(renderers: dict[Any, Any], field: str, only: dict[str, Any], names: Mapping[str, str]) -> Any:
    """A renderer with a copy of each group's own under a rule. Only the first is on, and labels follow it."""
    group_rules = []
    for position, (group, renderer) in enumerate(renderers.items()):
        as_rules = core.QgsRuleBasedRenderer.convertFromRenderer(renderer)
        label = names.get(str(group)) or joined([*only.values(), plain_group_name(field, group)], " ")
        group_rule = rule(None, group_filter(field, group, only), label=label)
        for class_rule in as_rules.rootRule().children():
            group_rule.appendChild(class_rule.clone())
        group_rule.setActive(position == 0)
        group_rules.append(group_rule)
    return rule_renderer(group_rules)
