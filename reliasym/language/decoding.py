"""Reading a text file, however an editor has saved it."""

from __future__ import annotations

import codecs
import re
import unicodedata
import warnings
from contextlib import suppress
from pathlib import Path

from reliasym import limits
from reliasym.errors import InputError, LimitError, Position

_LIKELY_BYTES = 2**16  # asking for the whole limit at once costs more than loading a small model
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip
_SURELY_UTF_8 = re.compile(rb"[\xc2-\xc5\xce-\xd1][\x80-\xbf]|\xe2[\x80-\xbf]{2}")
_SPACES = re.compile("[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u2060-\u2063\ufeff]")
CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")


def read_text(path: Path | str) -> str:
    """Return a file's text, with plain line ends and plain spaces."""
    place = Position(str(path))
    try:
        with Path(path).open("rb") as file:
            data = file.read(_LIKELY_BYTES)
            if len(data) == _LIKELY_BYTES:
                data += file.read(limits.FILE_BYTES)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"cannot be read ({reason}). Check the path.", place) from None
    if len(data) > limits.FILE_BYTES:
        raise LimitError(f"{path} is larger than the limit of {limits.FILE_BYTES >> 20} MiB.")
    text = _decode(data, place).rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    text = plain_spaces(text.replace("\f", ""))
    if control := CONTROL.search(text):
        raise InputError(
            f"holds the control character U+{ord(control[0]):04X}. "
            "Remove it, or save the file as plain text.",
            position_in(text, control.start(), place.file),
        )
    return text


def plain_spaces(text: str) -> str:
    """Give what looks alike one form: plain spaces, composed accents, nothing without width."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", _SPACES.sub(" ", text)))


def position_in(text: str, offset: int, file: str) -> Position:
    return Position(file, text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset))


def _decode(data: bytes, place: Position) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if encoding is None and abs(even - odd) > len(data[:400]) // 4:
        encoding = "utf-16-le" if odd > even else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding or "utf-8", "ignore")
    if encoding is None and not _SURELY_UTF_8.search(data):
        page = _code_page(data)
        with suppress(UnicodeDecodeError):
            text = data.decode(page)
            if page != "cp1252" or re.search(rb"[\x80-\xff]{2}", data):
                message = f"{place} is not UTF-8, and is read as {page}. If that is wrong, save it"
                warnings.warn(message + " as UTF-8.", stacklevel=2)
            return text
    message = "a character here is not in the file's encoding. Save the file as UTF-8."
    raise InputError(message, position_in(before, len(before), place.file))


def _code_page(data: bytes) -> str:
    """Tell Greek from Western Windows text: accented letters stand in words, λ and μ alone."""
    accented = re.findall(rb"[A-Za-z]{2}[\xe1-\xf6\xf8\xf9]|[\xe1-\xf6\xf8\xf9][A-Za-z]{2}", data)
    alone = re.findall(rb"(?<![A-Za-z])[\xe1-\xe7\xea-\xf6\xf8\xf9](?![A-Za-z])", data)
    return "cp1253" if len(alone) > len(accented) else "cp1252"
