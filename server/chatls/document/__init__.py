"""A transcript under edit: positions, blocks, and what an edit invalidates."""

from chatls.document.diagnostics import Diagnostic
from chatls.document.document import Document
from chatls.document.positions import BlockView, Position, Range, TextEdit

__all__ = ["BlockView", "Diagnostic", "Document", "Position", "Range", "TextEdit"]
