#!/usr/bin/env python3
"""Writes the entry points, dispatch tables and display-list recorders from gl.xml.

Usage: generate.py OUTPUT_FOLDER GL_XML BASE_INI [INI...]
"""
import sys
from collections.abc import Iterator
from pathlib import Path

from model import EntryPoint, Model
from registry import Function


def declared(function: Function) -> list[str]:
    return [f"{each.type} {each.name}" for each in function.parameters]


def signature(command: Function, name: str) -> str:
    return f"{command.result} {name}({', '.join(['sgl_context *ctx', *declared(command)])})"


def call(target: str, arguments: list[str]) -> str:
    return f"{target}({', '.join(['ctx', *arguments])});"


def names(command: Function) -> list[str]:
    return [each.name for each in command.parameters]


def returning(command: Function, statement: str) -> str:
    return statement if command.result == "void" else "return " + statement


def zero(result: str) -> str:
    return "" if result == "void" else "return 0;"


def commands_header(model: Model) -> Iterator[str]:
    yield '#pragma once\n#include "util/gl.h"\n#include "util/maths.h"'
    yield "typedef struct sgl_context sgl_context;\ntypedef struct sgl_result sgl_result;"
    yield f'#define SGL_GL_VERSION "{model.version}"'
    yield f'#define SGL_EXTENSIONS "{" ".join(model.extensions)}"'
    yield f'#define SGL_BASE_GL_VERSION "{model.base_version}"'
    yield f'#define SGL_BASE_EXTENSIONS "{" ".join(model.base_extensions)}"'
    for command in model.commands:
        yield signature(command, "sgl_" + command.name) + ";"
        if model.has_mode(command, "meshed"):
            yield signature(command, "sgl_record_" + command.name) + ";"
    yield "typedef struct sgl_dispatch {"
    yield from (signature(command, f"(*{command.name})") + ";" for command in model.commands)
    yield "} sgl_dispatch;"


def export(model: Model, entry: EntryPoint) -> Iterator[str]:
    function, command = entry.function, entry.command
    parameters = ", ".join(declared(function)) or "void"
    yield f"SGL_EXPORT {function.result} gl{function.name}({parameters}) {{"
    if entry.rounds or not model.has_mode(command, "unguarded"):
        yield "SGL_FP_GUARD();"
        # The compiler would be free to convert arguments in registers before the guard begins.
        yield from (f'__asm__ volatile("" : "+r"({each.name}));' for each in function.parameters
                    if not each.is_pointer and entry.converts(each))
    if command.name not in ("Vertex", "Attribute"):  # they cannot fail
        yield f'sgl_command = "gl{function.name}";'
    yield "sgl_context *ctx = sgl_current_context;" + entry.before
    yield returning(command, call(f"sgl_dispatch_of(ctx)->{command.name}", entry.arguments))
    yield entry.after + "}"
    for alias in entry.aliases:
        yield (f"SGL_EXPORT {function.result} gl{alias}({parameters}) "
               f'__attribute__((alias("gl{function.name}")));')


def exports_source(model: Model) -> Iterator[str]:
    yield '#include "dispatch/current.h"\n#include "state/core/parameters.h"'
    yield '#include "util/fpenv.h"\n#include "vertex/array.h"'
    # gl.h declares some arrays with their size, and EXT_vertex_array's counts go unused.
    yield "#if __GNUC__ >= 11 || __clang_major__ >= 15"
    yield '#pragma GCC diagnostic ignored "-Warray-parameter"\n#endif'
    yield '#pragma GCC diagnostic ignored "-Wunused-parameter"'
    for entry in model.entries:
        yield from export(model, entry)


def recorder(model: Model, command: Function) -> Iterator[str]:
    name, arguments = command.name, names(command)
    execute = call(f"ctx->execute->{name}", arguments)
    if model.has_mode(command, "unlisted"):
        yield f"static {signature(command, 'record_' + name)} {{ {returning(command, execute)} }}"
        return
    members = "".join(each + ";" for each in declared(command))
    yield f"struct {name}_node {{ sgl_list_node node; {members} }};"
    yield f"static void play_{name}(sgl_context *ctx, const sgl_list_node *node) {{"
    yield f'const struct {name}_node *stored = (const void *)node; sgl_command = "gl{name}";'
    yield "(void)stored;"
    yield call(f"ctx->execute->{name}", ["stored->" + each for each in arguments]) + "}"
    yield f"static {signature(command, 'record_' + name)} {{"
    if model.has_mode(command, "proxied"):
        yield f"if (sgl_is_proxy(target)) {{ {execute} return; }}"
    stored = ", ".join([f"{{play_{name}, sizeof(struct {name}_node)}}",
                        *(model.stored_argument(command, each) for each in command.parameters)])
    yield f"const struct {name}_node stored = {{{stored}}};"
    yield f"if (sgl_list_append(ctx, &stored.node)) {execute} }}"


def tables_source(model: Model) -> Iterator[str]:
    yield '#include "dispatch/dispatch.h"\n#include "state/core/context.h"'
    yield '#include "state/fixed/evaluator.h"\n#include "state/list/list.h"'
    yield '#include "state/program/installation.h"\n#include "state/texture/texture.h"'
    yield '#pragma GCC diagnostic ignored "-Wunused-parameter"'
    tables: dict[str, list[str]] = {"no_context": [], "outside": [], "inside": [], "compiling": []}
    for command in model.commands:
        name = command.name
        yield f"static {signature(command, 'ignore_' + name)} {{ {zero(command.result)} }}"
        tables["no_context"].append("ignore_" + name)
        tables["outside"].append(
            ("ignore_" if model.has_mode(command, "only_inside") else "sgl_") + name)
        if model.has_mode(command, "inside"):
            tables["inside"].append("sgl_" + name)
        else:
            yield (f"static {signature(command, 'refuse_' + name)} "
                   f"{{ sgl_refuse_inside_begin_end(ctx); {zero(command.result)} }}")
            tables["inside"].append("refuse_" + name)
        if model.has_mode(command, "expanding"):
            tables["compiling"].append("sgl_" + name)
        elif model.has_mode(command, "meshed"):
            tables["compiling"].append("sgl_record_" + name)
        else:
            yield from recorder(model, command)
            tables["compiling"].append("record_" + name)
    yield "const sgl_dispatch_tables sgl_tables = {"
    yield from (f".{table} = {{{', '.join(members)}}}," for table, members in tables.items())
    yield "};"


def names_source(model: Model) -> Iterator[str]:
    """Stubs and the lookup table. It includes no GL header, so prototypes need not match."""
    yield '#include "dispatch/names.h"'
    working = [name for entry in model.entries for name in (entry.function.name, *entry.aliases)]
    ordered = sorted([*working, *model.stubs])
    for number, name in enumerate(ordered):
        if name not in model.stubs:
            yield f"SGL_EXPORT void gl{name}(void);"
        else:
            result = "float" if model.stubs[name] == "GLfloat" else "int64_t"
            yield f"SGL_EXPORT {result} gl{name}(void) {{ return sgl_call_missing({number}); }}"
    yield f"const int sgl_entry_count = {len(ordered)};"
    yield f"atomic_bool sgl_entry_was_named[{len(ordered)}];"
    yield "const char sgl_entry_names[] ="
    yield from (f'"gl{name}\\0"' for name in ordered)
    yield ";\nconst sgl_proc sgl_entry_addresses[] = {"
    yield from (f"(sgl_proc)gl{name}," for name in ordered)
    yield "};\nconst uint32_t sgl_entry_name_offsets[] = {"
    offset = 0
    for name in ordered:
        yield f"{offset},"
        offset += len(f"gl{name}") + 1
    yield "};"


def main() -> None:
    output, registry, *annotations = map(Path, sys.argv[1:])
    model = Model(registry, annotations)
    for name, write in (("gl_commands.h", commands_header), ("gl_exports.c", exports_source),
                        ("gl_tables.c", tables_source), ("gl_names.c", names_source)):
        (output / name).write_text("\n".join(["/* Generated: do not edit. */", *write(model), ""]))


if __name__ == "__main__":
    main()
