"""Sets up .venv for the other scripts. It writes to standard error only: an editor may be reading the output."""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"


def _run(*command: object) -> None:
    if subprocess.call([*map(str, command)], stdin=subprocess.DEVNULL, stdout=sys.stderr):
        sys.exit(f"Could not set up {VENV}; the reason is above. On Debian and Ubuntu, python3-venv must be installed.")


def prepare(*, development: bool) -> Path:
    """The environment's Python, with chatls installed, and the development tools if asked."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"chatls needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    python = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    requirements = ROOT / "requirements-dev.txt"
    wanted = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes() + requirements.read_bytes())
    stamp = VENV / ("development.stamp" if development else "runtime.stamp")
    if python.exists() and stamp.exists() and stamp.read_text() == wanted.hexdigest():
        return python
    print(f"Setting up {VENV} ...", file=sys.stderr)
    if not (python.exists() and any(python.parent.glob("pip*"))):
        _run(sys.executable, "-m", "venv", VENV)
    pins = ["--requirement" if development else "--constraint", requirements]
    _run(python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *pins, "--editable", ROOT)
    # An editable install compiles nothing, and Python may have been told not to either.
    _run(python, "-m", "compileall", "-q", ROOT / "server")
    for done in {stamp, VENV / "runtime.stamp"}:
        done.write_text(wanted.hexdigest())
    return python
