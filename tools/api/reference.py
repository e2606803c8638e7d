"""Turns the headers into Markdown: a page for each, and an index."""
import re

from headers import Declaration, Header

NOTICE = "<!-- Generated from include/paperdoll/ by `python3 tools/api`. Edit the headers instead. -->"
UMBRELLA = "paperdoll.h"
TOKEN = re.compile(r"`[^`]*`|<paperdoll/(\w+)\.h>|\b((?:doll|DOLL)_\w+)(?:\(\))?|(?<= )\*(?= )|[<>]")


def page_of(header: Header) -> str:
    return "README.md" if header.name == UMBRELLA else header.name.removesuffix(".h") + ".md"


class Writer:
    def __init__(self, headers: list[Header]) -> None:
        self.headers = headers
        self.links = {item.name: f"{page_of(header)}#{item.name.lower()}"
                      for header in headers for item in header.declarations}

    def token(self, match: re.Match[str]) -> str:
        if match[1]:
            return f"[`{match[0]}`]({match[1]}.md)"
        if match[2]:
            return f"[`{match[0]}`]({self.links[match[2]]})" if match[2] in self.links else f"`{match[0]}`"
        return match[0] if match[0].startswith("`") else "\\" + match[0]

    def prose(self, lines: list[str]) -> str:
        """Indented lines are code, in a comment as in Markdown."""
        return "\n".join(line if line.startswith("    ") else TOKEN.sub(self.token, line) for line in lines)

    def table(self, item: Declaration) -> str:
        rows = [f"| {'field' if item.kind == 'struct' else 'value'} | meaning |", "| --- | --- |"]
        for member in item.members:
            meaning = self.prose([member.comment]).replace("|", "\\|")
            rows.append(f"| `{member.code}` | {meaning} |")
        return "\n".join(rows)

    def page(self, header: Header) -> str:
        blocks = [NOTICE, f"# `<paperdoll/{header.name}>`", self.prose(header.comment),
                  "The [general rules](README.md) for units, ownership, errors and threads apply."]
        for item in header.declarations:
            blocks += [f"## {item.name}", f"```c\n{item.code}\n```" if item.code else "", self.prose(item.comment),
                       self.table(item) if item.members else ""]
        return "\n\n".join(filter(None, blocks)) + "\n"

    def index(self, umbrella: Header) -> str:
        rows = ["| header | functions |", "| --- | --- |"]
        for header in self.headers:
            names = [item.name for item in header.declarations if item.kind == "function"]
            if header is not umbrella:
                rows.append(f"| [`{header.name}`]({page_of(header)}) | {self.prose([', '.join(names)])} |")
        return "\n\n".join([NOTICE, "# API reference", self.prose(umbrella.comment), "## Headers",
                            f"`<paperdoll/{UMBRELLA}>` includes all but `gles.h`.", "\n".join(rows)]) + "\n"


def pages(headers: list[Header]) -> dict[str, str]:
    writer = Writer(headers)
    return {page_of(header): writer.index(header) if header.name == UMBRELLA else writer.page(header)
            for header in headers}
