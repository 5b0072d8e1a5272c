"""What the sources hold, whatever their parameters, and which module is the top."""
import re
from dataclasses import dataclass, field
from typing import Optional

from ..messages import FlowError
from ..rtlil import Module, is_set
from .syntax import Node

BOX_ATTRIBUTES = ("blackbox", "whitebox")


@dataclass
class Outline:
    flags: set[str]
    instantiates: set[str]
    has_body: bool
    ports: list[str]
    parameters: set[str] = field(default_factory=set)  # Those that an instance may set.
    syntax: Optional[Node] = None

    @property
    def is_box(self) -> bool:
        return (not self.flags.isdisjoint(BOX_ATTRIBUTES)
                or not (self.has_body or "noblackbox" in self.flags))

    @property
    def has_interface_port(self) -> bool:
        return bool(self.syntax and self.syntax.of_kind("INTERFACEPORT"))


Outlines = dict[str, Outline]


def outline_syntax(module: Node) -> Outline:
    ports = [node for node in module.children if re.search(r" port=\d", node.details)]
    # A module of nothing else is a black box to Yosys.
    declarations = len(module.of_kind("PARAMETER", "LOCALPARAM")) + len(ports)
    return Outline(
        {name for name, value in module.attributes.items()
         if not (value.children and re.fullmatch("0+", value.children[0].bits))},
        {node.name for node in module.walk() if node.kind == "CELLTYPE"},
        len(module.children) > declarations, [node.name for node in ports],
        {node.name for node in module.of_kind("PARAMETER")}, module)


def outline_module(module: Module) -> Outline:
    return Outline({flag for flag in ("top", *BOX_ATTRIBUTES) if is_set(module.attributes, flag)},
                   {cell.type for cell in module.cells.values()
                    if cell.type[0] != "$" or cell.type.startswith("$paramod")},
                   True, [port.name for port in module.ports])


def named_top(modules: Outlines, wanted: str) -> str:
    top = next((name for name in ("\\" + wanted, wanted) if name in modules), None)
    if not top:
        raise FlowError(f"the sources have no module '{wanted}'")
    if modules[top].is_box:
        raise FlowError(f"the top module '{wanted}' is empty or a black box")
    return top


def possible_tops(modules: Outlines) -> list[str]:
    """The one with the deepest hierarchy comes last, which is Yosys's rule."""
    used = {kind for name, outline in modules.items() for kind in outline.instantiates - {name}}
    filled = [name for name, outline in modules.items() if not outline.is_box]
    candidates = ([name for name in filled if "top" in modules[name].flags]
                  or [name for name in filled if name not in used] or filled)
    if not candidates:
        raise FlowError("the sources have no top module")
    return sorted(candidates, key=lambda name: hierarchy_depth(name, modules))


def hierarchy_depth(top: str, modules: Outlines) -> int:
    level, depth = {top}, 0
    while level and depth <= len(modules):
        level = {kind for name in level for kind in modules[name].instantiates if kind in modules}
        depth += 1
    return depth
