"""The syntax tree that Yosys's Verilog reader prints, before it elaborates anything."""
import re
from dataclasses import dataclass, field
from typing import Iterator

LINE = re.compile(r"^( {4,})(?:ATTR \\?(.*):|AST_(\w+) <(.*?)>( .*)?)$", re.MULTILINE)


@dataclass(eq=False)
class Node:
    kind: str  # Such as MODULE or WIRE.
    position: str = ""
    details: str = ""
    children: list["Node"] = field(default_factory=list)
    attributes: dict[str, "Node"] = field(default_factory=dict)

    @property
    def name(self) -> str:
        found = re.match(r" str='(?:\$abstract)?([^ ]*)'", self.details)
        return found[1] if found else ""

    @property
    def bits(self) -> str:
        """Of a constant, the most significant first."""
        found = re.search(r" bits='(.*?)'\(", self.details)
        return found[1] if found else ""

    @property
    def place(self) -> str:
        """The file and line of the first node here that has them."""
        places = (node.position.rpartition("-")[0].rpartition(".")[0] for node in self.walk())
        return next((place for place in places if not place.endswith(":0")),
                    self.position.rpartition(":")[0]).removeprefix("./")

    def has(self, flag: str) -> bool:
        return flag in self.details.rpartition("'")[2].split()

    def of_kind(self, *kinds: str) -> list["Node"]:
        return [child for child in self.children if child.kind in kinds]

    def walk(self) -> Iterator["Node"]:
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending += reversed(node.children)


def parse_syntax_tree(log: str) -> list[Node]:
    """Returns the modules, interfaces and packages."""
    path = [Node("")]
    for indent, attribute, kind, position, details in LINE.findall(log):
        del path[len(indent) // 2 - 1:]
        node = Node(kind, position, details)
        if attribute:
            path[-1].attributes[attribute] = node
        else:
            path[-1].children.append(node)
        path.append(node)
    return path[0].children
