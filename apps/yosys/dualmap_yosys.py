#!/usr/bin/env python3
"""Takes Verilog to a Xilinx netlist through Yosys, with dualmap as the LUT mapper.

Yosys stops before its own LUT mapping, and the gates move to a module of their own. dualmap maps
that module, and Yosys puts the result back. All else stays in Yosys and keeps its attributes.
"""
import argparse
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Optional

PROGRAM = "dualmap-yosys"
LOGIC = "dualmap_logic"
GATES = ["$_*_", "$lut"]
# A false loop through a LUT6_2 can close through these cells, so the mapper must see them.
COMBINATIONAL_CELLS = ["CARRY*", "MUXCY", "XORCY", "MUXF*", "LUT*", "INV", "CFGLUT5", "SRL*",
                       "RAM[0-9]*", "ROM[0-9]*", "DSP48*"]
WRITERS = {"verilog": "write_verilog", "json": "write_json",
           "edif": "write_edif -pvector bra -attrprop"}
SUFFIXES = {".v": "verilog", ".json": "json", ".edif": "edif", ".edf": "edif", ".edn": "edif"}


class FlowError(Exception):
    def __init__(self, cause: str, status: int = 1) -> None:
        super().__init__(cause)
        self.status = status


def one_word(text: str) -> str:
    if not re.fullmatch(r'[^\s;#"]+', text):
        raise argparse.ArgumentTypeError(f"'{text}' must be one word without ; # or \"")
    return text


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=PROGRAM, description=__doc__.splitlines()[0], allow_abbrev=False,
        usage="%(prog)s [OPTION...] FILE... -o FILE [-- DUALMAP_OPTION...]",
        epilog="Exit status: 0 done, 1 bad input or failed run, 2 bad command line.")
    add = parser.add_argument
    add("sources", metavar="FILE", type=Path, nargs="+", help="Verilog; *.sv is SystemVerilog")
    add("-o", "--output", metavar="FILE", type=Path, required=True, help="the netlist")
    add("--format", choices=WRITERS, help="default: by the output's suffix, else verilog")
    add("--top", type=one_word, help="the top module (default: Yosys chooses)")
    add("--family", choices=["xc7", "xcu", "xcup"], default="xc7",
        help="7-series (default), UltraScale or UltraScale+")
    add("-D", dest="defines", metavar="NAME[=VALUE]", type=one_word, action="append", default=[],
        help="define a macro")
    add("-I", dest="includes", metavar="FOLDER", type=Path, action="append", default=[],
        help="search this folder for included files")
    add("--lut6-2", action="store_true", help="write LUT6_2 cells, not pairs with LUTNM")
    add("--no-abc", action="store_true", help="do not let Yosys's ABC simplify the gates first")
    add("--keep", metavar="FOLDER", type=Path, help="copy the intermediate files here")
    add("-q", "--quiet", action="store_true", help="print errors only")
    return parser


def parse_command_line(words: list[str]) -> argparse.Namespace:
    split = words.index("--") if "--" in words else len(words)
    parser = make_parser()
    options, unknown = parser.parse_known_intermixed_args(words[:split])
    if unknown:
        parser.error(f"unknown option {unknown[0]}; dualmap's own options go after --")
    passed = words[split + 1:]
    for word in passed:
        if re.match(r"-o|--(output|format)(=|$)", word):
            parser.error(f"{word} must stand before --")
    options.lut6_2 |= "--lut6-2" in passed
    options.quiet |= "-q" in passed or "--quiet" in passed
    options.mapper_options = [word for word in passed if word not in ("--lut6-2", "-q", "--quiet")]
    options.mapper_options += ["--lut6-2"] * options.lut6_2 + ["-q"] * options.quiet
    options.format = options.format or SUFFIXES.get(options.output.suffix.lower(), "verilog")
    return options


def find_program(name: str, first: Optional[Path] = None) -> str:
    found = shutil.which(name, path=str(first) if first else None) or shutil.which(name)
    if not found:
        raise FlowError(f"cannot find the program {name}; install it, or add its folder to PATH")
    return os.path.abspath(found)


def check_files(options: argparse.Namespace) -> None:
    output = options.output
    for source in options.sources:
        source.open("rb").close()
        if output.exists() and output.samefile(source):
            raise FlowError(f"{output}: the output would replace an input", 2)
    if output.exists() and not output.is_file():
        raise FlowError(f"{output}: the output must be a regular file")
    if not os.access(output.resolve().parent, os.W_OK):
        raise FlowError(f"{output}: its folder is missing or cannot be written")


class Flow:
    """Yosys's scripts cannot quote every path, so they name only files in the work folder."""

    def __init__(self, options: argparse.Namespace, work: Path) -> None:
        self.options = options
        self.work = work
        self.yosys = find_program("yosys")
        self.dualmap = [find_program("dualmap", Path(__file__).resolve().parent),
                        "--format", "verilog", *options.mapper_options]

    def run(self) -> None:
        self.check_mapper_options()
        top = self.synthesize()
        has_logic = self.split_off_logic(top)
        if has_logic:
            self.map_logic()
        self.finish(top, has_logic)

    def run_yosys(self, commands: list[str], *arguments: str, in_work: bool = True) -> None:
        done = subprocess.run(
            [self.yosys, "-qq" if self.options.quiet else "-q", "-p", "; ".join(commands),
             *arguments], stdin=subprocess.DEVNULL, cwd=self.work if in_work else None,
            env={**os.environ, "TMPDIR": "."} if in_work else None)
        if done.returncode != 0:
            raise FlowError("Yosys failed")

    def synth(self, steps: str, top: Optional[str]) -> str:
        chosen = f" -top {top}" if top else ""
        return f"synth_xilinx -flatten -family {self.options.family}{chosen} -run {steps}"

    def check_mapper_options(self) -> None:
        """dualmap judges its command line before it reads, so empty input finds a mistake early."""
        done = subprocess.run([*self.dualmap, "-"], input=b"", capture_output=True)
        if done.returncode == 2:
            sys.stderr.buffer.write(done.stderr)
            raise FlowError("dualmap refused its options", 2)

    def frontend(self) -> str:
        words = ["verilog", *(f"-D{define}" for define in self.options.defines)]
        if any(source.suffix.lower() == ".sv" for source in self.options.sources):
            words.append("-sv")
        for number, folder in enumerate(self.options.includes):
            if re.search(r"\s", str(folder)):
                link = self.work / f"include{number}"
                link.symlink_to(folder.resolve())
                folder = link
            if re.search(r"\s", str(folder)):
                raise FlowError("with white space in an -I folder, TMPDIR must have none")
            words.append(f"-I{folder}")
        return " ".join(words)

    def synthesize(self) -> str:
        """Returns the top module's name. Runs in the user's folder, where $readmemh looks."""
        result = self.work / "gates.il"
        self.run_yosys(
            [self.synth(":prepare", self.options.top),
             "setattr -mod -unset keep_hierarchy", "setattr -unset keep_hierarchy",
             self.synth("prepare:map_luts", self.options.top), "opt_expr -mux_undef -noclkinv",
             "techmap -map +/xilinx/ff_map.v", "xilinx_srl -fixed -minlen 3",
             "techmap -map +/techmap.v -map +/xilinx/cells_map.v"],
            "-f", self.frontend(), "-b", "rtlil", "-o", str(result),
            *(os.path.join(".", source) for source in self.options.sources), in_work=False)
        top = re.search(rb"^attribute \\top 1\n(?:attribute .*\n)*module (\S+)",
                        result.read_bytes(), re.MULTILINE)
        if not top:
            raise FlowError("the sources have no top module")
        return os.fsdecode(top[1])

    def split_off_logic(self, top: str) -> bool:
        """Returns whether there is any."""
        types = GATES + (COMBINATIONAL_CELLS if self.options.lut6_2 else [])
        self.run_yosys(
            ["read_rtlil gates.il", *([] if self.options.no_abc else ["abc"]),
             "opt_clean -purge", "splitnets", f"cd {top}",
             f"submod -name {LOGIC} " + " ".join(f"t:{name}" for name in types), "cd",
             "write_rtlil split.il"])
        return f"\nmodule \\{LOGIC}\n".encode() in (self.work / "split.il").read_bytes()

    def map_logic(self) -> None:
        self.run_yosys(["read_rtlil split.il", f"hierarchy -top {LOGIC} -purge_lib",
                        f"rename -enumerate {LOGIC}",
                        "write_blif -blackbox -param -attr -cname -noalias logic.blif"])
        files = [str(self.work / "logic.blif"), "-o", str(self.work / "mapped.v")]
        if subprocess.run([*self.dualmap, *files], stdin=subprocess.DEVNULL).returncode != 0:
            raise FlowError("dualmap failed")

    def finish(self, top: str, has_logic: bool) -> None:
        merge = [f"delete {LOGIC}", "read_verilog mapped.v", f"hierarchy -top {top}", "flatten"]
        self.run_yosys(["read_rtlil split.il", *(merge if has_logic else []),
                        self.synth("finalize:", top), f"hierarchy -top {top} -purge_lib",
                        f"{WRITERS[self.options.format]} netlist", "write_json netlist.json"])


def describe_sites(netlist: Path) -> str:
    """Counts in the final netlist, which also has the LUTs that the sources instantiate."""
    modules = json.loads(netlist.read_text(errors="replace"))["modules"]
    name, top = next(item for item in modules.items() if "top" in item[1]["attributes"])
    cells = [cell for cell in top["cells"].values() if re.fullmatch(r"LUT[1-6](_2)?|INV",
                                                                    cell["type"])]
    groups = Counter(cell["attributes"].get("LUTNM") for cell in cells)
    named_pairs = sum(size == 2 for group, size in groups.items() if group)
    dual_cells = sum(cell["type"] == "LUT6_2" for cell in cells)
    return (f"{name}: {len(cells) - named_pairs} sites "
            f"({len(cells) + dual_cells} LUTs, {named_pairs + dual_cells} pairs)")


def publish(netlist: Path, output: Path) -> None:
    """The output appears whole or not at all."""
    target = output.resolve()
    with tempfile.TemporaryDirectory(prefix=f".{PROGRAM}-", dir=target.parent) as folder:
        copy = Path(shutil.copyfile(netlist, Path(folder) / "netlist"))
        if target.exists():
            shutil.copymode(target, copy)
        copy.replace(target)


def run_flow(options: argparse.Namespace) -> None:
    check_files(options)
    with tempfile.TemporaryDirectory(prefix=f"{PROGRAM}-") as folder:
        work = Path(folder).resolve()
        try:
            Flow(options, work).run()
        finally:
            if options.keep:
                options.keep.mkdir(parents=True, exist_ok=True)
                for file in filter(Path.is_file, work.iterdir()):
                    shutil.copy(file, options.keep)
        summary = describe_sites(work / "netlist.json")
        publish(work / "netlist", options.output)
    if not options.quiet:
        print(f"{PROGRAM}: {summary}", file=sys.stderr)


def main() -> int:
    options = parse_command_line(sys.argv[1:])
    # As an exception, the signal also ends the running tool and removes the work folder.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        run_flow(options)
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except (FlowError, OSError) as error:
        print(f"{PROGRAM}: error: {error}", file=sys.stderr)
        return error.status if isinstance(error, FlowError) else 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
