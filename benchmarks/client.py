"""Drives a real `chatls serve` and times its answers."""

import itertools
import json
import re
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

CHATLS = [sys.executable, "-m", "chatls"]
URI = "file:///benchmark/session.cha"
Place = tuple[int, int]


def milliseconds(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return (time.perf_counter() - start) * 1000


def lsp_range(start: Place, end: Place) -> dict[str, Any]:
    return {name: {"line": line, "character": column} for name, (line, column) in (("start", start), ("end", end))}


class Editor:
    def __init__(self) -> None:
        self._process = subprocess.Popen([*CHATLS, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout
        self._numbers = itertools.count(1)
        self.version = 0
        self.publications = 0
        self.ask("initialize", {"processId": None, "rootUri": None, "capabilities": {}})
        self.tell("initialized", {})

    def close(self) -> None:
        self._input.close()
        self._process.wait()

    def _write(self, message: dict[str, Any]) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self._input.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))

    def _read(self) -> Any:
        self._input.flush()
        size = int(self._output.readline().partition(b":")[2])
        while self._output.readline().strip():
            pass
        return json.loads(self._output.read(size))

    def tell(self, method: str, params: object) -> None:
        self._write({"method": method, "params": params})

    def ask(self, method: str, params: object) -> Any:
        number = next(self._numbers)
        self._write({"id": number, "method": method, "params": params})
        while (message := self._read()).get("id") != number:
            pass
        return message["result"]

    def ask_about(self, method: str, **params: object) -> Any:
        return self.ask(f"textDocument/{method}", {"textDocument": {"uri": URI}, **params})

    def await_diagnostics(self) -> list[Any]:
        while True:
            message = self._read()
            if message.get("method") == "textDocument/publishDiagnostics":
                self.publications += 1
                if message["params"]["version"] == self.version:
                    return list(message["params"]["diagnostics"])

    def open(self, text: str, uri: str = URI) -> list[Any]:
        self.version = next(self._numbers)
        item = {"uri": uri, "languageId": "chat", "version": self.version, "text": text}
        self.tell("textDocument/didOpen", {"textDocument": item})
        return self.await_diagnostics()

    def send_edit(self, start: Place, end: Place, text: str) -> None:
        self.version = next(self._numbers)
        changes = [{"range": lsp_range(start, end), "text": text}]
        self.tell(
            "textDocument/didChange", {"textDocument": {"uri": URI, "version": self.version}, "contentChanges": changes}
        )

    def timed_edit(self, start: Place, end: Place, text: str) -> float:
        return milliseconds(lambda: (self.send_edit(start, end, text), self.await_diagnostics()))

    def memory(self, field: str = "VmHWM") -> float:
        """MiB, by default at the peak. Only Linux tells."""
        status = Path(f"/proc/{self._process.pid}/status")
        match = re.search(rf"{field}:\s*(\d+)", status.read_text()) if status.exists() else None
        return int(match[1]) / 1024 if match else float("nan")
