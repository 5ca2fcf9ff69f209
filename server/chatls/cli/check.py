"""`chatls check`"""

import argparse
import json
import sys
from collections import Counter
from contextlib import closing
from functools import partial
from typing import NamedTuple

from chatls.cli.console import CLEAN, COULD_NOT_RUN, HAS_ERRORS, complain, describe_failure, wants_colour
from chatls.cli.inputs import Input, gather
from chatls.cli.jobs import run_all
from chatls.cli.report import RENDERERS, Report, report_diagnostics, report_refusal
from chatls.document import Document
from chatls.document.diagnostics import older_dominates
from chatls.rules import RULES
from chatls.rules.finding import counted


class _Kind(NamedTuple):
    code: str
    severity: str
    older: bool
    has_safe_fix: bool


class _Outcome(NamedTuple):
    output: list[str]
    counts: Counter[_Kind]
    failure: str | None = None


def _reports(item: Input) -> list[Report]:
    source = item.read()
    if source.refusal or source.text is None:
        return [report_refusal(item.path, source.refusal)] if source.refusal else []
    with closing(Document(source.text, item.settings, item.stem)) as document:
        return report_diagnostics(item.path, document, document.diagnostics())


def _check(output_format: str | None, colour: bool, item: Input) -> _Outcome:
    try:
        reports = _reports(item)
    except OSError as error:
        return _Outcome([], Counter(), describe_failure(item.path, error))
    counts = Counter(_Kind(r.code, r.severity, r.older, bool(r.fix and r.fix.safe)) for r in reports)
    return _Outcome([RENDERERS[output_format](report, colour) for report in reports] if output_format else [], counts)


def _print_statistics(counts: Counter[_Kind], *, as_json: bool) -> None:
    by_code: Counter[str] = Counter()
    for kind, count in sorted(counts.items()):
        by_code[kind.code] += count
    rows = [{"code": code, "name": RULES[code].name, "count": count} for code, count in by_code.most_common()]
    if as_json:
        print(json.dumps(rows))
    else:
        sys.stdout.writelines(f"{row['count']:>7}  {row['code']}  {row['name']}\n" for row in rows)


def _print_summary(counts: Counter[_Kind], files: int, flawed: int) -> None:
    severities: Counter[str] = Counter()
    ages: Counter[bool] = Counter()
    for kind, count in counts.items():
        severities[kind.severity] += count
        ages[kind.older] += count
    totals = ", ".join(counted(severities[name], name) for name in ("error", "warning", "hint") if severities[name])
    print(f"{totals} in {flawed} of {counted(files, 'file')}." if totals else f"No errors in {counted(files, 'file')}.")
    if older_dominates(ages):
        print(f"{ages[True]} of these are older notation, valid in its day.")
        print("  To upgrade the files: chatls fix (add --unsafe for the fixes that are a guess)")
        print('  To keep them as they are: --profile legacy, or profile = "legacy" in chatls.toml')
    elif fixable := sum(count for kind, count in counts.items() if kind.has_safe_fix):
        print(f"`chatls fix` has a safe fix for {fixable}.")


def run(arguments: argparse.Namespace) -> int:
    inputs, failed = gather(arguments)
    as_json = arguments.format == "json"
    work = partial(_check, None if arguments.statistics else arguments.format, wants_colour())
    counts: Counter[_Kind] = Counter()
    files = flawed = 0
    opening = "[\n"
    for output, own, failure in run_all(work, inputs, arguments.jobs, lambda done: not (done.output or done.failure)):
        if failure:
            complain(failure)
            failed = True
            continue
        files, flawed = files + 1, flawed + bool(own)
        counts.update(own)
        if as_json and output:
            sys.stdout.write(opening + ",\n".join(output))
            opening = ",\n"
        else:
            sys.stdout.writelines(output)
    if arguments.statistics:
        _print_statistics(counts, as_json=as_json)
    elif as_json:
        print("\n]" if counts else "[]")
    if arguments.format in ("text", "concise") and files:
        _print_summary(counts, files, flawed)
    return COULD_NOT_RUN if failed else HAS_ERRORS if any(kind.severity == "error" for kind in counts) else CLEAN
