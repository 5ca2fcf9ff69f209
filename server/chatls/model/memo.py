"""A bounded cache that is as quick as a dict when it hits."""

from collections.abc import Callable
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class Memo(dict[Key, Value]):
    """Computes a missing value once. It starts afresh when full, which costs nothing per hit."""

    def __init__(self, compute: Callable[[Key], Value], limit: int = 30_000) -> None:
        self._compute = compute
        self._limit = limit

    def __missing__(self, key: Key) -> Value:
        if len(self) >= self._limit:
            self.clear()
        value = self[key] = self._compute(key)
        return value
