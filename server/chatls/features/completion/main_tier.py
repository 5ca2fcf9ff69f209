"""Codes and markers on the main tier."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain

from chatls.features.completion.offers import Cursor, Offer, Suggestion, describe, languages
from chatls.model.symbols import SYMBOLS
from chatls.model.tokens import Event

_EVENTS = {
    "laughs": "laughter",
    "coughs": "a cough",
    "cries": "crying",
    "sighs": "a sigh",
    "sneezes": "a sneeze",
    "yawns": "a yawn",
    "gasps": "a gasp",
    "groans": "a groan",
    "grunts": "a grunt",
    "hums": "humming",
    "sings": "singing",
    "squeals": "a squeal",
    "whines": "whining",
    "whistles": "whistling",
    "yells": "a yell",
    "babbles": "babbling",
    "mumbles": "mumbling",
    "vocalizes": "a sound of the voice",
    "clears:throat": "clearing the throat",
    "head:yes": "a nod",
    "head:no": "a shake of the head",
    "points": "pointing",
    "shrugs": "a shrug",
}
_COMPLETE_AS_THEY_ARE = ("[>", "[<", "[*")
_IN_A_WORD = r"^\s<>\[\]“”‹›\x15"


def _symbols(*groups: str, lead: str = "") -> Iterator[Suggestion]:
    """With `lead` before it, a symbol's name stands for it too."""
    for symbol in chain.from_iterable(SYMBOLS[group].values() for group in groups):
        text, closing = symbol.text, ""
        if text in _COMPLETE_AS_THEY_ARE:
            text += "]"
        elif text[0] == "[" and text[-1] != "]":
            text, closing = f"{text} ", "]"
        yield Suggestion(text, "symbol", symbol.name, symbol.meaning, closing=closing, keys=(lead + symbol.name,))


def _code(cursor: Cursor, typed: str) -> Offer | None:
    # Most editors have typed the closing bracket already.
    rest = match[0] if (match := re.match(r"[^\s\[\]]{0,3}\]", cursor.after)) else ""
    if typed.startswith("[- "):
        return Offer(typed, languages(cursor, typed[3:], "[- ", "]"), rest)
    if " " in typed or (not rest and re.match(r"[^\[]*\]", cursor.after)):
        return None
    before = cursor.body_before.removesuffix(typed).split()
    codes = list(_symbols("retrace", "mark", "code", lead="["))
    if all(word in SYMBOLS["linker"] for word in before):
        codes = [code for text in ("[- ", "[^ ") for code in codes if code.text == text]
    elif any(word in SYMBOLS["terminator"] for word in before):
        codes = [code for code in codes if code.text == "[+ "]
    else:
        codes = [code for code in codes if code.text != "[- "]
    return Offer(typed, codes, rest)


def _events(cursor: Cursor) -> Iterator[Suggestion]:
    mains = [utterance.main for utterance in cursor.recent_utterances() if "event" in utterance.main.kinds]
    used = Counter(token.description for main in mains for token in main.tokens if isinstance(token, Event))
    for event in dict.fromkeys([*(event for event, _ in used.most_common()), *_EVENTS]):
        yield Suggestion(f"&={event}", "value", _EVENTS.get(event, "event used above"), SYMBOLS["lead"]["&="].meaning)


def _interposers(cursor: Cursor) -> Iterator[Suggestion]:
    for person in cursor.document.declarations.participants.values():
        if person.code != cursor.line.head.name:
            yield Suggestion(f"&*{person.code}:", "speaker", describe(person), SYMBOLS["lead"]["&*"].meaning)


def _marker(cursor: Cursor, typed: str) -> Offer:
    rest = cursor.ahead("A-Za-z")
    if language := re.fullmatch(r"@s:(?:[a-z]+[+&])*([A-Za-z]*)", typed):
        return Offer(language[1], languages(cursor, language[1]), rest)
    meaning = SYMBOLS["language"]["@s"].meaning
    others = [code for code in languages(cursor, "", "@s:") if code.text[3:] in cursor.document.declarations.languages]
    forms = [form._replace(text="@z:") if form.text == "@z" else form for form in _symbols("form", lead="@")]
    named = [code._replace(meaning=meaning) for code in others] if len(others) > 1 else []
    return Offer(typed, [*_symbols("language", lead="@"), *named, *forms], rest)


def main_tier(cursor: Cursor) -> Offer | None:
    in_code = cursor.back(r"^\[\]")
    word = cursor.back(_IN_A_WORD)
    if "@" in word[1:]:
        return _marker(cursor, word[word.rindex("@") :])
    if cursor.body_before.endswith(f"[{in_code}"):
        return _code(cursor, f"[{in_code}")
    if word.startswith("&="):
        return Offer(word, _events(cursor), cursor.ahead(r"\w:"))
    if word.startswith("&*"):
        return Offer(word, _interposers(cursor))
    if word.startswith("&"):
        return Offer(word, _symbols("prefix", "lead", lead="&"))
    if word.startswith("("):
        # After a letter, the bracket opens a shortening: (be)cause.
        return Offer(word, _symbols("pause"), cursor.ahead(".)")) if not cursor.ahead(r"\w") else None
    chunk = cursor.back(r"^\s")
    is_first = all(earlier in SYMBOLS["linker"] for earlier in cursor.body_before.removesuffix(chunk).split())
    edges = _symbols("linker" if is_first else "terminator", lead="+")
    if chunk.startswith("+"):
        return Offer(chunk, edges, cursor.ahead('.?!/"'))
    if chunk or not cursor.asked or cursor.ahead(r"^\s"):
        return None
    codes = () if is_first else (code for code in _symbols("retrace", "mark", "code") if code.text != "[- ")
    return Offer("", chain(edges, codes, _symbols("pause", "untranscribed", "prefix", "lead")))
