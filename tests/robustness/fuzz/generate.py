#!/usr/bin/env python3
"""Writes a function that calls each of the driver's entry points with arguments from the input.

The list comes from the driver's own model, so a new entry point is fuzzed at once, or stops the
build until a file under arguments/ says what its pointers and enumerants are.

Usage: generate.py GL_XML DISPATCH_FOLDER ARGUMENTS_FOLDER OUTPUT_C OUTPUT_H
"""
import configparser
import importlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any


def base_first(folder: Path) -> list[Path]:
    return sorted(folder.glob("*.ini"), key=lambda path: (path.stem != "base", path))


class Rules:
    """What the files under arguments/ say. The first rule that matches counts."""

    def __init__(self, folder: Path) -> None:
        self._ini = configparser.ConfigParser(interpolation=None, delimiters=["="])
        self._ini.optionxform = str  # type: ignore[assignment, method-assign, unused-ignore]
        self._ini.read(reversed(base_first(folder)))
        self._unused = {(section, key) for section in self._ini for key in self._ini[section]}

    def find(self, section: str, *names: str) -> str:
        for pattern, text in self._ini[section].items():
            if any(re.fullmatch(pattern, name) for name in names):
                self._unused.discard((section, pattern))
                return re.sub(r"\{([^}]*)\}", self._choice, text)
        return ""

    def check_all_used(self) -> None:
        if self._unused:
            raise SystemExit(f"rules that match nothing: {sorted(self._unused)}")

    def _ranges(self, words: str) -> Iterator[str]:
        for word in words.split():
            if word in self._ini["sets"]:
                self._unused.discard(("sets", word))
                yield from self._ranges(self._ini["sets"][word])
            else:
                ends = [each if each.isdigit() else "GL_" + each for each in word.split("..")]
                yield f"{{{ends[0]}, {ends[-1]}}}"

    def _choice(self, match: re.Match[str]) -> str:
        return f"ENUMERANT({', '.join(self._ranges(match[1]))})"


def caller(entry: Any, rules: Rules, type_names: dict[str, str]) -> Iterator[str]:
    function = entry.function
    names = function.name, entry.command.name
    width = re.search(r"([1-4])[a-z]+v$", function.name)
    yield f"static void call_gl{function.name}(void) {{"
    # Pointers come last, since their sizes depend on the other arguments.
    for each in sorted(function.parameters, key=lambda parameter: parameter.is_pointer):
        value = rules.find("pointers" if each.is_pointer else "values",
                           *(f"{name}:{each.name}" for name in names))
        if not value and not each.is_pointer:
            value = rules.find("types", each.type)
        if not value:
            raise SystemExit(f"no rule for {each.type} {each.name} of gl{function.name}")
        value = value.replace("$type", type_names.get(each.element_type, ""))
        value = value.replace("$width", width[1] if width else "1")
        value = value.replace("$name", function.name)
        if each.name == "param" and each.type == "GLint":
            value = f"to_integer({value})"
        yield f"{each.type} {each.name} = ({each.type})({value});"
    yield f"if (!({rules.find('only_if', *names) or 'true'})) return;"
    call = f"gl{function.name}({', '.join(each.name for each in function.parameters)})"
    yield f'before_call("gl{function.name}"); {call}; after_call(); {rules.find("after", *names)}}}'


def main() -> None:
    registry, dispatch, arguments, source_path, header_path = map(Path, sys.argv[1:])
    sys.path.insert(0, str(dispatch))
    driver = importlib.import_module("model")
    model, rules = driver.Model(registry, base_first(dispatch / "commands")), Rules(arguments)
    source, header = ['#include "fuzz.h"'], ["#pragma once"]
    for entry in model.entries:
        source += caller(entry, rules, driver.TYPE_NAMES)
    rules.check_all_used()
    for command in model.commands:
        variants = [f"call_gl{each.function.name}" for each in model.entries
                    if each.command.name == command.name]
        header.append(f"void call_{command.name}(void);")
        source.append(f"void call_{command.name}(void) {{ CALL_ONE_OF({', '.join(variants)}); }}")
    commands = ", ".join("call_" + command.name for command in model.commands)
    source.append(f"void call_any_command(void) {{ CALL_ONE_OF({commands}); }}")
    entries = ", ".join("call_gl" + entry.function.name for entry in model.entries)
    source.append(f"void (*const entry_point_calls[])(void) = {{{entries}}};")
    header += ["void call_any_command(void);", f"#define ENTRY_POINT_COUNT {len(model.entries)}",
               "extern void (*const entry_point_calls[ENTRY_POINT_COUNT])(void);"]
    for path, lines in (source_path, source), (header_path, header):
        path.write_text("\n".join(["/* Generated: do not edit. */", *lines, ""]))


if __name__ == "__main__":
    main()
