"""Values, widths and signs in a syntax tree, as far as they are plain to see."""
import operator
import re
from collections import ChainMap
from dataclasses import dataclass
from typing import Callable, Iterator, Optional

from ..rtlil import number_of
from .syntax import Node

DECLARATIONS = ("WIRE", "MEMORY", "PARAMETER", "LOCALPARAM", "GENVAR", "FUNCTION", "CELL")
SCOPES = ("MODULE", "GENBLOCK", "BLOCK", "FUNCTION", "TASK")
ARITHMETIC: dict[str, Callable[[int, int], int]] = {
    "ADD": operator.add, "SUB": operator.sub, "MUL": operator.mul, "DIV": operator.floordiv,
    "MOD": operator.mod, "SHIFT_LEFT": operator.lshift, "SHIFT_RIGHT": operator.rshift,
    "POW": operator.pow}
COMPARISONS: dict[str, Callable[[int, int], int]] = {
    "EQ": operator.eq, "NE": operator.ne, "LT": operator.lt, "LE": operator.le, "GT": operator.gt,
    "GE": operator.ge}
AS_WIDE_AS_BOTH = ("ADD", "SUB", "MUL", "DIV", "MOD", "BIT_AND", "BIT_OR", "BIT_XOR", "BIT_XNOR")
AS_WIDE_AS_FIRST = ("BIT_NOT", "NEG", "POS", "SHIFT_LEFT", "SHIFT_RIGHT", "SHIFT_SLEFT",
                    "SHIFT_SRIGHT", "TO_SIGNED", "TO_UNSIGNED", "SELFSZ")
# What these hold never becomes hardware.
SIMULATION_ONLY = ("ASSERT", "ASSUME", "COVER", "LIVE", "FAIR")


@dataclass
class Scope:
    """A result of None means that only elaboration could tell."""
    parameters: dict[str, str]  # Of the elaborated module.
    names: "ChainMap[str, Node]"

    def walk(self, node: Node) -> Iterator[tuple[Node, "Scope"]]:
        """Leaves out the branches of `generate` that are known not to be taken."""
        pending = [(node, self)]
        while pending:
            node, scope = pending.pop()
            if node.kind in SIMULATION_ONLY or node.kind == "TCALL" and node.name[:1] == "$":
                continue
            if node.kind in SCOPES and (declared := node.of_kind(*DECLARATIONS)):
                scope = Scope(scope.parameters, scope.names.new_child(merged(declared)))
            yield node, scope
            children = node.children
            if node.kind == "GENIF" and (condition := scope.value(children[0])) is not None:
                children = children[1:2] if condition else children[2:]
            pending += ((child, scope) for child in children)

    def declaration(self, node: Node, *kinds: str) -> Optional[Node]:
        found = self.names.get(node.name) if node.kind == "IDENTIFIER" else None
        return found if found and found.kind in kinds else None

    def value(self, node: Node) -> Optional[int]:
        if node.kind == "CONSTANT":
            return int(node.bits, 2) if re.fullmatch("[01]+", node.bits) else None
        if found := self.declaration(node, "PARAMETER", "LOCALPARAM"):
            given = self.parameters.get(node.name, "") if found.kind == "PARAMETER" else ""
            if node.children or given[:1] == '"' or not found.children:
                return None
            outside = Scope(self.parameters, self.names.new_child({node.name: Node("")}))
            return number_of(given) if given else outside.value(found.children[0])
        values = [value for value in map(self.value, node.children) if value is not None]
        if len(values) != len(node.children) or not values:
            return None
        if node.kind in COMPARISONS or node.kind in ARITHMETIC:
            is_defined = (0 <= values[1] < 64 if node.kind.startswith(("POW", "SHIFT"))
                          else values[1] or node.kind not in ("DIV", "MOD"))
            return int({**ARITHMETIC, **COMPARISONS}[node.kind](*values)) if is_defined else None
        if node.kind == "FCALL" and node.name == "\\$clog2":
            return max(values[0] - 1, 0).bit_length()
        return {"SELFSZ": values[0], "TO_UNSIGNED": values[0], "NEG": -values[0],
                "REDUCE_BOOL": int(bool(values[0])), "LOGIC_NOT": int(not values[0])}.get(node.kind)

    def bounds(self, bracket: Node) -> Optional[tuple[int, int]]:
        if bracket.kind != "RANGE" or not bracket.children:
            return None
        left, right = self.value(bracket.children[0]), self.value(bracket.children[-1])
        return None if left is None or right is None else (left, right)

    def span(self, bracket: Node) -> Optional[int]:
        if bracket.kind == "RANGE" and len(bracket.children) == 1:
            return 1
        if start := moving_start(bracket):
            # The parser writes [start +: width] as [start + width - 1 : start + 0].
            return self.value(start[1])
        bounds = self.bounds(bracket)
        return abs(bounds[0] - bounds[1]) + 1 if bounds else None

    def declared_width(self, declaration: Node) -> Optional[int]:
        if brackets := declaration.of_kind("RANGE", "MULTIRANGE", "WIRETYPE"):
            return self.span(brackets[0])
        found = re.search(r" range=\[(\d+):0\]", declaration.details)
        return int(found[1]) + 1 if found else 1

    def width(self, node: Node) -> Optional[int]:
        """On its own, whatever surrounds it."""
        if node.kind == "CONSTANT":
            return len(node.bits)
        if found := self.declaration(node, "WIRE"):
            width = self.declared_width(found)
            return self.span(node.children[0]) if node.children and width else width
        if (found := self.declaration(node, "PARAMETER", "LOCALPARAM")) and not node.children:
            return self.declared_width(found) if len(found.children) > 1 else None
        if node.kind in AS_WIDE_AS_FIRST:
            return self.width(node.children[0])
        if node.kind in (*AS_WIDE_AS_BOTH, "CONCAT"):
            widths = [self.width(child) or 0 for child in node.children]
            if all(widths):
                return sum(widths) if node.kind == "CONCAT" else max(widths)
        return None

    def is_signed(self, node: Node) -> bool:
        """Of a constant, a cast or a whole variable."""
        found = self.declaration(node, "WIRE")
        return (node.kind == "TO_SIGNED" or node.kind == "CONSTANT" and node.has("signed")
                or bool(found and found.has("signed") and not node.children))


def merged(declarations: list[Node]) -> dict[str, Node]:
    """Of `output q; reg [3:0] q;` the one with the range counts."""
    return {node.name: node for node in sorted(declarations, key=lambda node: len(node.children))}


def moving_start(bracket: Node) -> Optional[tuple[Node, Node]]:
    """The start and the width of [start +: width] or [start -: width]."""
    if bracket.kind == "RANGE" and len(bracket.children) == 2:
        left, right = bracket.children
        if left.kind == "SUB" and left.children[0].kind == "ADD" \
                and left.children[0].children[0].kind == "SELFSZ":
            return left.children[0].children[0], left.children[0].children[1]
        if right.kind == "SUB" and left.kind == "ADD" and left.children[0].kind == "SELFSZ":
            return left.children[0], right.children[1]
    return None
