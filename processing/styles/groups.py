"""Layers whose rows belong to several years or months, of which one is drawn at a time."""

from __future__ import annotations

from typing import Any

from qgis import core

from .symbols import rule, rule_renderer


def group_filter(field: str, group: Any, only: dict[str, Any]) -> str:
    """The expression that picks a group's rows. `only` gives the values that other fields must have."""
    required = {field: group, **only}
    return " AND ".join(core.QgsExpression.createFieldEqualityExpression(name, required[name]) for name in required)


def by_group(renderer: Any, field: str, groups: list[Any], only: dict[str, Any]) -> Any:
    """A renderer with a copy of this one under a rule for each group. Only the first is on, and labels follow it."""
    as_rules = core.QgsRuleBasedRenderer.convertFromRenderer(renderer)
    group_rules = []
    for position, group in enumerate(groups):
        name = group.replace("_", " ") if isinstance(group, str) else f"{field} {group}"
        group_rule = rule(None, group_filter(field, group, only), label=" ".join([*only.values(), name]))
        for class_rule in as_rules.rootRule().children():
            group_rule.appendChild(class_rule.clone())
        group_rule.setActive(position == 0)
        group_rules.append(group_rule)
    return rule_renderer(group_rules)
