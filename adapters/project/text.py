"""TOML as people really save it: in any encoding, and through a word processor."""

import codecs
import re
import tomllib
import unicodedata
from typing import Any

from ...domain.errors import InputError
from ...domain.findings import say

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # Before UTF-16, whose mark it starts with.
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_UTF8 = re.compile("[\udc80-\udcff]")
_INVISIBLE = str.maketrans("\u00a0\u202f", "  ", "\ufeff\u200b\x1a")
_TYPOGRAPHY = str.maketrans("“”„«»‘’−", '"""""\'\'-')
_STRING_OR_SLIP = re.compile(
    r"""(?P<kept>"(?:\\.|[^"\\])*"|'[^']*'|\#.*)"""
    r"|(?<==)\s*(?P<bare>-?\d+,\d+|(?i:true|false)\b)"
    r"|(?P<prime>\b(?i:f'c)(?=\s*=))"
)
_LONGEST_QUOTE = 80


def parse_toml(content: bytes) -> dict[str, Any]:
    """Mends only the lines that TOML rejects, so that valid text is never altered."""
    lines = re.split(r"\r*\n|\r", decode(content))
    while True:
        try:
            return tomllib.loads("\n".join(lines) + "\n")
        except RecursionError:
            raise InputError(say("project-not-text")) from None
        except ValueError as error:
            number = _line_of(error, lines)
            line = lines[number - 1]
            lines[number - 1] = _mend(line)
            if lines[number - 1] == line:
                repeated = re.search("overwrite|twice|Duplicate|redefine", str(error))
                code = "project-line-repeats" if repeated else "project-syntax"
                raise InputError(say(code, line=number, text=shorten(line))) from None


def shorten(text: str) -> str:
    text = text.strip()
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "..."


def decode(content: bytes) -> str:
    if encoding := _wide_encoding(content):
        text = content.decode(encoding, "replace")
    else:
        # Byte by byte, as a file that two editors have saved can hold both encodings.
        text = _NOT_UTF8.sub(_as_cp1252, content.decode("utf-8", "surrogateescape"))
    if "\0" in text:
        raise InputError(say("project-not-text"))
    return unicodedata.normalize("NFC", text).translate(_INVISIBLE)


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    if b"\0" in content[:2]:
        return "utf-16-be" if content[0] == 0 else "utf-16-le"
    return None


def _as_cp1252(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def _line_of(error: ValueError, lines: list[str]) -> int:
    if found := re.search(r"at line (\d+)", str(error)):
        return int(found[1])
    return max((number for number, line in enumerate(lines, 1) if line.strip()), default=1)


def _mend(line: str) -> str:
    """Straightens quotes, and quotes `1,5`, `True` and `f'c` for the schema to read."""

    def quote(match: re.Match[str]) -> str:
        return match["kept"] or f'"{match["bare"] or match["prime"]}"'

    return _STRING_OR_SLIP.sub(quote, line.translate(_TYPOGRAPHY))
