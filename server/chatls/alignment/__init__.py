"""Which main-tier item pairs with which tier item. All of that arithmetic lives here."""

from chatls.alignment.counts import expected_count, item_count, word_count
from chatls.alignment.pairing import DOMAINS, Alignment, Dependency, Item, Pair, align, align_tier, dependencies

__all__ = [
    "DOMAINS",
    "Alignment",
    "Dependency",
    "Item",
    "Pair",
    "align",
    "align_tier",
    "dependencies",
    "expected_count",
    "item_count",
    "word_count",
]
