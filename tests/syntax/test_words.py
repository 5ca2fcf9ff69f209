"""Word parts, `cleaned_text`, and the six ambiguities."""

import unicodedata

import pytest

from chatls.model.symbols import SYMBOLS
from chatls.syntax import parse_tokens


def word(text):
    (token,) = parse_tokens(text)
    return token


def kinds(text):
    return [token.kind for token in parse_tokens(text) if token.kind != "space"]


@pytest.mark.parametrize(
    ("text", "parts", "cleaned"),
    [
        ("hello", "text", "hello"),
        ("(be)cause", "shortening_open shortened shortening_close text", "because"),
        ("no::", "text lengthening", "no"),
        ("ice+cream", "text compound text", "icecream"),
        ("le~ha", "text clitic text", "leha"),
        ("ja^ja", "text syllable_pause text", "jaja"),
        ("he↑llo", "text ca_element text", "hello"),
        ("°soft°", "ca_delimiter text ca_delimiter", "soft"),
        ("ˈhello", "stress text", "hello"),
        ("⌈hello⌉", "overlap text overlap", "hello"),
        ("butt⌈er⌉", "text overlap text overlap", "butter"),
        ("Yeah⌋⌈2", "text overlap overlap", "Yeah"),
        ("⌈°overlapping+soft⌉°", "overlap ca_delimiter text compound text overlap ca_delimiter", "overlappingsoft"),
        ("\x02\x01big\x02\x02", "underline text underline", "big"),
        ("0die", "omission text", "die"),
        ("&-um", "prefix text", "um"),
        ("Keks@c@s:deu$n", "text form language pos_tag", "Keks"),
        *(
            (text, "text", text)
            for text in ("200", "h0me", "abc0", "ice-cream", "don't", "a_b", "ha#", "möchte", "ạāʔʕʰ")
        ),
    ],
)
def test_parts_and_cleaned_text(text, parts, cleaned):
    assert [part.kind for part in word(text).parts] == parts.split()
    assert word(text).cleaned_text == cleaned


@pytest.mark.parametrize("form", ["NFC", "NFD"])
@pytest.mark.parametrize("group", ["overlap", "ca_element", "ca_delimiter", "stress", "underline"])
def test_no_marker_is_ever_text(group, form):
    for marker in SYMBOLS[group]:
        written = unicodedata.normalize(form, marker)
        assert word(f"a{written}b").parts == (("text", "a"), (group, written), ("text", "b"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Yeah⌋⌈2 hey", "word word"),
        ("Yeah ⌋ ⌈2 hey", "word overlap_point overlap_point word"),
        ("0die", "omission"),
        ("0 die", "action word"),
        ("hello : world", "word colon word"),
        ("and then +...", "word word terminator"),
        ("then+...", "word terminator"),
        ("+< but I +/.", "linker word word terminator"),
        (
            "a [= b c] [=! d] [% e] [?] [* m:+ed] [^ f]",
            "word annotation annotation annotation annotation annotation freecode",
        ),
        ("&=laughs &*MOT:careful (.) (..) (...) (1.5)", "event interposed pause pause pause pause"),
        ("good ba*d good", "word malformed word"),
    ],
)
def test_context_decides(text, expected):
    assert kinds(text) == expected.split()


def test_a_whole_word_in_parentheses_is_an_omission_only_in_ca():
    assert word("(ja)").category(ca=True) == "ca_omission"
    assert word("(ja)").category() is None
    assert word("hel(lo)").category(ca=True) is None


def test_suffixes():
    assert [word(f"a@{form}").form for form in ("l", "c", "f", "n", "o", "b", "wp", "si", "z:own")] == [
        *("l", "c", "f", "n", "o", "b", "wp", "si", "z:own")
    ]
    assert [word(text).languages for text in ("a", "a@s", "a@s:deu", "a@s:eng+fra")] == [
        None,
        (),
        ("deu",),
        ("eng", "fra"),
    ]
    assert word("can$v").part_of_speech == "v"
    assert word("(1:02.5)").seconds == 62.5


def test_classic_mor():
    (item,) = parse_tokens("pro|le$un#v|tie-PAST&3S=loosen~n|+n|ice+n|cream-PL^adj|odd", "mor")
    before, host, after = item.words
    assert (before.role, host.role, after.role) == ("preclitic", "host", "postclitic")
    assert (host.prefixes, host.pos, host.lemma, host.affixes, host.gloss) == (
        ("un",),
        "v",
        "tie",
        ("-PAST", "&3S"),
        "loosen",
    )
    assert [(member.lemma, member.affixes) for member in after.members] == [("ice", ()), ("cream", ("-PL",))]
    assert item.analyses[1][0].lemma == "odd"
    assert item.word_count == 3
