"""The command line."""
import argparse
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from .messages import PROGRAM

TIMED = "artix7"
SUFFIXES = {".v": "verilog", ".json": "json", ".edif": "edif", ".edf": "edif", ".edn": "edif"}


@dataclass
class Options:
    sources: list[Path]
    output: Path
    format: str
    top: Optional[str]
    family: str
    defines: list[str]
    includes: list[Path]
    placer: str
    lut6_2: bool
    no_abc: bool
    verify: bool
    keep: Optional[Path]
    quiet: bool
    mapper_options: list[str]

    def passed(self, *names: str) -> list[str]:
        """Those of dualmap's options that have these names, with their values."""
        words = self.mapper_options
        found = []
        for index, word in enumerate(words):
            if word in names:
                found += words[index:index + 2]
            elif any(word.startswith(name + "=" * name.startswith("--")) for name in names):
                found.append(word)
        return found

    @property
    def limits_levels(self) -> bool:
        """A limit counts levels of LUTs, unless the user's architecture says otherwise."""
        return bool(self.passed("--depth")
                    or self.passed("--delay") and not self.passed("-a", "--arch"))

    @property
    def counts_picoseconds(self) -> bool:
        given = self.passed("-a", "--arch")
        return given[-1].lower().endswith(TIMED) if given else not self.limits_levels

    @property
    def target_options(self) -> list[str]:
        takes_default = self.counts_picoseconds and not self.passed("-a", "--arch")
        return ["--placer", self.placer, *["-a", TIMED] * takes_default]


def one_word(text: str) -> str:
    if not re.fullmatch(r'[^\s;#"]+', text):
        raise argparse.ArgumentTypeError(f"'{text}' must be one word without ; # or \"")
    return text


def module_name(text: str) -> str:
    if not re.fullmatch(r"\S+", text, re.ASCII):
        raise argparse.ArgumentTypeError(f"'{text}' must be one word")
    return text


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=PROGRAM, allow_abbrev=False,
        description="Takes Verilog to a Xilinx netlist through Yosys, with dualmap as the LUT "
                    "mapper.",
        usage="%(prog)s [OPTION...] FILE... -o FILE [-- DUALMAP_OPTION...]",
        epilog="Exit status: 0 done, 1 bad input or failed run, 2 bad command line.")
    add = parser.add_argument
    add("sources", metavar="FILE", type=Path, nargs="+", help="Verilog; *.sv is SystemVerilog")
    add("-o", "--output", metavar="FILE", type=Path, required=True, help="the netlist")
    add("--format", choices=["verilog", "json", "edif"],
        help="default: by the output's suffix, else verilog")
    add("--top", type=module_name, help="the top module (default: Yosys chooses)")
    add("--family", choices=["xc7", "xcu", "xcup"], default="xc7",
        help="7-series (default), UltraScale or UltraScale+")
    add("-D", dest="defines", metavar="NAME[=VALUE]", type=one_word, action="append", default=[],
        help="define a macro")
    add("-I", dest="includes", metavar="FOLDER", type=Path, action="append", default=[],
        help="search this folder for included files")
    add("--placer", choices=["vivado", "nextpnr"], default="vivado",
        help="whose rules the pairs follow, and whose marks they get (default: vivado)")
    add("--lut6-2", action="store_true", help="write LUT6_2 cells, not pairs with LUTNM")
    add("--no-abc", action="store_true", help="do not let Yosys's ABC simplify the gates first")
    add("--verify", action="store_true",
        help="simulate the netlist beside the sources before writing it; not a proof")
    add("--keep", metavar="FOLDER", type=Path, help="copy the intermediate files here")
    add("-q", "--quiet", action="store_true", help="print errors only")
    return parser


def parse_command_line(words: list[str]) -> Options:
    split = words.index("--") if "--" in words else len(words)
    parser = make_parser()
    given, unknown = parser.parse_known_intermixed_args(words[:split])
    if unknown:
        parser.error(f"unknown option {unknown[0]}; dualmap's own options go after --, "
                     "and a file of such a name needs ./ before it")
    passed = words[split + 1:]
    for word in passed:
        if re.match(r"-o|--(output|format|placer)(=|$)", word):
            parser.error(f"{word} must stand before --")
    given.lut6_2 |= "--lut6-2" in passed
    given.quiet |= "-q" in passed or "--quiet" in passed
    given.mapper_options = [word for word in passed if word not in ("--lut6-2", "-q", "--quiet")]
    given.mapper_options += ["--lut6-2"] * given.lut6_2 + ["-q"] * given.quiet
    given.format = given.format or SUFFIXES.get(given.output.suffix.lower(), "verilog")
    return Options(**vars(given))
