"""There is one way in which files are read and decoded, and one in which they are written."""

from __future__ import annotations

import codecs
import io
import os
import re
from contextlib import AbstractContextManager
from contextvars import ContextVar
from pathlib import Path
from typing import IO, NamedTuple

from .. import limits
from ..context import holding
from ..diagnostics.errors import FileFault, UnreadableData
from ..diagnostics.source import Source, SourceSpan
from ..diagnostics.wording import did_you_mean, shortened

_in_memory: ContextVar[dict[Path, bytes] | None] = ContextVar("in_memory", default=None)

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# What typesetting and spreadsheets put for a minus sign, a space, a quote or a digit. Each stays one character.
LOOKALIKES = str.maketrans(
    dict.fromkeys("−–‐‑﹣－", "-")
    | dict.fromkeys("\xa0\u2002\u2003\u2007\u2009\u202f\u3000\f\v", " ")
    | dict.fromkeys("“”„", '"')
    | dict(zip("０１２３４５６７８９，；", "0123456789,;", strict=True))
)
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


class Decoded(NamedTuple):
    """`mark + text.encode(encoding)` gives the bytes back."""

    text: str
    encoding: str
    mark: bytes


def read_stream(stream: IO[bytes], name: str) -> bytes:
    """Read the bytes, unpacked if they are gzip."""
    data = stream.read(limits.current["file"] + 1)
    if data.startswith(b"\x1f\x8b"):
        import gzip
        import io
        import zlib

        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.current["file"] + 1)
        except (OSError, EOFError, zlib.error):
            raise UnreadableData(
                f"{name} is a gzip file that is damaged or cut off", "pack or download it again"
            ) from None
    limits.check("file", len(data), f"{name} is too large")
    return data


def kept_in_memory(contents: dict[Path, bytes]) -> AbstractContextManager[None]:
    """Files are written into this table and not to the disk, and are looked for there first, by resolved path."""
    return holding(_in_memory, contents)


def read_bytes(path: Path) -> bytes:
    try:
        if (kept := _in_memory.get()) and path.resolve() in kept:
            return read_stream(io.BytesIO(kept[path.resolve()]), str(path))
        with path.open("rb") as stream:
            return read_stream(stream, str(path))
    except FileNotFoundError:
        neighbours = os.listdir(path.parent) if os.access(path.parent, os.R_OK) else []
        raise FileFault(f"there is no file {path}", did_you_mean(path.name, neighbours), missing=path.name) from None
    except (OSError, ValueError) as error:
        raise FileFault(f"cannot read {path}: {_cause(error)}") from None


def _cause(error: Exception) -> str:
    return (getattr(error, "strerror", None) or str(error)).lower()


def decode(data: bytes, name: str) -> Decoded:
    """Decode UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; failing those, try Windows-1252."""
    mark, encoding = next((pair for pair in _MARKS if data.startswith(pair[0])), (b"", "utf-8"))
    head = data[:400]
    if not mark and 4 * head.count(0) > len(head):
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    body = data[len(mark) :]
    try:
        text = body.decode(encoding)
    except UnicodeDecodeError as error:
        before = body[: error.start].decode(encoding, "replace")
        # Valid multi-byte characters before the fault mean damaged UTF-8, not another encoding.
        if mark or encoding != "utf-8" or not before.isascii() or re.search(rb"[\x81\x8d\x8f\x90\x9d]", body):
            place = SourceSpan(Source(name, before + "?"), len(before), len(before) + 1)
            cause = f"{name} is not valid {encoding.upper()} text: it is damaged, or in an unknown encoding"
            raise FileFault(cause, "save it as UTF-8", place) from None
        text, encoding = body.decode("cp1252"), "cp1252"
    if "\0" in text:
        hint = "save the sheet as .xlsx or CSV" if data.startswith(_OLD_EXCEL) else "save it as plain text in UTF-8"
        raise UnreadableData(f"{name} is not a text file", hint)
    return Decoded(text, encoding, mark)


def with_plain_line_ends(text: str) -> str:
    # A terminal's colour codes, a DOS end-of-file mark and a stray byte-order mark are invisible, so they go too.
    text = re.sub("\x1b\\[[0-9;]*m", "", text) if "\x1b" in text else text
    if "\r" in text or not text.isascii():
        text = re.sub("\r+\n|[\r\x85\u2028\u2029]", "\n", text)
    return text.lstrip("\ufeff").rstrip("\x1a")


def to_source(data: bytes, name: str) -> Source:
    decoded = decode(data, name)
    return Source(name, with_plain_line_ends(decoded.text), is_guessed=decoded.encoding == "cp1252")


def encoding_hint(place: SourceSpan) -> str | None:
    """Give a hint for an error on a line whose characters may not be those that were typed."""
    text = place.source.text
    line = text[text.rfind("\n", 0, place.start) + 1 :].partition("\n")[0].partition("#")[0]
    if line.isascii():
        is_lost = text[place.start : place.end] == "?" and re.search(r"[\w)] *\?+ *[\w(<]", line)
        return "a symbol such as ⊕ becomes ? if a file is not saved as UTF-8; type it again" if is_lost else None
    if place.source.is_guessed:
        return "the encoding of this file is unknown: it is not UTF-8, and was read as Windows-1252; save it as UTF-8"
    try:
        intended = line.encode("cp1252").decode("utf-8")
    except UnicodeError:
        return None
    return f"this UTF-8 text was once read in another encoding; the line was: {shortened(intended.strip(), 80)}"


def read_source(path: Path) -> Source:
    return to_source(read_bytes(path), str(path))


def write_atomically(path: Path, data: bytes) -> None:
    """The file holds either its old content or all of the new. Links and permissions are kept."""
    try:
        target = path.resolve()
        if (kept := _in_memory.get()) is not None:
            kept[target] = data
            return
        if target.exists() and not target.is_file():
            raise OSError("it is not a regular file")
        draft = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.tmp")
        try:
            with draft.open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except (OSError, ValueError, RuntimeError) as error:
        raise FileFault(f"cannot write {path}: {_cause(error)}") from None
