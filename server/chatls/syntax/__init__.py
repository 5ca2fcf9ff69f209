"""Text to model, by the grammar. Nothing here raises on any text."""

from chatls.syntax.parser import parse_blocks, parse_line, parse_tokens, parse_transcript

__all__ = ["parse_blocks", "parse_line", "parse_tokens", "parse_transcript"]
