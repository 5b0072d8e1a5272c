"""The Xilinx cells that the installed Yosys knows."""
import re
from typing import Optional

from ..rtlil import Design, Module
from ..tools import READ_LIBRARY, Tools

USER_BOX = "\\dualmap_user_box"


class Library:
    """Yosys takes long to read it, so that waits for a name which could be in it."""

    def __init__(self, tools: Tools) -> None:
        self._tools = tools
        self._cells: Design = {}

    def get(self, name: str) -> Optional[Module]:
        if not self._cells and re.fullmatch(r"\\[A-Z][A-Z0-9_]*", name):
            self._cells = self._tools.design([READ_LIBRARY], "library.il")
        return self._cells.get(name)

    def replace_declarations(self, design: Design) -> None:
        """A box with the name and the ports of a Xilinx cell is that cell."""
        for name, module in design.items():
            if USER_BOX in module.attributes and (cell := self.get(name)) and all(
                    shape in port_shapes(cell) for shape in port_shapes(module)):
                design[name] = cell


def port_shapes(module: Module) -> set[tuple[object, ...]]:
    return {(port.name, port.direction, port.width, port.upto) for port in module.ports}
