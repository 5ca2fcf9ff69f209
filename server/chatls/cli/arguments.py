"""The commands and their flags."""

import argparse

from chatls import __version__


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of 1 or more")
    return int(text)


def _comma_separated(text: str) -> list[str]:
    return text.replace(",", " ").split()


def _add_paths(command: argparse.ArgumentParser) -> None:
    command.add_argument("paths", nargs="+", metavar="PATH", help="a file, a folder to search for .cha files, or -")
    command.add_argument("--jobs", "-j", type=_positive, metavar="N", help="processes to use (default: one a core)")


def _add_settings(command: argparse.ArgumentParser) -> None:
    command.add_argument("--profile", choices=("current", "legacy"), help="legacy accepts older CHAT")
    for flag, purpose in (("--ignore", "codes not to report"), ("--enable", "optional codes to report")):
        command.add_argument(
            flag, action="extend", type=_comma_separated, metavar="CODES", help=f"{purpose}, with commas between"
        )


def parse_arguments(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="chatls",
        description="Check, fix, format and export CHAT transcripts, or serve an editor.",
        epilog="Exit status: 0 no errors, 1 errors in transcripts, 2 could not run.",
    )
    parser.add_argument("--version", action="version", version=f"chatls {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def add(name: str, purpose: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)

    check = add("check", "report the mistakes in transcripts")
    _add_paths(check)
    _add_settings(check)
    check.add_argument("--format", choices=("text", "concise", "json", "github"), default="text")
    check.add_argument("--statistics", action="store_true", help="count by code, instead of listing")

    fix = add("fix", "mend the mistakes that have a fix")
    _add_paths(fix)
    _add_settings(fix)
    fix.add_argument("--unsafe", action="store_true", help="also apply fixes that are a guess")
    fix.add_argument("--diff", action="store_true", help="show the changes, and write nothing")
    fix.add_argument("--encoding", help="what files that are not Unicode are saved in, such as windows-1252")

    tidy = add("format", "tidy the spacing")
    _add_paths(tidy)
    tidy.add_argument("--check", action="store_true", help="name the files that would change, and write nothing")
    tidy.add_argument("--diff", action="store_true", help="show the changes, and write nothing")

    export = add("export", "write transcripts as TalkBank XML, JSON or CHAT")
    _add_paths(export)
    _add_settings(export)
    export.add_argument("--to", choices=("xml", "json", "chat"), required=True)
    target = export.add_mutually_exclusive_group()
    target.add_argument("-o", "--output", metavar="FILE", help="where to write one transcript (default: print it)")
    target.add_argument("--output-dir", metavar="DIR", help="where to write many, mirroring their folders")
    export.add_argument("--omit-phonetic", action="store_true", help="leave out the tiers that XML cannot hold")

    add("explain", "say what a code means, or list them all").add_argument("code", nargs="?", metavar="CODE")
    serve = add("serve", "run the language server, for an editor")
    serve.add_argument("--stdio", action="store_true", help="talk on standard input and output (always so)")
    serve.add_argument("--clientProcessId", help=argparse.SUPPRESS)
    return parser.parse_args(argv)
