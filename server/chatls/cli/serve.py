"""`chatls serve`"""

import argparse
import logging
import sys

from chatls.lsp.stdio import serve


def run(_arguments: argparse.Namespace) -> int:
    logging.basicConfig(level=logging.ERROR, format="chatls: %(message)s")
    # A stray print would corrupt the protocol.
    output, sys.stdout = sys.stdout, sys.stderr
    return serve(sys.stdin.fileno(), output.buffer)
