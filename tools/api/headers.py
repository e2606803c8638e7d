"""Reads the public headers. They are formatted by clang-format and keep to a few forms; any other is an error."""
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator


@dataclass
class Member:
    """One line of a struct or an enum, which may declare several fields."""
    code: str
    comment: str


@dataclass
class Declaration:
    kind: str  # function, callback, opaque, struct, enum, constant or macro
    name: str
    code: str
    comment: list[str]
    members: list[Member] = field(default_factory=list)


@dataclass
class Header:
    name: str
    comment: list[str]
    declarations: list[Declaration]


FORMS = {
    "macro": r"#define (DOLL_\w+)",
    "constant": r"static const \w+ (\w+) =",
    "opaque": r"typedef struct (\w+) \w+;",
    "struct": r"typedef struct (\w+) \{",
    "enum": r"typedef enum (\w+) \{",
    "callback": r"typedef [\w *]+?(\w+)\(",
    "function": r"[\w *]+?(doll_\w+)\(",
}
FRAME = re.compile(r'$|#(ifndef|ifdef|endif|include)\b|#define PAPERDOLL_|extern "C"|\}$')


def read_members(lines: Iterator[str]) -> list[Member]:
    members: list[Member] = []
    before: list[str] = []
    for line in lines:
        if line.startswith("}"):
            break
        code, _, after = line.strip().partition("///<")
        if code.startswith("///"):
            before.append(code[3:].strip())
        elif code:
            members.append(Member(code.strip().rstrip(";,"), " ".join(filter(None, before + [after.strip()]))))
            before = []
    return members


def read_declaration(line: str, lines: Iterator[str], comment: list[str]) -> Declaration:
    for kind, form in FORMS.items():
        if not (match := re.match(form, line)):
            continue
        if kind in ("struct", "enum"):
            return Declaration(kind, match[1], "", comment, read_members(lines))
        while kind != "macro" and not line.endswith(";"):
            line += "\n" + next(lines)
        return Declaration(kind, match[1], line, comment)
    raise ValueError(f"not a declaration that tools/api knows: {line}")


def read_header(path: Path) -> Header:
    header = Header(path.name, [], [])
    comment: list[str] = []
    lines = iter(path.read_text(encoding="utf-8").splitlines())
    for line in lines:
        if line.startswith("///"):
            comment.append(line[4:])
            continue
        if line.startswith("#ifndef"):
            header.comment = comment
        elif not FRAME.match(line):
            header.declarations.append(read_declaration(line, lines, comment))
        elif comment:
            raise ValueError(f"{path.name}: this comment belongs to no declaration: {comment[0]}")
        comment = []
    return header


def read_headers(folder: Path) -> list[Header]:
    return [read_header(path) for path in sorted(folder.glob("*.h"))]
