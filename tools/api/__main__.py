"""Writes docs/reference/ from the public headers, and checks them against the rules of the API."""
import argparse
import re
import sys
from pathlib import Path
from typing import Iterator

import reference
import released
from headers import Header, read_headers

ROOT = Path(__file__).resolve().parents[2]
PAGES = ROOT / "docs/reference"
TESTS = ROOT / "tests/api"


def stale_pages(pages: dict[str, str]) -> list[str]:
    found = {path.name: path.read_text(encoding="utf-8") for path in PAGES.glob("*.md")}
    return sorted(name for name in found.keys() | pages.keys() if found.get(name) != pages.get(name))


def write_pages(pages: dict[str, str]) -> None:
    PAGES.mkdir(exist_ok=True)
    for name in stale_pages(pages):
        if name in pages:
            (PAGES / name).write_bytes(pages[name].encode())
        else:
            (PAGES / name).unlink()


def header_problems(headers: list[Header]) -> Iterator[str]:
    umbrella = (ROOT / "include/paperdoll" / reference.UMBRELLA).read_text(encoding="utf-8")
    clients = "".join(path.read_text(encoding="utf-8") for path in TESTS.glob("client_*.c"))
    called = set(re.findall(r"\b(doll_\w+)\(", clients))
    for header in headers:
        if not header.comment:
            yield f"{header.name} does not open with a /// comment"
        if header.name not in (reference.UMBRELLA, "gles.h") and f"#include <paperdoll/{header.name}>" not in umbrella:
            yield f"{reference.UMBRELLA} does not include {header.name}"
        for item in header.declarations:
            if item.kind in ("function", "callback", "constant", "macro") and not item.comment:
                yield f"{header.name}: {item.name} has no /// contract"
            if item.kind == "function" and item.name not in called:
                yield f"{header.name}: no tests/api/client_*.c calls {item.name}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 tools/api", description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a page is stale")
    check = parser.parse_args().check
    headers = read_headers(ROOT / "include/paperdoll")
    pages = reference.pages(headers)
    if not check:
        write_pages(pages)
    problems = [f"docs/reference/{name} is stale: run python3 tools/api" for name in stale_pages(pages)]
    problems += header_problems(headers)
    problems += released.problems(headers, (TESTS / "released.inc").read_text(encoding="utf-8").splitlines())
    for problem in problems:
        print(problem, file=sys.stderr)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
