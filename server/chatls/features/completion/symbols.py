"""Characters that no keyboard has, by name: `\\schwa` gives ə."""

import re
import unicodedata
from functools import cache

from chatls.features.completion.offers import Cursor, Offer, Suggestion
from chatls.model.lines import DependentTier
from chatls.model.symbols import SYMBOLS, Symbol

_PHONETIC_FORMATS = ("pho", "syllables", "pairs", "intervals")
_TYPED = re.compile(r"\\[A-Za-z-]*\Z")


def _keys(symbol: Symbol) -> tuple[str, ...]:
    """Its name from any word on, with hyphens or without; for a sound, its description too."""
    phrases = [symbol.name, symbol.meaning] if symbol.group == "ipa" else [symbol.name]
    runs = [re.findall("[a-z]+", phrase.lower()) for phrase in phrases]
    return tuple(f"\\{glue.join(words[at:])}" for words in runs for at in range(len(words)) for glue in ("-", ""))


def _suggestion(symbol: Symbol) -> Suggestion:
    keys, text = _keys(symbol), symbol.text
    picture = f"◌{text}" if unicodedata.combining(text[0]) else text if text.isprintable() else ""
    return Suggestion(text, "symbol", symbol.name, symbol.meaning, f"{picture} {keys[0]}".strip(), keys=keys)


@cache
def _suggestions(sounds_first: bool) -> list[Suggestion]:
    symbols = [symbol for group in SYMBOLS.values() for symbol in group.values()]
    untypable = [symbol for symbol in symbols if not (symbol.text.isascii() and symbol.text.isprintable())]
    untypable.sort(key=lambda symbol: ((symbol.group in ("ipa", "stress")) != sounds_first, symbol.group != "overlap"))
    return list(map(_suggestion, untypable))


def symbols_by_name(cursor: Cursor) -> Offer | None:
    if not (typed := _TYPED.search(cursor.before[-60:])):
        return None
    line = cursor.line
    return Offer(typed[0], _suggestions(isinstance(line, DependentTier) and line.format in _PHONETIC_FORMATS))
