"""Chooses tests from piglit's own profiles, by the groups in tests/piglit/groups.tsv."""
import ast
import gzip
import re
import xml.etree.ElementTree as ElementTree
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from devtools.machine import ROOT
from devtools.tables import read_tsv

LISTS = ROOT / "tests/piglit"
PROFILES = ["opengl", "shader", "glslparser"]
GL_VERSION, GLSL_VERSION = 2.1, 1.2
EVERY_GROUP = "*"
FLAGS_BY_KIND: dict[str, list[str]] = {"glsl_parser": [], "shader": ["-fbo", "-auto"]}


@dataclass(frozen=True)
class Test:
    name: str
    command: list[str]
    expected: str = "pass"


def offered_extensions() -> set[str]:
    notes = "".join(path.read_text() for path in (ROOT / "src/dispatch/commands").glob("*.ini"))
    return set(re.findall(r"\bGL_[A-Z]+_\w*[a-z]\w*", notes))


def group_of(name: str) -> str:
    return "@".join(name.split("@")[:2 if name.startswith("spec@") else 1])


def _with_full_path(piglit: Path, word: str) -> str:
    if word.startswith("spec/"):
        return str(piglit / "tests" / word)
    return str(piglit / word) if re.match("(generated_)?tests/", word) else word


def _command(piglit: Path, kind: str, options: dict[str, str], offered: set[str]) -> list[str]:
    """Empty for a test that says it needs more than we offer."""
    if kind == "asm_parser":
        path = piglit / ast.literal_eval(options["filename"])
        needed = re.findall(r"# REQUIRE (\w+)", path.read_text(errors="replace"))
        command = ["asmparsertest", ast.literal_eval(options["type_"]), str(path)]
        return command if offered.issuperset(needed) else []
    if (float(options.get("api_version", 0)) > GL_VERSION
            or float(options.get("shader_version", 0)) > GLSL_VERSION
            or (kind == "shader" and "gles" in options.get("api", ""))
            or not offered.issuperset(re.findall(r"'(.*?)'", options.get("extensions", "")))):
        return []
    command = [_with_full_path(piglit, word) for word in ast.literal_eval(options["command"])]
    return command + FLAGS_BY_KIND.get(kind, ["-auto"])


def _profile_tests(piglit: Path) -> Iterator[tuple[str, str, dict[str, str]]]:
    for profile in PROFILES:
        with gzip.open(piglit / f"tests/{profile}.xml.gz") as file:
            for test in ElementTree.parse(file).getroot():
                yield (test.attrib["name"], test.attrib["type"],
                       {option.attrib["name"]: option.attrib["value"]
                        for option in test.findall("option")})


def _is_chosen(rule: str, name: str) -> bool:
    return not rule or bool(re.search(rule[1:], name)) == (rule[0] == "+")


def read_tests(piglit: Path) -> list[Test]:
    """Fails if a group has another number of tests than its row says, or a miss names no test."""
    rows = {group: (count, "".join(rule)) for group, count, *rule in read_tsv(LISTS / "groups.tsv")}
    _, common_rule = rows.pop(EVERY_GROUP)
    misses = {name: result for name, result, _reason in read_tsv(LISTS / "misses.tsv")}
    offered = offered_extensions()
    tests = {}
    for name, kind, options in _profile_tests(piglit):
        group = group_of(name)
        if group in rows and _is_chosen(common_rule, name) and _is_chosen(rows[group][1], name):
            if command := _command(piglit, kind, options, offered):
                tests[name] = Test(name, command, misses.get(name, "pass"))
    counts = Counter(map(group_of, tests))
    faults = [f"{group} has {counts[group]} tests, not {count}"
              for group, (count, _) in rows.items() if counts[group] != int(count)]
    faults += [f"the expected miss {name} is in no group" for name in misses.keys() - tests.keys()]
    if faults:
        raise SystemExit("\n".join(faults))
    return sorted(tests.values(), key=lambda test: test.name)
