"""Text with a little structure, shown as Markdown or as plain text. Transcript text is never markup."""

import re
from collections.abc import Iterable
from typing import NamedTuple, TypeAlias, assert_never

from chatls.model.symbols import BULLET

_MAX_QUOTED = 200
_BLANKS = re.compile(r"[ \t\r\n\x85\u2028\u2029]+")
_VISIBLE = {code: 0x2400 + code for code in range(0x20)} | {ord(BULLET): ord("•")}
_MARKUP = re.compile(r"[\\`*<\[~]|(?<![^\W_])_|_(?![^\W_])|&(?=#?\w+;)")


class Quoted(NamedTuple):
    """Text from the transcript."""

    text: str


class Strong(NamedTuple):
    text: str


class Markdown(NamedTuple):
    """Prose of our own that is already Markdown: code spans and fenced examples."""

    text: str


Piece: TypeAlias = str | Quoted | Strong | Markdown
Row: TypeAlias = list[Piece]
Paragraph: TypeAlias = list[Row]


def one_line(text: str, limit: int = _MAX_QUOTED) -> str:
    """Short, on one line, and with control characters made visible."""
    shown = _BLANKS.sub(" ", text[: 4 * limit]).strip(" ").translate(_VISIBLE)
    return f"{shown[: limit - 1]}…" if len(shown) > limit else shown


def joined(pieces: Iterable[Piece], separator: str) -> Row:
    return [part for piece in pieces for part in (separator, piece)][1:]


def _code_span(text: str) -> str:
    if "`" not in text:
        return f"`{text}`" if text else ""
    fence = "`" * (max(map(len, re.findall("`+", text))) + 1)
    return f"{fence} {text} {fence}"


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", text)


def _shown(piece: Piece, markdown: bool) -> str:
    match piece:
        case str():
            return _escaped(piece) if markdown else piece
        case Quoted(text):
            return _code_span(one_line(text)) if markdown else one_line(text)
        case Strong(text):
            return f"**{_escaped(text)}**" if markdown else text
        case Markdown(text):
            return text if markdown else re.sub(r"\n```chat|\n```|`", "", text)
        case _:
            assert_never(piece)


def render(paragraphs: Iterable[Paragraph], *, markdown: bool) -> str:
    row_break = "  \n" if markdown else "\n"
    return "\n\n".join(
        row_break.join("".join(_shown(piece, markdown) for piece in row) for row in rows) for rows in paragraphs if rows
    )
