#!/usr/bin/env python3
"""man_page.py LOWDOWN VERSION SOURCE PAGE: turns a page of docs/ into a man page such as lcdd.8."""

import itertools
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

PLAIN_COLUMNS = ("", "Meaning", "Effect", "What it does")
LINK_TEXT = r"\[((?:`[^`]*`|[^]`[])+)\]"


def cells(row: str) -> list[str]:
    return [cell.strip().replace(r"\|", "|") for cell in re.split(r"(?<!\\)\|", row)[1:-1]]


def ungroup(rows: list[list[str]]) -> list[list[str]]:
    """Where a first cell holds for the rows below it too, it joins the second cell of each."""
    if all(row[0] for row in rows[1:]):
        return rows
    joined, group = [], ""
    for first, second, *rest in rows:
        group = first or group
        joined.append([f"{group}: {second}", *rest])
    return joined


def definitions(table: list[str]) -> Iterator[str]:
    """Tables of prose do not fit 80 columns, so each row becomes a term and its definition."""
    (subject, *heads), _, *rows = ungroup([cells(line) for line in table])
    for term, *rest in rows:
        parts = [
            cell if len(heads) == 1 or head in PLAIN_COLUMNS else f"*{head}:* {cell}"
            for head, cell in zip(heads, rest)
            if cell
        ]
        yield f"{subject} {term}" if term.lstrip("-").isdigit() else term
        yield ": " + ("  \n    ".join(parts) or "&#8203;")
        yield ""


def prose(lines: list[str]) -> Iterator[str]:
    for is_table, group in itertools.groupby(lines, lambda line: line.startswith("|")):
        for line in definitions(list(group)) if is_table else group:
            if line.startswith("## "):
                yield line[1:] if "[" in line else line[1:].upper()
            else:
                # A link leads nowhere from a man page.
                line = re.sub(LINK_TEXT + r"\(#[^)]*\)", r"\1", line)
                line = re.sub(LINK_TEXT + r"\(([\w-]+\.md)[^)]*\)", r"\1 (\2)", line)
                yield line[1:] if line.startswith("###") else line


def convert(name: str, markdown: str) -> str:
    title, summary, body = markdown.split("\n\n", 2)
    if not summary[0].islower():  # a sentence of the text, and no line for NAME
        summary, body = title.removeprefix("# ").lower(), f"{summary}\n\n{body}"
    if not body.startswith("## "):
        body = "## Description\n\n" + body
    pieces = re.split(r"(?ms)(^```.*?^```$)", body)
    pieces[::2] = ["\n".join(prose(piece.split("\n"))) for piece in pieces[::2]]
    return f"# NAME\n\n{name} - {summary}\n\n" + "".join(pieces)


def polish(roff: str) -> str:
    """Indents examples, and keeps paths and options from being hyphenated."""
    roff = re.sub(r"(?ms)^\.EX$.*?^\.EE$", r".RS 4\n\g<0>\n.nh\n.RE", roff)
    return re.sub(r"(?m)^\.TH .*", r"\g<0>\n.nh\n.ad l", roff)


def main(lowdown: str, version: str, source: str, page: str) -> None:
    name, section = Path(page).name.rsplit(".", 1)
    command = [lowdown, "-s", "-Tman", "--out-no-smarty", "--parse-no-super"]
    for value in (f"title={name.upper()}", f"section={section}", f"source=lcdd {version}"):
        command += ["-M", value]
    markdown = convert(name, Path(source).read_text(encoding="utf-8"))
    roff = subprocess.check_output(command, input=markdown, encoding="utf-8")
    Path(page).write_text(polish(roff), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
