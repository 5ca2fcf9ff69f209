"""The cursor, what is offered there, and how that narrows as more is typed."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Literal, NamedTuple, TypeAlias

from chatls.document import Document, Position, Range
from chatls.model.declarations import Participant
from chatls.model.languages import all_languages, language_name, major_languages
from chatls.model.transcript import Utterance

MAX_SUGGESTIONS = 200
_NEARBY_BLOCKS = 300
Kind: TypeAlias = Literal["speaker", "name", "value", "symbol", "analysis", "template"]


class Suggestion(NamedTuple):
    text: str
    kind: Kind
    name: str
    """A few words, shown beside it."""
    meaning: str = ""
    label: str = ""
    """What the list shows, if not the text."""
    closing: str = ""
    """Goes after the text, with the cursor between them."""
    keys: tuple[str, ...] = ()
    """Other things to type for it. Once narrowed, the one thing that matched."""

    @property
    def shown(self) -> str:
        return self.label or (self.text + self.closing).strip().replace("\t", " ")


class Offer(NamedTuple):
    typed: str
    """What stands before the cursor and is to be replaced."""
    suggestions: Iterable[Suggestion]
    """The likeliest first."""
    rest: str = ""
    """What stands after the cursor and is to be replaced too."""


class Completions(NamedTuple):
    range: Range
    suggestions: list[Suggestion]


class Cursor:
    def __init__(self, document: Document, position: Position, asked: bool) -> None:
        self.document, self.position, self.asked = document, position, asked
        self.view = document.view_at(position.line)
        in_block = self.view.offset(position)
        start, self.line = self.view.block.line_at(in_block)
        self.offset = in_block - start
        """From the start of `line`, which is a whole header or tier."""
        row = self.view.line_text(position.line)
        self.before, self.after = row[: position.column], row[position.column :]
        """The text on each side, in the editor's line."""
        self.body_before = self.line.text[self.line.body_start : self.offset]

    def back(self, characters: str) -> str:
        """The run of characters of a class, such as `\\w`, that ends at the cursor. It stays within the body."""
        return _run(characters, self.before[::-1][: len(self.body_before)])[::-1]

    def ahead(self, characters: str) -> str:
        return _run(characters, self.after)

    def recent_utterances(self) -> list[Utterance]:
        """Some of those above, nearest first: enough to learn the transcript's habits from."""
        above = islice(self.document.views_above(self.position.line), _NEARBY_BLOCKS)
        return [view.block for view in above if isinstance(view.block, Utterance)]


def _run(characters: str, text: str) -> str:
    match = re.match(f"[{characters}]*", text)
    return match[0] if match else ""


def narrow(offer: Offer, position: Position) -> Completions | None:
    """Those that start with what is typed, then those with another key that does; the right letter case first."""
    typed = offer.typed.casefold()
    ranked = []
    for suggestion in offer.suggestions:
        for rank, key in enumerate((suggestion.text + suggestion.closing, *suggestion.keys)):
            if key.casefold().startswith(typed):
                ranked.append(((not key.startswith(offer.typed), min(rank, 2)), suggestion._replace(keys=(key,))))
                break
    kept = [suggestion for _, suggestion in sorted(ranked, key=lambda entry: entry[0])[:MAX_SUGGESTIONS]]
    # A list with nothing to add would only swallow the next Enter.
    if all(suggestion.text + suggestion.closing == offer.typed + offer.rest for suggestion in kept):
        return None
    line, column = position
    return Completions(Range(Position(line, column - len(offer.typed)), Position(line, column + len(offer.rest))), kept)


def describe(person: Participant) -> str:
    return ", ".join(filter(None, (person.name, person.role))) or "participant"


def languages(cursor: Cursor, typed: str, lead: str = "", closing: str = "") -> Iterator[Suggestion]:
    """By code or by name: the transcript's own first, then the widely spoken ones."""
    start = typed.casefold()
    names = all_languages()
    rare = (code for code, name in names.items() if code.startswith(start) or name.lower().startswith(start))
    own = [code for code in cursor.document.declarations.languages if code != typed]
    for code in dict.fromkeys([*own, *major_languages().values(), *(rare if len(typed) > 1 else ())]):
        if name := names.get(code) or language_name(code):
            yield Suggestion(f"{lead}{code}{closing}", "value", name, f"The code for {name}.", keys=(lead + name,))
