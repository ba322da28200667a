"""Read the rows of an Excel workbook. Needs the extra `xlsx`."""

import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path

from fstmorph.errors import InputError
from fstmorph.files.columns import Row

LARGEST = 1 << 29  # bytes, unpacked


def is_workbook(path: Path) -> bool:
    """By its content, whatever its name."""
    try:
        with zipfile.ZipFile(path) as archive:
            return "xl/workbook.xml" in archive.namelist()
    except (OSError, ValueError, NotImplementedError, zipfile.BadZipFile):
        return False


def read_sheet(path: Path) -> Iterator[Row]:
    """The rows of the sheet that was open last. A formula gives its saved value."""
    try:
        import openpyxl
    except ModuleNotFoundError as error:
        advice = "install the extra `xlsx` (openpyxl), or save it as CSV"
        raise InputError(f"{path} is an Excel workbook; {advice}") from error
    with zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > LARGEST:
            raise InputError(f"{path}: a workbook may unpack to {LARGEST >> 20} MB at most")
    try:
        with path.open("rb") as file:
            with warnings.catch_warnings(action="ignore"):  # of styles, which we do not read
                book = openpyxl.load_workbook(file, read_only=True, data_only=True)
            sheet = book.active if book.active in book.worksheets else book.worksheets[0]
            sheet.reset_dimensions()  # other programs state wrong ones
            for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
                cells = ["" if value is None else " ".join(str(value).split()) for value in values]
                if any(cells):
                    yield number, cells
    except Exception as error:  # openpyxl passes on those of its zip and XML readers
        raise InputError(f"{path} is a damaged workbook: {error}") from error
