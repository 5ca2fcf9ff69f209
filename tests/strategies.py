"""Hypothesis strategies for CHAT text that is nearly right."""

from hypothesis import strategies as st

from chatls.model.symbols import SYMBOLS
from helpers import CORPUS

SAMPLES = [
    path.read_bytes().decode() for folder in ("valid", "older") for path in sorted((CORPUS / folder).glob("*.cha"))
]
PIECES = [
    *(text for group, symbols in SYMBOLS.items() if group != "ipa" for text in symbols),
    *" \t\n\r[]()|:_-#&@%*$=~^\"0127aZxé𠮷\x15•\u2028\x85\x0c\ufeff\u0338",
    *("\n\t", "\r\n", "\n*CHI:\t", "\n*XYZ:\t", "\n%mor:\t", "\n%gra:\t", "\n%wor:\t"),
    *("\n@End\n", "\n@Bg:\ta\n", "\n@Eg\n"),
    *("\x1510_900\x15", " word ", "n|a", "1|0|ROOT", "[x 2]", "xx", "⌈2", "⌊2", "@s:spa", "&{l=a", "&}l=a", "+/ ."),
]  # fmt: skip

fragments = st.lists(st.sampled_from(PIECES), max_size=4).map("".join)
soup = st.lists(st.sampled_from(PIECES), max_size=25).map("".join)


@st.composite
def damaged(draw, most=4):
    text = draw(st.sampled_from(SAMPLES))
    chooser = draw(st.randoms(use_true_random=True))
    for _ in range(draw(st.integers(1, most))):
        at = chooser.randrange(len(text))
        text = text[:at] + draw(fragments) + text[at + chooser.choice([0, 0, 1, 1, 5]) :]
    return text


any_text = st.one_of(damaged(), soup, st.text(max_size=40))
