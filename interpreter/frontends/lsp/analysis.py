"""An analysis holds what one run of a script found."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from ..editing.trace import Problem
from .process import Event, evaluate


@dataclass
class Analysis:
    """Places are offsets into `text`."""

    text: str
    problems: list[Problem] = field(default_factory=list)
    results: list[Event] = field(default_factory=list)
    # Each binding of each name, in order.
    names: dict[str, list[Event]] = field(default_factory=dict)
    # The files that it read, or tried to.
    inputs: set[Path] = field(default_factory=set)
    running: tuple[int, int] = (0, 0)
    # Set once the script has ended, though values for hovering may still be on their way.
    has_ended: bool = False

    def add(self, event: Event) -> None:
        kind = event["kind"]
        if kind == "started":
            self.running = event["start"], event["end"]
        elif kind == "problem":
            self.problems.append(Problem(*(event[name] for name in Problem._fields)))
        elif kind == "input":
            self.inputs.add(Path(event["path"]))
        elif kind == "name":
            self.names.setdefault(event["name"], []).append(event)
        elif kind == "value":
            next(each for each in self.names[event["name"]] if each["start"] == event["start"])["text"] = event["text"]
        if kind == "result" or (kind == "value" and event["is_assigned"]):
            self.results.append(event)
        self.has_ended |= kind == "ended"

    def binding(self, name: str, offset: int) -> Event | None:
        """Give the last one that starts before the offset, or else the first, as the body of a function may need."""
        bindings = self.names.get(name, [])
        return next((each for each in reversed(bindings) if each["start"] <= offset), bindings[0] if bindings else None)


async def analyse(
    analysis: Analysis, path: Path, open_files: dict[str, str], seconds: float, on_end: Callable[[], None]
) -> None:
    """`on_end` is called once, as soon as the problems are all known."""
    request = {"name": path.name, "folder": str(path.parent), "open": open_files}

    def hear(event: Event) -> None:
        analysis.add(event)
        if event["kind"] == "ended":
            on_end()

    def hear_values(event: Event) -> None:
        if event["kind"] == "value":
            analysis.add(event)

    was_in_time = await evaluate(request | {"text": analysis.text}, seconds, hear)
    if analysis.has_ended:
        return
    start, end = analysis.running
    if was_in_time:
        analysis.problems.append(
            Problem("error", "this calculation ran out of memory or crashed", None, start, end, "limit")
        )
    else:
        message = f"stopped here after {seconds:g} s, so the rest was not checked"
        hint = "run the script with modlang to let it finish, or raise the server's option timeLimit"
        analysis.problems.append(Problem("note", message, hint, start, end, "limit"))
    on_end()
    # Values are sent last, so those of the statements that did end take a run of their own.
    if analysis.names:
        await evaluate(request | {"text": analysis.text[:start]}, seconds, hear_values)
