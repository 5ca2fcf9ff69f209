"""How fast the server answers, and how much memory it keeps."""

import random
import re
import statistics
import time
from collections.abc import Iterator
from contextlib import closing

from client import URI, Editor, lsp_range, milliseconds
from inputs import distinct_files, flawed, joined, overlapping, timed

_EDITS = 300


def p95(values: list[float]) -> float:
    return statistics.quantiles(values, n=20)[-1]


def _places(text: str) -> Iterator[tuple[int, int]]:
    """Random places just inside the first plain word of an utterance."""
    pattern = re.compile(r"\*\w+:\t.*?(?<![^ \t])[^\W\d](?=[^\W\d]{2})")
    places = [(n, match.end()) for n, line in enumerate(text.split("\n")) if (match := pattern.match(line))]
    chooser = random.Random(1)
    while True:
        yield chooser.choice(places)


def _type(editor: Editor, text: str, edits: int = _EDITS, after_each: list[float] | None = None) -> list[float]:
    """Types a mistake and takes it back. One time in five it is a copy of the whole line."""
    lines, times = text.split("\n"), []
    previous = editor.ask_about("semanticTokens/full")["resultId"] if after_each is not None else None
    for turn, (line, column) in zip(range(edits // 2), _places(text), strict=False):
        start, end, typed = (
            ((line, column), (line, column + 1), "7") if turn % 5 else ((line, 0), (line + 1, 0), lines[line] + "\n")
        )
        for edit in ((start, start, typed), (start, end, "")):
            times.append(editor.timed_edit(*edit))
            if after_each is not None:
                began = time.perf_counter()
                previous = editor.ask_about("semanticTokens/full/delta", previousResultId=previous)["resultId"]
                after_each.append((time.perf_counter() - began) * 1000)
    return times


def _look(editor: Editor, line: int, column: int) -> list[float]:
    screen = lsp_range((line, 0), (line + 60, 0))
    return [
        milliseconds(lambda: editor.ask_about("semanticTokens/range", range=screen)),
        milliseconds(lambda: editor.ask_about("hover", position={"line": line, "character": column})),
    ]


def _burst(editor: Editor, line: int, column: int) -> None:
    for _ in range(50):
        editor.send_edit((line, column), (line, column), "7")
        editor.send_edit((line, column), (line, column + 1), "")
    editor.await_diagnostics()


def _retype_first_participant(editor: Editor) -> list[float]:
    start, end = (3, len("@Participants:\t")), (3, len("@Participants:\t") + 1)
    return [editor.timed_edit(*edit) for _ in range(5) for edit in ((start, start, "X"), (start, end, ""))]


def _time_opening(text: str) -> float:
    with closing(Editor()) as editor:
        return milliseconds(lambda: editor.open(text))


def measure_plain(text: str, paste: str) -> dict[str, float]:
    figures = {"open": statistics.median(_time_opening(text) for _ in range(3))}
    with closing(Editor()) as editor:
        editor.open(text)
        figures["keystroke"] = p95(_type(editor, text))
        places = _places(text)
        figures["hover or screen of tokens"] = p95(
            [taken for _ in range(150) for taken in _look(editor, *next(places))]
        )
        deltas: list[float] = []
        _type(editor, text, after_each=deltas)
        figures["token delta"] = p95(deltas)
        figures["keystroke in @Participants"] = statistics.median(_retype_first_participant(editor))
        before = editor.publications
        figures["burst of 100 edits"] = milliseconds(lambda: _burst(editor, *next(places)))
        figures["checks in that burst (count)"] = editor.publications - before
        line = next(places)[0]
        figures["paste of 1,000 lines"] = editor.timed_edit((line, 0), (line, 0), paste)
        figures["peak memory (MiB)"] = editor.memory()
    return figures


def measure_size(texts: list[str], lines: int) -> dict[str, float]:
    """Milliseconds, unless the name says otherwise. Repeated actions give their 95th percentile."""
    text = joined(texts, lines)
    paste = joined(texts[::-1], 1000)
    figures = measure_plain(text, paste[paste.index("\n*") + 1 : paste.rindex("@End")])
    mistakes_each = -(-10_000 // text.count("\n*"))
    kinds = {
        "with bullets and %wor": timed,
        "among overlaps": overlapping,
        "among 10,000 diagnostics": flawed(mistakes_each),
    }
    for name, rewrite in kinds.items():
        variant = joined(texts, lines, rewrite)
        with closing(Editor()) as editor:
            editor.open(variant)
            figures[f"keystroke {name}"] = p95(_type(editor, variant))
    return figures


def memory_over_edits(text: str) -> list[float]:
    """MiB after each 20,000 edits, each of which makes a line never seen before."""
    readings = []
    with closing(Editor()) as editor:
        editor.open(text)
        for turn, (line, column) in zip(range(80_000), _places(text), strict=False):
            editor.timed_edit((line, column), (line, column + 1), chr(0x4E00 + turn % 20_000))
            if turn % 20_000 == 19_999:
                readings.append(editor.memory("VmRSS"))
    return readings


def memory_over_files(texts: list[str]) -> list[float]:
    """MiB after each 100 files that were opened, coloured and closed."""
    readings = []
    with closing(Editor()) as editor:
        for turn, text in enumerate(distinct_files(texts, 400, 4000)):
            editor.open(text)
            editor.ask_about("semanticTokens/full")
            editor.tell("textDocument/didClose", {"textDocument": {"uri": URI}})
            if turn % 100 == 99:
                readings.append(editor.memory("VmRSS"))
    return readings
