"""Finds the transcripts under a folder, and tells which paths are one file."""

import os
from collections.abc import Callable, Iterator


def file_identity(path: str) -> str:
    """The same for one file, however its path is spelt."""
    try:
        return os.path.normcase(os.path.realpath(path))
    except ValueError:
        return path


def _is_transcript(name: str, suffix: str) -> bool:
    # macOS leaves ._name.cha beside each file on foreign disks.
    return name.lower().endswith(suffix) and not name.startswith("._")


def find_transcripts(folder: str, report: Callable[[str, OSError | None], None], suffix: str = ".cha") -> Iterator[str]:
    """Every file with the suffix below the folder, sorted. Hidden folders are passed over, and links are followed once.

    `report` gets each folder that cannot be read with its error, and each link that loops with None.
    """
    visited: set[str] = set()
    stack = [folder]
    while stack:
        current = stack.pop()
        real = os.path.realpath(current)
        if real in visited:
            if (os.path.realpath(os.path.dirname(current)) + os.sep).startswith(real + os.sep):
                report(current, None)
            continue
        visited.add(real)
        try:
            names = sorted(os.listdir(current))
        except OSError as error:
            report(current, error)
            continue
        folders = []
        for name in names:
            path = os.path.join(current, name)
            if os.path.isdir(path):
                if not name.startswith("."):
                    folders.append(path)
            # Reading a pipe would wait for ever. A broken link is kept, so that it gets reported.
            elif _is_transcript(name, suffix) and (os.path.isfile(path) or not os.path.exists(path)):
                yield path
        stack += reversed(folders)
