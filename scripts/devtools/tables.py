"""Reads tab-separated lists, and prints and publishes Markdown tables."""
import re
from collections.abc import Sequence
from pathlib import Path


def read_tsv(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in path.read_text().splitlines()
            if line and not line.startswith("#")]


class Table:
    """Shows each row as it comes, since measuring is slow, and keeps the Markdown."""

    def __init__(self, headings: Sequence[str], label_width: int) -> None:
        self._widths = [label_width, *(max(len(heading), 8) for heading in headings[1:])]
        self._lines: list[str] = []
        print()
        self.add(headings)
        self.add(["-" * label_width, *("-" * (width - 1) + ":" for width in self._widths[1:])])

    def add(self, cells: Sequence[str]) -> None:
        padded = [cells[0].ljust(self._widths[0]), *map(str.rjust, cells[1:], self._widths[1:])]
        self._lines.append(f"| {' | '.join(padded)} |")
        print(self._lines[-1], flush=True)

    def markdown(self) -> str:
        return "\n".join(self._lines) + "\n"


def publish(page: Path, name: str, markdown: str) -> None:
    """Replaces what is between <!-- NAME --> and <!-- /NAME -->, or appends such a block."""
    opening, closing = f"<!-- {name} -->", f"<!-- /{name} -->"
    block = f"{opening}\n\n{markdown}\n{closing}"
    old = page.read_text() if page.exists() else ""
    new, found = re.subn(f"{opening}.*?{closing}", lambda _: block, old, flags=re.DOTALL)
    page.write_text(new if found else f"{old}\n{block}\n")
