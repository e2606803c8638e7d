"""Compares the headers with the list of what was released, tests/api/released.inc."""
import re
from typing import Iterator

from headers import Declaration, Header


def bare_parameters(code: str) -> str:
    """The first parameter list in `code` after its name, without the parameters' names."""
    parameters = " ".join(code[code.index("(") + 1:code.rindex(")")].split())
    if parameters == "void":
        return "(void)"
    return "(" + re.sub(r"(?<=\(\*)\w+|(?<=[ *])\w+(?=$|,|\))", "", parameters).replace(" ,", ",").strip() + ")"


def field_lines(item: Declaration) -> Iterator[str]:
    """Each gives the type of a pointer to the field."""
    for member in item.members:
        if match := re.fullmatch(r"(.+?)\(\*(\w+)\)(\(.*\))", member.code):
            yield f"FIELD({item.name}, {match[2]}, {match[1]}(**){bare_parameters(match[3])})"
        elif match := re.fullmatch(r"(.+?)(\w+)(\[\w+\])", member.code):
            yield f"FIELD({item.name}, {match[2]}, {match[1]}(*){match[3]})"
        elif match := re.fullmatch(r"(.+?[ *])(\w+(?:, \w+)*)", member.code):
            yield from (f"FIELD({item.name}, {name}, {match[1]}*)" for name in match[2].split(", "))
        else:
            raise ValueError(f"{item.name}: not a field that tools/api knows: {member.code}")


def value_lines(item: Declaration) -> Iterator[str]:
    value = -1
    for member in item.members:
        name, _, given = member.code.partition(" = ")
        value = int(given) if given else value + 1
        yield f"VALUE({item.name}, {name}, {value})"


def lines_of(item: Declaration) -> Iterator[str]:
    if item.kind in ("function", "callback"):
        result = item.code[:item.code.index(item.name + "(")].removeprefix("typedef ")
        yield f"{item.kind.upper()}({item.name}, {result}(*){bare_parameters(item.code)})"
    elif item.kind == "struct":
        yield from field_lines(item)
    elif item.kind == "enum":
        yield from value_lines(item)
    elif item.kind == "constant":
        yield f"CONSTANT({item.name}, const {item.code.split()[2]} *)"
    elif item.kind == "opaque":
        yield f"OPAQUE({item.name})"
    elif item.name.startswith("DOLL_MAX_"):
        yield f"LIMIT({item.name}, {item.code.split()[2]})"


def problems(headers: list[Header], released: list[str]) -> Iterator[str]:
    """What is unlisted or out of order. The compiler finds what was removed or changed."""
    places = {line: place for place, line in enumerate(released)}
    limits = {line.split(",")[0] for line in released if line.startswith("LIMIT(")}
    for item in (item for header in headers for item in header.declarations):
        lines = [line for line in lines_of(item) if line.split(",")[0] not in limits]
        yield from (f"tests/api/released.inc lacks: {line}" for line in lines if line not in places)
        order = [places[line] for line in lines if line in places]
        if item.kind == "struct" and order != sorted(order):
            yield f"{item.name}: its released fields must keep their order, and new ones go at the end"
