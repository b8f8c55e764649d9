"""`trabe runs`: the stored runs."""

import sys

from ...adapters.settings import read_settings
from ...domain.wording import Wording
from ...services.store.runs import StoredRun, open_store
from . import phrases
from .terminal import Terminal

_MEMBERS_SHOWN = 5


def list_runs(limit: int, words: Wording) -> None:
    terminal = Terminal(sys.stdout)
    with open_store(read_settings()) as store:
        runs = store.latest(min(limit + 1, sys.maxsize))
    if not runs:
        terminal.line(words("runs-none"))
        return
    rows = [[words(f"runs-column-{name}") for name in ("id", "time", "verdict", "code", "model")]]
    rows += [
        [
            run.id[: phrases.SHORT_ID],
            _time(run),
            _outcome(run, words),
            run.code or "",
            run.model_name,
        ]
        for run in runs[:limit]
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        line = "  ".join(map(str.ljust, row, widths)).rstrip()
        terminal.whole(line, "bold" if row is rows[0] else "")
    if runs[limit:]:
        terminal.line(words("runs-older"), "dim")


def show_run(prefix: str, words: Wording) -> None:
    with open_store(read_settings()) as store:
        run = store.find(prefix)
        inputs, counts = store.inputs(run), store.status_counts(run)
        worst = store.worst_elements(run, _MEMBERS_SHOWN)
    terminal = Terminal(sys.stdout)
    style = phrases.VERDICT_STYLES.get(run.verdict or "", "")
    terminal.line(f"{run.model_name}: {_outcome(run, words)}", style)
    if run.verdict != "pass":
        terminal.line(words("not-for-construction"), style)
    terminal.whole(words("summary-run", id=run.id))
    terminal.line(f"{_time(run)}, {run.code}, Trabe {run.version}")
    terminal.line(phrases.status_counts(counts, words))
    terminal.whole(words("runs-folder", folder=run.folder or ""))
    terminal.heading(words("runs-inputs"))
    for given in inputs:
        terminal.whole(f"  {given.sha256}  {given.name}")
    if worst:
        terminal.heading(words("summary-closest"))
    for e in worst:
        title = phrases.member(e.kind, e.mark, e.name, e.level, e.place, words)
        status = words(f"status-{e.status}")
        terminal.line(f"- {title}: {status}, {phrases.utilisation(e.utilisation, words)}", indent=2)
        if e.reason:
            terminal.line(e.reason, indent=4)


def show_results(prefix: str) -> None:
    """The stored bytes, whatever the console's code page."""
    with open_store(read_settings()) as store:
        sys.stdout.buffer.write(store.results_json(store.find(prefix)))
    sys.stdout.buffer.flush()


def _time(run: StoredRun) -> str:
    return f"{run.created_at.astimezone():%Y-%m-%d %H:%M}"


def _outcome(run: StoredRun, words: Wording) -> str:
    return words(f"verdict-{run.verdict}") if run.verdict else run.status
