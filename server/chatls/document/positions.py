"""Places in a document. Lines and columns count from 0, and columns in code points."""

import re
from bisect import bisect_right
from typing import NamedTuple

from chatls.model.node import derived
from chatls.model.transcript import Block

LINE_BREAK = re.compile(r"\r\n|\r|\n")


class Position(NamedTuple):
    line: int
    column: int


class Range(NamedTuple):
    start: Position
    end: Position


class TextEdit(NamedTuple):
    range: Range
    text: str


class BlockView:
    """A block at its place. It turns offsets into positions and back, until the next edit."""

    def __init__(self, block: Block, line: int) -> None:
        self.block = block
        self.line = line
        self.text = block.text

    @derived
    def line_starts(self) -> list[int]:
        return [0, *[match.end() for match in LINE_BREAK.finditer(self.text)]]

    def line_text(self, line: int) -> str:
        """Without its ending; empty past the block's end."""
        starts, row = self.line_starts, line - self.line
        if row >= len(starts):
            return ""
        return self.text[starts[row] : starts[row + 1] if row + 1 < len(starts) else None].rstrip("\r\n")

    def position(self, offset: int) -> Position:
        row = bisect_right(self.line_starts, offset) - 1
        return Position(self.line + row, offset - self.line_starts[row])

    def range(self, start: int, end: int) -> Range:
        return Range(self.position(start), self.position(end))

    def offset(self, position: Position) -> int:
        """A column past the end of its line means that end."""
        row = position.line - self.line
        if row >= len(self.line_starts):
            return len(self.text)
        return self.line_starts[row] + min(position.column, len(self.line_text(position.line)))
