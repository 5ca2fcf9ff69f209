"""A bounded cache that is as quick as a dict when it hits."""

from collections.abc import Callable
from typing import Any, TypeVar
from weakref import WeakValueDictionary

Key = TypeVar("Key")
Value = TypeVar("Value")
_ALL: "WeakValueDictionary[int, Memo[Any, Any]]" = WeakValueDictionary()


class Memo(dict[Key, Value]):
    """Computes a missing value once. It starts afresh when full, which costs nothing per hit."""

    def __init__(self, compute: Callable[[Key], Value], limit: int = 30_000) -> None:
        self._compute = compute
        self._limit = limit
        _ALL[id(self)] = self

    def __missing__(self, key: Key) -> Value:
        if len(self) >= self._limit:
            self.clear()
        value = self[key] = self._compute(key)
        return value


class Allowance:
    """Memos count entries, not their size. Large ones are charged here; once it is spent, all memos are emptied."""

    def __init__(self, size: int) -> None:
        self._size = self._left = size

    def charge(self, size: int) -> None:
        self._left -= size
        if self._left < 0:
            self._left = self._size
            for memo in list(_ALL.values()):
                memo.clear()
