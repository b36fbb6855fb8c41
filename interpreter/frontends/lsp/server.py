"""`modlang lsp` answers the protocol's requests from the last analysis of each document."""

from __future__ import annotations

import asyncio
import re
import time
from contextlib import suppress
from pathlib import Path

from lsprotocol import types as lsp
from pygls.lsp.server import LanguageServer
from pygls.uris import from_fs_path, to_fs_path

from ... import __version__
from ...diagnostics.errors import ModlangError
from ...diagnostics.wording import shortened
from ...formats import files
from ...language import manual
from ...language.evaluation.names import PREDEFINED
from ...language.syntax.diagnosis import KEYWORDS
from ...language.values.types import Routine
from ..editing.completion import choices
from ..editing.summaries import headline
from ..editing.words import code_only, open_call, word_at
from .analysis import Analysis, analyse
from .definitions import definition
from .watching import until_changed

_PAUSE = 0.2
_HINT_WIDTH = 70
_SEVERITIES = {
    "error": lsp.DiagnosticSeverity.Error,
    "warning": lsp.DiagnosticSeverity.Warning,
    "note": lsp.DiagnosticSeverity.Information,
}


class Server(LanguageServer):
    def __init__(self) -> None:
        # Whole texts, so that no difference in counting lines can leave the server with another script.
        super().__init__("modlang", __version__, text_document_sync_kind=lsp.TextDocumentSyncKind.Full)
        self.seconds = 5.0
        self.analyses: dict[str, Analysis] = {}
        # While a text does not parse, its names are those that it had before.
        self.with_names: dict[str, Analysis] = {}
        self.tasks: dict[str, asyncio.Task[None]] = {}
        self.watchers: dict[str, asyncio.Task[None]] = {}
        self.was_shut_down = False

    def text_of(self, uri: str) -> str:
        return _plain(self.workspace.get_text_document(uri).source)

    def place_of(self, uri: str, position: lsp.Position) -> tuple[str, int]:
        text = self.text_of(uri)
        lines = text.split("\n")
        row = min(position.line, len(lines) - 1)
        column, units = 0, 0
        for character in lines[row]:
            units += self.workspace.position_codec.client_num_units(character)
            column += units <= position.character
        return text, sum(len(line) + 1 for line in lines[:row]) + column

    def range_in(self, text: str, start: int, end: int) -> lsp.Range:
        def position(offset: int) -> lsp.Position:
            before = text[text.rfind("\n", 0, offset) + 1 : offset]
            return lsp.Position(text.count("\n", 0, offset), self.workspace.position_codec.client_num_units(before))

        return lsp.Range(position(start), position(end))

    def open_uris(self) -> list[str]:
        """The workspace's own keys have lost their percent escapes, so the editor would not know them."""
        return [document.uri for document in self.workspace.text_documents.values()]

    def open_files(self) -> dict[str, str]:
        return {str(_path_of(uri)): self.text_of(uri) for uri in self.open_uris() if uri.startswith("file:")}

    def read(self, path: Path) -> str | None:
        for name, text in self.open_files().items():
            if Path(name).resolve() == path.resolve():
                return text
        try:
            return files.read_source(path).text if path.is_file() else None
        except ModlangError:
            return None

    def forget(self, uri: str) -> None:
        for tasks in (self.tasks, self.watchers):
            if task := tasks.pop(uri, None):
                task.cancel()

    def check(self, uri: str) -> None:
        self.forget(uri)
        self.tasks[uri] = asyncio.create_task(self._check(uri))

    def check_users_of(self, changed: str) -> None:
        """A run that is under way may not have reached a file yet, so to name it counts as a use."""
        path = _path_of(changed)
        for uri in self.open_uris():
            inputs = self.analyses[uri].inputs if uri in self.analyses else ()
            if uri != changed and (path.resolve() in inputs or f'{path.name}"' in self.text_of(uri)):
                self.check(uri)

    async def _watch(self, uri: str, analysis: Analysis, began: int) -> None:
        await until_changed(analysis.inputs, began)
        self.check(uri)

    async def _check(self, uri: str) -> None:
        await asyncio.sleep(_PAUSE)
        began = time.time_ns()
        analysis, version = Analysis(self.text_of(uri)), self.workspace.get_text_document(uri).version

        def publish() -> None:
            self.analyses[uri] = analysis
            if analysis.inputs:
                self.watchers[uri] = asyncio.create_task(self._watch(uri, analysis, began))
            if analysis.names or not analysis.problems:
                self.with_names[uri] = analysis
            diagnostics = [
                lsp.Diagnostic(
                    range=self.range_in(analysis.text, problem.start, problem.end),
                    message=problem.message + (f"\nhint: {problem.hint}" if problem.hint else ""),
                    severity=_SEVERITIES[problem.level],
                    code=problem.code,
                    source="modlang",
                )
                for problem in analysis.problems
            ]
            self.text_document_publish_diagnostics(lsp.PublishDiagnosticsParams(uri, diagnostics, version))

        await analyse(analysis, _path_of(uri), self.open_files(), self.seconds, publish)
        abilities = self.client_capabilities.workspace
        if abilities and abilities.inlay_hint and abilities.inlay_hint.refresh_support:
            self.workspace_inlay_hint_refresh(None)

    async def settled(self, uri: str) -> Analysis | None:
        """Give the analysis once the run that is under way has ended."""
        while (task := self.tasks.get(uri)) and not task.done():
            await asyncio.wait([task])
        return self.analyses.get(uri)

    def help_on(self, uri: str, name: str, offset: int) -> str | None:
        if (known := self.with_names.get(uri)) and (binding := known.binding(name, offset)):
            help_text: str | None = binding["help"]
            return help_text
        return routine.help if isinstance(routine := PREDEFINED.get(name), Routine) else None


def _plain(text: str) -> str:
    return re.sub(r"\r\n?", "\n", text)


def _path_of(uri: str) -> Path:
    return Path(to_fs_path(uri) or "untitled.mod").absolute()


def _as_code(text: str) -> lsp.MarkupContent:
    fence = "`" * (3 + text.count("`"))
    return lsp.MarkupContent(lsp.MarkupKind.Markdown, f"{fence}modlang\n{text}\n{fence}")


def _as_help(text: str) -> lsp.MarkupContent:
    (signature, *description), code, printed = manual.split_help(text)
    prose = re.sub(r"([*_<`\[\\])", r"\\\1", " ".join(description))
    example = [_as_code("\n".join([*(f"> {line}" for line in code), *printed])).value] if code else []
    return lsp.MarkupContent(lsp.MarkupKind.Markdown, "\n\n".join([_as_code(signature).value, prose, *example]))


server = Server()


@server.feature(lsp.INITIALIZE)
def _initialize(params: lsp.InitializeParams) -> None:
    options = params.initialization_options
    seconds = options.get("timeLimit") if isinstance(options, dict) else None
    if isinstance(seconds, int | float) and 0 < seconds <= 3600:
        server.seconds = float(seconds)


@server.feature(lsp.TEXT_DOCUMENT_DID_OPEN)
def _opened(params: lsp.DidOpenTextDocumentParams) -> None:
    server.check(params.text_document.uri)
    server.check_users_of(params.text_document.uri)


@server.feature(lsp.TEXT_DOCUMENT_DID_CHANGE)
def _changed(params: lsp.DidChangeTextDocumentParams) -> None:
    server.check(params.text_document.uri)
    server.check_users_of(params.text_document.uri)


@server.feature(lsp.TEXT_DOCUMENT_DID_CLOSE)
def _closed(params: lsp.DidCloseTextDocumentParams) -> None:
    uri = params.text_document.uri
    server.forget(uri)
    server.analyses.pop(uri, None)
    server.with_names.pop(uri, None)
    server.text_document_publish_diagnostics(lsp.PublishDiagnosticsParams(uri, []))
    server.check_users_of(uri)


@server.feature(lsp.TEXT_DOCUMENT_HOVER)
async def _hover(params: lsp.HoverParams) -> lsp.Hover | None:
    uri = params.text_document.uri
    analysis = await server.settled(uri)
    text, offset = server.place_of(uri, params.position)
    word = word_at(text, offset)
    if word is None or re.search(r"[^.]\.$", text[: word.start]):
        return None
    where, found = server.range_in(text, word.start, word.end), definition(_path_of(uri), text, offset, server.read)
    binding = None
    if found and analysis:
        # A name that is bound inside a statement, such as a parameter, has no one value.
        is_here = found.path == _path_of(uri)
        binding = analysis.binding(word.text, found.start if is_here else offset)
        if is_here and binding and not binding["start"] <= found.start < binding["end"]:
            return None
    if binding and binding.get("text"):
        return lsp.Hover(_as_code(binding["text"]), where)
    if binding and binding["help"]:
        return lsp.Hover(_as_help(binding["help"]), where)
    if not found and (help_text := server.help_on(uri, word.text, offset)):
        return lsp.Hover(_as_help(help_text), where)
    if word.text in KEYWORDS:
        with suppress(ModlangError):
            return lsp.Hover(_as_code(manual.help_on(word.text, {})), where)
    return None


@server.feature(lsp.TEXT_DOCUMENT_COMPLETION, lsp.CompletionOptions(trigger_characters=[".", "\\"]))
def _complete(params: lsp.CompletionParams) -> list[lsp.CompletionItem]:
    uri = params.text_document.uri
    text, offset = server.place_of(uri, params.position)
    before = text[text.rfind("\n", 0, offset) + 1 : offset]
    if code_only(before + "_")[-1] != "_":
        return []
    known = server.with_names.get(uri)
    names = {name: (known.binding(name, offset) or {})["fields"] for name in known.names} if known else {}
    items = []
    for choice in choices(before, names):
        help_text = (
            None if before[: len(before) - choice.length].endswith(".") else server.help_on(uri, choice.text, offset)
        )
        kind = lsp.CompletionItemKind.Keyword if choice.text in KEYWORDS else lsp.CompletionItemKind.Variable
        items.append(
            lsp.CompletionItem(
                label=choice.label,
                kind=lsp.CompletionItemKind.Function if help_text else kind,
                detail=help_text and help_text.partition("\n")[0],
                documentation=_as_help(help_text) if help_text else None,
                text_edit=lsp.TextEdit(server.range_in(text, offset - choice.length, offset), choice.text),
            )
        )
    return items


@server.feature(lsp.TEXT_DOCUMENT_SIGNATURE_HELP, lsp.SignatureHelpOptions(trigger_characters=["(", ","]))
def _signature(params: lsp.SignatureHelpParams) -> lsp.SignatureHelp | None:
    uri = params.text_document.uri
    text, offset = server.place_of(uri, params.position)
    call = open_call(text, offset)
    help_text = call and server.help_on(uri, call[0], offset)
    if not call or not help_text:
        return None
    (signature, *description), _, _ = manual.split_help(help_text)
    places = [found.span() for found in re.finditer(r"(?<=[( ])[^ ,()]+", signature)]
    parameters = [lsp.ParameterInformation(place) for place in places]
    information = lsp.SignatureInformation(signature, " ".join(description), parameters)
    return lsp.SignatureHelp([information], 0, min(call[1], max(len(places) - 1, 0)))


@server.feature(lsp.TEXT_DOCUMENT_DEFINITION)
def _definition(params: lsp.DefinitionParams) -> lsp.Location | None:
    uri = params.text_document.uri
    found = definition(_path_of(uri), *server.place_of(uri, params.position), server.read)
    if found is None:
        return None
    target = uri if found.path == _path_of(uri) else from_fs_path(str(found.path.resolve())) or uri
    return lsp.Location(target, server.range_in(found.text, found.start, found.end))


@server.feature(lsp.TEXT_DOCUMENT_INLAY_HINT)
async def _inlay_hints(params: lsp.InlayHintParams) -> list[lsp.InlayHint]:
    analysis = await server.settled(params.text_document.uri)
    if analysis is None:
        return []
    hints = []
    for result in sorted(analysis.results, key=lambda each: each["end"]):
        position = server.range_in(analysis.text, result["end"], result["end"]).start
        label = headline(result["text"].removeprefix(result.get("name", "")))
        # A hint that only repeats the line says nothing.
        is_repeat = "".join(analysis.text[result["start"] : result["end"]].split()).endswith("".join(label.split()))
        if params.range.start.line <= position.line <= params.range.end.line and not is_repeat:
            label = shortened(label if "name" in result else f"⇒ {label}", _HINT_WIDTH)
            hints.append(lsp.InlayHint(position, label, tooltip=_as_code(result["text"]), padding_left=True))
    return hints


@server.feature(lsp.SHUTDOWN)
def _shut_down(params: None) -> None:
    server.was_shut_down = True


def serve() -> int:
    """Give the exit status that the protocol asks for."""
    server.start_io()
    return 0 if server.was_shut_down else 1
