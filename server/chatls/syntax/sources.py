"""The grammar's files, and the plans that are derived from them."""

import json
import os
import zlib
from typing import NamedTuple

from chatls.model.symbols import GRAMMAR_FOLDER

DERIVED_FILE = os.path.join(GRAMMAR_FOLDER, "derived.json")


class Plan(NamedTuple):
    """A rule as a regular expression. Each slot says what one of its groups captures."""

    pattern: str
    slots: list[tuple[str, str]]
    """`part` with its kind, or `run` with the plan that is repeated.

    A choice of tokens has no pattern. Its slots are each token's kind and plan, in the order to try them.
    """


def _read(name: str) -> str:
    with open(os.path.join(GRAMMAR_FOLDER, name), encoding="utf-8") as file:
        return file.read()


def grammar_source() -> str:
    return "\n".join(_read(name) for name in sorted(os.listdir(GRAMMAR_FOLDER)) if name.endswith(".peg"))


def fingerprint() -> int:
    return zlib.crc32((grammar_source() + _read("symbols.json")).encode())


def stored_plans() -> dict[str, Plan] | None:
    """The plans that `scripts/generate` wrote, unless the grammar has changed since."""
    try:
        stored = json.loads(_read(DERIVED_FILE))
    except FileNotFoundError:
        return None
    if stored["fingerprint"] != fingerprint():
        return None
    return {name: Plan(*plan) for name, plan in stored["plans"].items()}
