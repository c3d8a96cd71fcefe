"""Reviewing a store's records, gauge by gauge. The gauge panel is its window.

cases       what there is to review at a gauge, and what was decided
survey      all gauges: their neighbours, suspected changes and counts of cases
deciding    the decisions, which become corrections and adjustments
evidence    a case beside the neighbours' values
figures     the pictures of that
words       cases as the analyst reads them
"""
