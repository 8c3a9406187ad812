"""Joins the registry and the annotations into commands, and the entry points that reach them."""
import configparser
import re
from dataclasses import dataclass, field
from pathlib import Path

from registry import Function, Parameter, read_registry, without_suffix

TYPE_NAMES = {
    "GLbyte": "GL_BYTE", "GLubyte": "GL_UNSIGNED_BYTE", "GLshort": "GL_SHORT",
    "GLushort": "GL_UNSIGNED_SHORT", "GLint": "GL_INT", "GLuint": "GL_UNSIGNED_INT",
    "GLfloat": "GL_FLOAT", "GLdouble": "GL_DOUBLE", "GLboolean": "GL_BOOL",
    "GLint64": "GL_INT64_ARB",
}
VARIANT = r"([1-4]?)(N?)(b|s|i|f|d|ub|us|ui|Boolean|Integer|Integer64|Float|Double|)(v?)"
VECTOR = Parameter("sgl_vec4", "value")


@dataclass
class EntryPoint:
    """An exported function: `before`, a call of `command` with `arguments`, then `after`."""

    function: Function
    command: Function
    arguments: list[str]
    before: str = ""
    after: str = ""
    rounds: bool = False  # its own conversions need the floating-point guard
    aliases: list[str] = field(default_factory=list)

    def converts(self, parameter: Parameter) -> bool:
        """Whether the function itself does arithmetic on this argument that may round or trap."""
        widened = Parameter("GLdouble", parameter.name) in self.command.parameters
        return self.rounds or (widened and parameter.type == "GLfloat")


def _number(text: str, c_type: str, normalized: bool) -> tuple[str, bool]:
    """A float expression for one argument, and whether it may round."""
    if c_type == "GLboolean":
        return f"({text} != 0)", False
    if normalized and c_type in ("GLbyte", "GLubyte"):
        table = "signed" if c_type == "GLbyte" else "unsigned"
        return f"sgl_{table}_byte_values[(GLubyte){text}]", False
    if normalized and c_type not in ("GLfloat", "GLdouble"):
        return f"sgl_normalized({TYPE_NAMES[c_type]}, {text})", True
    return (f"sgl_narrow({text})" if c_type in ("GLint", "GLuint", "GLdouble") else text), False


def _vector_entry(function: Function, family: str, size: int, normalized: bool) -> EntryPoint:
    leading = [each for each in function.parameters
               if each.type == "GLenum" or each.name == "index"]
    numbers = [_number(text, each.element_type, normalized)
               for each in function.parameters[len(leading):]
               for text in ([f"{each.name}[{i}]" for i in range(size)] if each.is_pointer
                            else [each.name])]
    values = [text for text, _ in numbers] + ["0", "0", "0", "1"][len(numbers):]
    return EntryPoint(function, Function(family, "void", (*leading, VECTOR)),
                      [each.name for each in leading] + [f"(sgl_vec4){{{', '.join(values)}}}"],
                      rounds=any(rounds for _, rounds in numbers))


def _parameter_entry(function: Function, family: str) -> EntryPoint:
    *leading, last = function.parameters
    pointer = last.name if last.is_pointer else "&" + last.name
    arguments = [each.name for each in leading]
    if not last.is_pointer:
        arguments[-1] = "sgl_scalar_pname(pname)"
    arguments.append(
        f"sgl_read_parameter({arguments[-1]}, {TYPE_NAMES[last.element_type]}, {pointer})")
    return EntryPoint(function, Function(family, "void", (*leading, VECTOR)), arguments)


def _query_entry(function: Function, family: str) -> EntryPoint:
    *leading, last = function.parameters
    return EntryPoint(
        function, Function(family, "void", (*leading, Parameter("sgl_result *", "result"))),
        [each.name for each in leading] + ["&result"], "sgl_result result; result.count = 0;",
        f"sgl_store_result(&result, {TYPE_NAMES[last.element_type]}, {last.name});")


def _typed_entry(function: Function, family: str) -> EntryPoint:
    parameters, arguments = [], []
    for each in function.parameters:
        if each.is_pointer:
            parameters += [Parameter("GLenum", "type"),
                           Parameter(each.type.replace(each.element_type, "void"), each.name)]
            arguments.append(TYPE_NAMES[each.element_type])
        elif each.type == "GLfloat" or each.name == "param":
            parameters.append(Parameter("GLdouble", each.name))
        else:
            parameters.append(each)
        arguments.append(each.name)
    return EntryPoint(function, Function(family, "void", tuple(parameters)), arguments)


def _uniform_entry(function: Function) -> EntryPoint:
    """Every glUniform becomes one command, with the GLSL type that it loads."""
    shape = re.sub(r"Uniform|[fi]v?$", "", function.name)
    base = "GL_INT" if function.parameters[-1].element_type == "GLint" else "GL_FLOAT"
    glsl_type = (base if shape == "1" else f"{base}_VEC{shape}" if shape.isdigit()
                 else f"{base}_MAT{shape.removeprefix('Matrix')}")
    location, *rest = function.parameters
    given = [each.name for each in rest]
    arguments = [location.name, "count" if "count" in given else "1", glsl_type,
                 "transpose" if "transpose" in given else "GL_FALSE",
                 given[-1] if rest[-1].is_pointer
                 else f"(const {rest[-1].type}[]){{{', '.join(given)}}}"]
    return EntryPoint(function, Function("Uniform", "void", (
        location, Parameter("GLsizei", "count"), Parameter("GLenum", "type"),
        Parameter("GLboolean", "transpose"), Parameter("const void *", "values"))), arguments)


class _CaseKeepingParser(configparser.ConfigParser):
    def optionxform(self, optionstr: str) -> str:
        return optionstr


def _read_notes(paths: list[Path]) -> dict[str, dict[str, str]]:
    """Sections and keys of all the files. The values of a key that several have are joined."""
    notes: dict[str, dict[str, str]] = {}
    for path in paths:
        parser = _CaseKeepingParser(interpolation=None, delimiters=["="])
        parser.read_string(path.read_text())
        for name in parser.sections():
            section = notes.setdefault(name, {})
            for key, value in parser[name].items():
                section[key] = f"{section.get(key, '')} {value}".strip()
    return notes


class Model:
    """The entry points that work, the commands behind them, and the names that are only stubs."""

    def __init__(self, registry_path: Path, annotation_paths: list[Path]) -> None:
        self._notes = _read_notes(annotation_paths)
        api, base = self._notes["api"], _read_notes(annotation_paths[:1])["api"]
        self.base_version, self.base_extensions = base["version"], base["extensions"].split()
        self.version = max(api["version"].split())
        # Programs that copy only the start of the string then still find the old names.
        self.extensions = self.base_extensions + sorted(
            set(api["extensions"].split()) - set(self.base_extensions))
        self._distinct = api.get("distinct", "").split()
        registry = read_registry(registry_path, self.version, self.extensions)
        registry.required |= {name for name in registry.functions if any(
            re.fullmatch(pattern, name) for pattern in api.get("functions", "").split())}
        self._functions = registry.functions

        roots = {name: self._root(name, registry.aliases) for name in registry.functions}
        implemented = {roots[name] for name in registry.required}
        working = {name for name in registry.functions if roots[name] in implemented
                   and (name in registry.required or name in registry.aliases)} | implemented
        self.entries = self._entries({name: roots[name] for name in working})
        self.commands = sorted({each.command.name: each.command for each in self.entries}.values(),
                               key=lambda command: command.name)
        self.stubs = {name: function.result for name, function in registry.functions.items()
                      if name not in working}
        self.stubs.update({name: "void" for name in self._notes["api"]["unregistered"].split()
                           if name not in registry.functions})

    def _entries(self, roots: dict[str, str]) -> list[EntryPoint]:
        """An entry point for each root. Other names are its aliases if they take its arguments."""
        entries = {name: self._entry(self._functions[name]) for name in sorted(set(roots.values()))}
        for name in sorted(roots.keys() - entries.keys()):
            function, root = self._functions[name], entries[roots[name]]
            if len(function.parameters) == len(root.function.parameters):
                root.aliases.append(name)
            else:  # EXT_vertex_array's pointers have a count that means nothing
                entries[name] = EntryPoint(function, root.command, [
                    each.name for each in function.parameters if each.name != "count"])
        return list(entries.values())

    def _root(self, name: str, aliases: dict[str, str]) -> str:
        """The function that this one is another name for, or itself."""
        if name in self._distinct:
            return name
        plain = without_suffix(name)
        return aliases.get(name, plain if plain in self._functions else name)

    def _entry(self, function: Function) -> EntryPoint:
        if re.fullmatch("Get(Boolean|Integer)i_v", function.name):
            return _query_entry(function, "GetIndexed")
        if function.name.startswith("Uniform"):
            return _uniform_entry(function)
        name = function.name if function.name in self._distinct else without_suffix(function.name)
        families = {family: kind for kind, names in self._notes["families"].items()
                    for family in names.split()}
        for family in [*families, *self._notes["attributes"]]:
            match = re.fullmatch(family + VARIANT, name)
            if not match:
                continue
            size = int(match[1] or {"Rect": 2, "EvalCoord2": 2}.get(family, 1))
            if family not in families:
                attribute, *flags = self._notes["attributes"][family].split()
                entry = _vector_entry(function, family, size, "normalized" in flags)
                entry.command = Function("Attribute", "void",
                                         (Parameter("unsigned", "attribute"), VECTOR))
                entry.arguments.insert(0, attribute)
                return entry
            if families[family] == "vectors":
                return _vector_entry(function, family, size, bool(match[2]))
            return {"parameters": _parameter_entry, "queries": _query_entry,
                    "typed": _typed_entry}[families[family]](function, family)
        command = Function(name, function.result, function.parameters)
        return EntryPoint(function, command, [each.name for each in function.parameters])

    def has_mode(self, command: Function, mode: str) -> bool:
        return any(re.fullmatch(pattern, command.name)
                   for pattern in self._notes["modes"][mode].split())

    def stored_argument(self, command: Function, parameter: Parameter) -> str:
        """The C expression for what a display list keeps of an argument."""
        if not parameter.is_pointer:
            return parameter.name
        for pattern, expression in self._notes["copies"].items():
            if re.fullmatch(pattern, f"{command.name}.{parameter.name}"):
                return expression
        raise ValueError(f"[copies] says nothing of {command.name}.{parameter.name}")
