"""Recognises the forms of misreadings.py. In doubt a form does not occur."""
from dataclasses import dataclass
from typing import Optional

from ..rtlil import Module
from .outline import Outlines
from .scope import AS_WIDE_AS_BOTH, COMPARISONS, Scope, moving_start
from .syntax import Node

OPERATORS = (*AS_WIDE_AS_BOTH, *COMPARISONS, "SHIFT_LEFT", "SHIFT_RIGHT", "TERNARY")
OVERFLOWING = ("ADD", "SUB", "MUL", "NEG", "BIT_NOT", "BIT_XNOR", "SHIFT_LEFT")


@dataclass
class Context:
    scope: Scope
    module: Module
    outlines: Outlines


def reaches_into_instance(node: Node, context: Context) -> bool:
    head, dot, _ = node.name.partition(".")
    if not dot or node.name in context.scope.names or node.name not in context.module.wires:
        return False
    holder = context.scope.names.get(head)
    if not holder:
        return head in context.outlines
    return any(kind.name in context.outlines for kind in holder.of_kind("CELLTYPE"))


def is_whole(node: Node, name: str) -> bool:
    return node.kind == "IDENTIFIER" and node.name == name and not node.children


def counts_in_few_bits(loop: Node, context: Context) -> bool:
    """The reader keeps the variable as wide as the numbers that it is given."""
    start, _, step, body = loop.children
    variable = start.children[0]
    width = context.scope.width(variable)
    if not width or all((context.scope.width(assignment.children[1]) or 0) <= width
                        for assignment in (start, step)):
        return False
    for node in body.walk():
        # The children of a concatenation start at its low end.
        measured = {"CONCAT": node.children[:-1], "REDUCE_AND": node.children,
                    "TO_SIGNED": node.children}.get(node.kind, [])
        if node.kind == "REPLICATE":
            measured = node.children[1].children
        if node.kind in (*COMPARISONS, "RANGE") and all(
                (context.scope.width(child) or 32) < 32 for child in node.children):
            measured = [child.children[0] for child in node.children if child.kind == "BIT_NOT"]
        if any(is_whole(child, variable.name) for child in measured):
            return True
    return False


def counts_with_another_sign(loop: Node, context: Context) -> bool:
    """The reader gives the variable the sign of its values, which shows beside a signed operand."""
    start, _, step, body = loop.children
    variable, scope = start.children[0], context.scope
    numbers = [node for assignment in (start, step) for node in assignment.children[1].walk()
               if node.kind == "CONSTANT"]
    if not scope.declaration(variable, "WIRE") or \
            scope.is_signed(variable) == all(map(scope.is_signed, numbers)):
        return False
    return any(is_whole(own, variable.name) and other.kind != "CONSTANT" and scope.is_signed(other)
               and (scope.width(other) or 32) < 32
               for node in body.walk() if node.kind in (*COMPARISONS, *AS_WIDE_AS_BOTH)
               for own, other in (node.children, node.children[::-1]))


def is_fill(node: Node) -> bool:
    return node.kind == "CONSTANT" and node.bits == "1" and node.has("unsized")


def fills_constant(node: Node, context: Context) -> bool:
    """Only where the fill is known to need more than one bit."""
    scope = context.scope
    if node.kind == "CELL":
        return any(is_fill(value) and len(parameter.children) > 1
                   for value, parameter in parameter_values(node, context))
    if node.kind in ("ASSIGN", "ASSIGN_EQ", "ASSIGN_LE"):
        target, value = node.children
        return folds_fill(value, scope) and value.kind not in COMPARISONS \
            and (scope.width(target) or 1) > 1
    if not any(map(is_fill, node.children)):
        return False
    if node.kind in ("PARAMETER", "LOCALPARAM"):
        return scope.declared_width(node) != 1
    if node.kind == "FCALL":
        inputs = [wire for wire in scope.names.get(node.name, node).children if wire.has("input")]
        return any(is_fill(value) and scope.declared_width(wire) != 1
                   for value, wire in zip(node.children, inputs))
    return folds_fill(node, scope) and any((scope.width(child) or 1) > 1 for child in node.children)


def folds_fill(node: Node, scope: Scope) -> bool:
    deciding = node.children[:1] if node.kind == "TERNARY" else node.children
    return (node.kind in OPERATORS and any(map(is_fill, node.children))
            and all(scope.value(child) is not None for child in deciding))


def parameter_values(instance: Node, context: Context) -> list[tuple[Node, Node]]:
    """Each value that an instance gives, with the declaration of its parameter."""
    outline = context.outlines.get(instance.of_kind("CELLTYPE")[0].name)
    declared = outline.syntax.of_kind("PARAMETER") if outline and outline.syntax else []
    named = {parameter.name: parameter for parameter in declared}
    return [(given.children[0], named.get(given.name, parameter))
            for given, parameter in zip(instance.of_kind("PARASET"), declared) if given.children]


def signs_parameter_without_range(node: Node, context: Context) -> bool:
    return node.has("signed") and len(node.children) == 1 and any(
        not value.has("signed") and value.bits[:1] == "1" for value in node.of_kind("CONSTANT"))


def word_and_part(node: Node, context: Context) -> Optional[tuple[Node, list[Node]]]:
    """Of an access to a memory of one dimension: its declaration, and the brackets."""
    memory = context.scope.declaration(node, "MEMORY")
    if not memory or not node.children or len(memory.of_kind("RANGE")) != 2:
        return None
    first = node.children[0]
    return memory, first.children if first.kind == "MULTIRANGE" else node.children


def address_and_needed_bits(target: Node, context: Context) -> Optional[tuple[Node, int]]:
    access = word_and_part(target, context)
    bounds = context.scope.bounds(access[0].children[1]) if access else None
    return (access[1][0].children[0], max(*bounds, 1).bit_length()) if access and bounds else None


def wraps_address(assignment: Node, context: Context) -> bool:
    found = address_and_needed_bits(assignment.children[0], context)
    return bool(found and found[0].kind in OVERFLOWING
                and (context.scope.width(found[0]) or found[1]) < found[1])


def may_write_beyond_registers(assignment: Node, context: Context) -> bool:
    """Of an array that the reader has made into registers. An integer is a loop's variable."""
    found = address_and_needed_bits(assignment.children[0], context)
    return bool(found and assignment.children[0].name not in context.module.memories
                and found[0].kind == "IDENTIFIER"
                and found[1] < (context.scope.width(found[0]) or 0) < 32)


def writes_part_of_ascending_word(assignment: Node, context: Context) -> bool:
    target = assignment.children[0]
    access = word_and_part(target, context)
    if not access or len(access[1]) < 2 or target.name not in context.module.memories:
        return False
    bounds = context.scope.bounds(access[0].children[0])
    return bool(bounds and bounds[0] < bounds[1])


def widens_signed_into_moving_part(assignment: Node, context: Context) -> bool:
    target, value = assignment.children
    scope = context.scope
    start = moving_start(target.children[0]) if target.children else None
    moves = start and any(
        (found := scope.declaration(node, "WIRE")) and scope.declared_width(found) != 32
        for node in start[0].walk())
    return bool(moves and value.kind != "CONSTANT" and scope.is_signed(value)
                and (scope.width(value) or 1 << 30) < (scope.width(target) or 0))


def overtakes_nonblocking(block: Node, context: Context) -> bool:
    """The earlier <= wins in Verilog, and the later = in Yosys."""
    waiting: set[str] = set()
    for statement in block.children:
        if statement.kind == "ASSIGN_LE" and not statement.children[0].children:
            waiting.add(statement.children[0].name)
        elif waiting and any(node.kind == "ASSIGN_EQ" and node.children[0].name in waiting
                             for node in statement.walk()):
            return True
    return False


def joins_empty_string(node: Node, context: Context) -> bool:
    return any(child.kind == "CONSTANT" and "'" not in child.details
               for child in node.children[:-1])
