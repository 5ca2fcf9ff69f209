"""Turns a rule's short example into a whole transcript, `demo.cha`."""

from chatls.model.symbols import BULLET

_PREAMBLE = {
    "@Languages": ["@Languages:\teng"],
    "@Participants": ["@Participants:\tCHI Target_Child, MOT Mother"],
    "@Options": [],
    "@ID": ["@ID:\teng|demo|CHI|2;06.||||Target_Child|||", "@ID:\teng|demo|MOT|||||Mother|||"],
    "@Birth of CHI": [],
    "@Media": [],
}


def as_shown(example: str) -> str:
    """An example that starts with no * % or @ is the text of one utterance."""
    return example if example[:1] in "*%@" else f"*CHI:\t{example}"


def expand(example: str) -> str:
    """• stands for a bullet's mark. A header replaces the usual one; with @Begin, nothing is added."""
    text = as_shown(example).replace("•", BULLET)
    if "@Begin" in text or not text:
        return f"{text}\n" if text else ""
    given: dict[str, list[str]] = {}
    body: list[str] = []
    for line in text.split("\n"):
        name = line.partition(":")[0]
        (given.setdefault(name, []) if name in _PREAMBLE else body).append(line)
    if len(given.get("@ID", ())) == 1 and "@Participants" not in given:
        given["@ID"].append(_PREAMBLE["@ID"][1])
    if BULLET in text:
        given.setdefault("@Media", ["@Media:\tdemo, audio"])
    headers = [line for lines in (_PREAMBLE | given).values() for line in lines]
    return "\n".join(["@UTF8", "@Begin", *headers, *body, "@End", ""])


def whole(*lines: str) -> str:
    """A whole small file for an example, where `Languages`, `Participants` and `ID` stand for usual lines."""
    usual = {
        "Languages": "@Languages:\teng",
        "Participants": "@Participants:\tCHI Target_Child",
        "ID": "@ID:\teng|demo|CHI|||||Target_Child|||",
    }
    return "\n".join(usual.get(line, line) for line in lines)


def framed(*lines: str) -> str:
    return whole("@UTF8", "@Begin", *lines, "@End")


SMALLEST = framed("Languages", "Participants", "ID")
