"""The command line."""
import argparse
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from .messages import PROGRAM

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
    lut6_2: bool
    no_abc: bool
    verify: bool
    keep: Optional[Path]
    quiet: bool
    mapper_options: list[str]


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
        if re.match(r"-o|--(output|format)(=|$)", word):
            parser.error(f"{word} must stand before --")
    given.lut6_2 |= "--lut6-2" in passed
    given.quiet |= "-q" in passed or "--quiet" in passed
    given.mapper_options = [word for word in passed if word not in ("--lut6-2", "-q", "--quiet")]
    given.mapper_options += ["--lut6-2"] * given.lut6_2 + ["-q"] * given.quiet
    given.format = given.format or SUFFIXES.get(given.output.suffix.lower(), "verilog")
    return Options(**vars(given))
