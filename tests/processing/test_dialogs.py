import re

from isohyet.core.options.catalog import ALGORITHMS, GROUP_TITLES

MOST_INPUTS = 8


def test_a_dialog_shows_at_most_eight_inputs_before_advanced(qgis, toolbox):
    flags = qgis.Qgis.ProcessingParameterFlag
    for algorithm in qgis.QgsApplication.processingRegistry().providerById("isohyet").algorithms():
        inputs = [each for each in algorithm.parameterDefinitions() if not each.isDestination()]
        shown = [each.name() for each in inputs if not each.flags() & (flags.Advanced | flags.Hidden)]
        assert len(shown) <= MOST_INPUTS, (algorithm.name(), shown)
        needed = [each.name() for each in inputs if not each.flags() & flags.Optional and each.defaultValue() is None]
        assert set(needed) <= set(shown), algorithm.name()


def test_the_help_names_every_choice():
    for algorithm in ALGORITHMS.values():
        for option in algorithm.options:
            unexplained = [each for each in option.choices if not re.search(rf"\b{re.escape(each)}\b", option.help)]
            assert not unexplained, (algorithm.id, option.name, unexplained)


def test_the_toolbox_sorts_its_groups_into_the_order_of_the_work(toolbox):
    groups = {each.group(): each.groupId() for each in toolbox.algorithms()}
    assert [groups[name] for name in sorted(groups)] == list(GROUP_TITLES)
    assert list(GROUP_TITLES)[:2] == ["records", "maps"]
