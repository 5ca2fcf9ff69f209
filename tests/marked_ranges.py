"""Fixtures in which ¦ is the cursor and ⟦ ⟧ enclose the expected ranges."""

from chatls.document import Range, TextEdit
from chatls.rules.examples import expand
from helpers import CURSOR, apply_edits, at_cursor


def unmarked(fixture):
    return fixture.replace("⟦", "").replace("⟧", "")


def check_ranges(feature, fixture):
    """`feature` takes a document and a position, and returns ranges."""
    document, position = at_cursor(unmarked(fixture))
    ranges = feature(document, position)
    marks = [TextEdit(Range(end, end), mark) for span in ranges for end, mark in zip(span, "⟦⟧", strict=True)]
    assert apply_edits(document, marks) == expand(fixture.replace(CURSOR, ""))
