"""Whole jobs, from options to named outputs. Processing and the command both run these, so they cannot differ."""
