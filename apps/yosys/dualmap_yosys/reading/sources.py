"""Hands the user's files to Yosys, each in the language of its suffix."""
import os
import re
from pathlib import Path

from ..messages import FlowError
from ..rtlil import Design, read_text, write_text
from ..rtlil_text import read_design
from ..tools import Tools, YosysFailed
from .outline import Outlines, outline_module, outline_syntax
from .syntax import parse_syntax_tree

DESIGN_READERS = {".il": "read_rtlil", ".rtlil": "read_rtlil", ".json": "read_json"}
SYSTEM_VERILOG = (".sv", ".svh")


class Sources:
    def __init__(self, tools: Tools) -> None:
        options = tools.options
        self.tools = tools
        self.verilog = [path for path in options.sources
                        if path.suffix.lower() not in DESIGN_READERS]
        self.design_commands = {path: f"{DESIGN_READERS[path.suffix.lower()]} {script_path(path)}"
                                for path in options.sources if path not in self.verilog}
        self.system_verilog = {path for path in self.verilog
                               if path.suffix.lower() in SYSTEM_VERILOG}
        self.flags = [f"-D{define}" for define in options.defines]
        self.links: dict[str, str] = {}
        self.flags += [f"-I{self.one_word(folder)}" for folder in options.includes]

    def one_word(self, path: Path) -> str:
        """Yosys splits a reader's options at white space."""
        if not re.search(r"\s|;$", str(path)):
            return str(path)
        link = self.tools.work / f"link{len(self.links)}"
        if re.search(r"\s", str(link)):
            raise FlowError(f"{path}: with white space in this path, TMPDIR must have none")
        link.symlink_to(path.resolve())
        self.links[str(link)] = self.tools.user_terms[str(link)] = str(path)
        return str(link)

    def commands(self, flags: str) -> list[str]:
        """The flags are for the Verilog reader."""
        return [*self.design_commands.values(),
                *(" ".join(["read_verilog", *["-sv"] * (path in self.system_verilog), flags,
                            *self.flags, script_path(path)]) for path in self.verilog)]

    def run(self, commands: list[str], result: str) -> tuple[Design, str]:
        """Runs in the user's folder, where $readmemh and `include look first.

        Returns the design that the commands leave, and what Yosys said. It logs to RESULT.log.
        """
        path = self.tools.work / result
        # One argument could not hold the commands for many files.
        script = self.tools.work / "read.ys"
        write_text(script, "".join(command + "\n" for command in commands))
        said = self.tools.yosys([], "-s", str(script), "-l", f"{path}.log",
                                "-b", "rtlil", "-o", str(path), in_work=False, silent=True)
        return read_design(path), said

    def take_log(self, result: str) -> str:
        path = self.tools.work / f"{result}.log"
        log = read_text(path)
        path.unlink()
        return log

    def outline(self) -> Outlines:
        """Only the syntax tree tells what a module instantiates before it is elaborated."""
        try:
            design, _ = self.run(self.commands("-defer -dump_ast1 -no_dump_ptr"), "outline.il")
        except YosysFailed:
            self._refuse_broken_designs()
            raise
        return {**{name: outline_module(module) for name, module in design.items()
                   if not name.startswith("$abstract")},
                **{node.name: outline_syntax(node)
                   for node in parse_syntax_tree(self.take_log("outline.il"))
                   if node.kind == "MODULE"}}

    def _refuse_broken_designs(self) -> None:
        """The readers of RTLIL and JSON do not name the file."""
        for path, command in self.design_commands.items():
            try:
                self.tools.yosys([command], in_work=False, silent=True)
            except YosysFailed as failure:
                cause = failure.last_words.strip().rpartition("ERROR: ")[2]
                raise FlowError(f"{path}: {cause or 'Yosys cannot read it'}") from failure


def script_path(path: Path) -> str:
    """Yosys takes a file's name for a glob, and gives -, + and ~ at its start a meaning."""
    pattern = re.sub(r"[][*?\\]", r"\\\g<0>", os.path.join(".", path))
    return '"' + pattern.replace('"', '["]').replace("\n", "?") + '"'
