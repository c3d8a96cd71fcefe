"""Tests of a record's quality and shape."""
