"""An Excel workbook is read as tab-separated text, one line for each row of the sheet."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from .. import limits
from ..diagnostics.errors import ModlangError, Undefined, UnreadableData
from ..diagnostics.warnings import note, warn

# Excel keeps 15 significant digits.
_EXACT_IN_EXCEL = 10**15


def workbook_text(data: bytes, name: str, wanted: str | None) -> str:
    """Read the sheet with the `wanted` name or number, or else the first that is not empty. No other is read."""
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        limits.check("file", sum(item.file_size for item in archive.infolist()), f"{name} is too large")
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)
            )
            title = _chosen_sheet(formulas.worksheets, wanted, name)
            return _sheet_text(values[title], formulas[title], name, _awaits_calculation(archive)) if title else ""
    except ModlangError:
        raise
    except Exception:  # A damaged workbook fails in zipfile, the XML parser or openpyxl, each in its own way.
        raise UnreadableData(
            f"{name} is a zip file, but not an Excel workbook that can be read", "save the sheet as .xlsx or CSV"
        ) from None


def _awaits_calculation(archive: zipfile.ZipFile) -> bool:
    """Read the flag from the file itself, since openpyxl reports it as set when it is absent."""
    parts = (archive.read(part) for part in archive.namelist() if part.endswith("/workbook.xml"))
    return any(re.search(rb"""\bfullCalcOnLoad=["'](1|true)["']""", part) for part in parts)


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    # The size that a sheet declares may be wrong.
    sheet.reset_dimensions()
    yield from sheet.iter_rows(values_only=True)


def _chosen_sheet(sheets: list[Any], wanted: str | None, name: str) -> str | None:
    titles: list[str] = [sheet.title for sheet in sheets]
    if wanted is not None:
        by_number = {str(number): title for number, title in enumerate(titles, 1)}
        if wanted not in titles and wanted not in by_number:
            raise Undefined(f"{name} has no sheet {wanted}", f"its sheets are {', '.join(titles)}")
        return wanted if wanted in titles else by_number[wanted]
    for k, sheet in enumerate(sheets):
        if any(str(value).strip() for row in _rows(sheet) for value in row if value is not None):
            if later := titles[k + 1 :]:
                note("skipped-data", f"read the sheet {titles[k]} of {name}, and skipped {', '.join(later)}")
            return titles[k]
    return None


def _sheet_text(sheet: Any, written: Any, name: str, awaits_calculation: bool) -> str:
    lines, count = [], 0
    # The place and the saved value of each formula.
    results: list[tuple[str, Any]] = []
    for number, (values, contents) in enumerate(zip(_rows(sheet), _rows(written), strict=True), 1):
        count += len(values) + 1
        limits.check("dense", count, f"{name} has too many cells")
        for column, (value, content) in enumerate(zip(values, contents, strict=True), 1):
            if content is not None and content != value:
                results.append((f"row {number}, column {column} of {name}", value))
        lines.append([_cell_text(value) for value in values])
    _check_results(results, awaits_calculation)
    width = max(map(len, lines), default=0)
    limits.check("dense", width * len(lines), f"{name} has too many cells")
    return "\n".join("\t".join(line + [""] * (width - len(line))) for line in lines)


def _check_results(results: list[tuple[str, Any]], awaits_calculation: bool) -> None:
    """XlsxWriter stores 0 for a formula unless it is given the value, and asks for a calculation on opening."""
    hint = "open the file in a spreadsheet, recalculate it and save it"
    for place, value in results:
        if value is None:
            raise UnreadableData(f"{place} has a formula whose value was not saved", hint)
    zeros = [place for place, value in results if value == 0] if awaits_calculation else []
    if zeros and len(zeros) == len(results):
        raise UnreadableData(f"{zeros[0]} has a formula that was never calculated", hint)
    if zeros:
        warn("doubtful-data", f"{zeros[0]} has a formula that may never have been calculated; it is read as 0", hint)


def _cell_text(value: Any) -> str:
    if isinstance(value, int | float) and abs(value) >= _EXACT_IN_EXCEL:
        # In this notation the number is refused as rounded, with its place.
        return f"{value:.14E}"
    if isinstance(value, float) and re.fullmatch(r"-?\d+\.\d{3}", str(value)):
        # A stored number is no thousand, however it looks.
        return f"{value}0"
    return "" if value is None else " ".join(str(value).split())
