"""Finds the loops of a graph, without recursion."""
from typing import Iterable, Optional, TypeVar

Node = TypeVar("Node")


def postorder(arcs: dict[Node, list[Node]], roots: Iterable[Node],
              seen: Optional[set[Node]] = None) -> list[Node]:
    """Each node comes after those that its arcs reach, except along an arc that closes a loop."""
    order = []
    seen = set() if seen is None else seen
    for root in roots:
        path = [] if root in seen else [(root, iter(arcs[root]))]
        seen.add(root)
        while path:
            for node in path[-1][1]:
                if node in arcs and node not in seen:
                    seen.add(node)
                    path.append((node, iter(arcs[node])))
                    break
            else:
                order.append(path.pop()[0])
    return order


def find_loops(arcs: dict[Node, list[Node]]) -> dict[Node, int]:
    """Numbers the nodes on loops, by Kosaraju's algorithm: alike if each reaches the other."""
    reverse: dict[Node, list[Node]] = {node: [] for node in arcs}
    for node, ends in arcs.items():
        for end in ends:
            if end in reverse:
                reverse[end].append(node)
    loops: dict[Node, int] = {}
    seen: set[Node] = set()
    for number, root in enumerate(reversed(postorder(arcs, arcs))):
        members = postorder(reverse, [root], seen)
        if len(members) > 1 or (members and root in arcs[root]):
            loops.update(dict.fromkeys(members, number))
    return loops
