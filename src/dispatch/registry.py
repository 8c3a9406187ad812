"""Reads the entry points of the Khronos gl.xml."""
import re
import xml.etree.ElementTree as ElementTree
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Parameter:
    type: str
    name: str

    @property
    def is_pointer(self) -> bool:
        return "*" in self.type

    @property
    def element_type(self) -> str:
        return self.type.replace("const", "").replace("*", "").strip()


@dataclass(frozen=True)
class Function:
    """A C function. Names here lack the "gl"."""

    name: str
    result: str
    parameters: tuple[Parameter, ...]


@dataclass
class Registry:
    functions: dict[str, Function]
    aliases: dict[str, str]
    required: set[str]


def _declaration(element: ElementTree.Element) -> Parameter:
    name = element.findtext("name", "")
    text = "".join(element.itertext())
    return Parameter(text[:text.rindex(name)].strip(), name)


def _required_by(block: ElementTree.Element) -> set[str]:
    return {command.attrib["name"][2:]
            for require in block.findall("require") if require.get("api", "gl") == "gl"
            for command in require.findall("command")}


def read_registry(path: Path, version: str, extensions: list[str]) -> Registry:
    """Every function of every API, and which of them the version and extensions require."""
    root = ElementTree.parse(path).getroot()
    registry = Registry({}, {}, set())
    for command in root.findall("commands/command"):
        prototype = _declaration(command.findall("proto")[0])
        name = prototype.name[2:]
        parameters = tuple(_declaration(each) for each in command.findall("param"))
        registry.functions[name] = Function(name, prototype.type, parameters)
        for alias in command.findall("alias"):
            registry.aliases[name] = alias.attrib["name"][2:]
    for feature in root.findall("feature[@api='gl']"):
        if float(feature.attrib["number"]) <= float(version):
            registry.required |= _required_by(feature)
    for extension in root.findall("extensions/extension"):
        if extension.attrib["name"] in extensions:
            registry.required |= _required_by(extension)
    return registry


def without_suffix(name: str) -> str:
    return re.sub(r"(ARB|EXT|KHR|SGIS|NV)$", "", name)
