"""Hands the user's files to Yosys, and lists their modules without elaborating any."""
import os
import re
from dataclasses import dataclass, field

from .messages import FlowError
from .rtlil import read_text
from .tools import Tools

# A module of nothing else is a black box to Yosys.
DECLARATION = re.compile(r"AST_(PARAMETER|LOCALPARAM) .*|AST_WIRE .* port=\d+( .*)?")
BOX_ATTRIBUTES = ("blackbox", "whitebox")


@dataclass
class Outline:
    """A module as it is written, whatever its parameters."""
    flags: set[str] = field(default_factory=set)
    instantiates: set[str] = field(default_factory=set)
    has_body: bool = False

    @property
    def is_box(self) -> bool:
        return (not self.flags.isdisjoint(BOX_ATTRIBUTES)
                or not (self.has_body or "noblackbox" in self.flags))


class Sources:
    def __init__(self, tools: Tools) -> None:
        options = tools.options
        self._tools = tools
        self._frontend = ["verilog", *(f"-D{define}" for define in options.defines)]
        if any(source.suffix.lower() == ".sv" for source in options.sources):
            self._frontend.append("-sv")
        # Yosys splits the front end's options at white space.
        self.links: dict[str, str] = {}
        for number, folder in enumerate(options.includes):
            if re.search(r"\s", str(folder)):
                link = tools.work / f"include{number}.link"
                link.symlink_to(folder.resolve())
                self.links[str(link)] = str(folder)
                folder = link
            if re.search(r"\s", str(folder)):
                raise FlowError("with white space in an -I folder, TMPDIR must have none")
            self._frontend.append(f"-I{folder}")
        tools.user_terms.update(self.links)

    def read(self, flags: str, commands: list[str], *arguments: str,
             warn: bool = True, silent: bool = False) -> None:
        """Runs in the user's folder, where $readmemh and `include look first."""
        files = [literal_pattern(str(source)) for source in self._tools.options.sources]
        self._tools.yosys(commands, "-f", " ".join([*self._frontend, flags]), *arguments, *files,
                          in_work=False, warn=warn, silent=silent)

    def outline(self) -> dict[str, Outline]:
        """Only the syntax tree tells what a module instantiates before it is elaborated."""
        log = self._tools.work / "syntax.log"
        self.read("-defer -dump_ast1 -no_dump_ptr", ["design -reset"], "-l", str(log), warn=False)
        modules = parse_syntax_tree(read_text(log))
        log.unlink()
        return modules


def literal_pattern(path: str) -> str:
    """Yosys takes a file's name for a glob, and gives -, + and ~ at its start a meaning."""
    return re.sub(r"[][*?\\]", r"\\\g<0>", os.path.join(".", path))


def parse_syntax_tree(log: str) -> dict[str, Outline]:
    modules: dict[str, Outline] = {}
    module, attribute = Outline(), ""
    for indent, node in re.findall(r"^( {4,})((?:AST_|ATTR ).*)", log, re.MULTILINE):
        named = re.search(r"> .*?str='(?:\$abstract)?([^ ]*)'", node)
        if len(indent) == 4:
            module = Outline()
            if named and node.startswith("AST_MODULE "):
                modules[named[1]] = module
        elif node.startswith("AST_CELLTYPE ") and named:
            module.instantiates.add(named[1])
        elif attribute and not re.search(r"bits='0+'", node):
            module.flags.add(attribute)
        attribute = ""
        if len(indent) == 6 and node.startswith("ATTR "):
            attribute = node[len("ATTR \\"):-1]
        elif len(indent) == 6 and not DECLARATION.fullmatch(node):
            module.has_body = True
    return modules
