"""A bounded cache that is as quick as a dict when it hits."""

from collections.abc import Callable
from typing import Any, TypeVar
from weakref import WeakValueDictionary

Key = TypeVar("Key")
Value = TypeVar("Value")
LINES_KEPT = 30_000


class Memo(dict[Key, Value]):
    """Computes a missing value once. It starts afresh when full, which costs nothing per hit."""

    def __init__(self, compute: Callable[[Key], Value], limit: int = 12_000, *, holds_lines: bool = False) -> None:
        self._compute = compute
        self._limit = limit
        _ALL[id(self)] = self
        self.holds_lines = holds_lines

    def __missing__(self, key: Key) -> Value:
        if len(self) >= self._limit:
            self.clear()
        value = self[key] = self._compute(key)
        return value


_ALL: WeakValueDictionary[int, Memo[Any, Any]] = WeakValueDictionary()


def forget(*, only_lines: bool) -> None:
    """Empties the memos together. Otherwise each could keep a different set of old lines alive."""
    for memo in list(_ALL.values()):
        if memo.holds_lines or not only_lines:
            memo.clear()
