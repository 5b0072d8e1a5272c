"""The command line."""
import argparse
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from .messages import PROGRAM

TIMED = "artix7"
SUFFIXES = {".v": "verilog", ".json": "json", ".edif": "edif", ".edf": "edif", ".edn": "edif"}
FAMILIES = ["xc7", "xcu", "xcup"]
# Options of synth_xilinx: those that it gets, and those that ask for what the flow does anyway.
SYNTH_SWITCHES = ("-nobram", "-nolutram", "-nosrl", "-nocarry", "-nowidelut", "-nodsp", "-noiopad",
                  "-noclkbuf", "-uram")
SYNTH_IMPLIED = ("-flatten", "-abc9")
LITERAL = r'''[-+]?(\d[\d_]*(\.\d+)?([eE][-+]?\d+)?|\d*'[sS]?[bodhBODH][\w?]+)|"[^"\\\n]*"'''


@dataclass
class Options:
    sources: list[Path]
    output: Path
    format: str
    top: Optional[str]
    family: str
    defines: list[str]
    includes: list[Path]
    parameters: dict[str, str]  # Their values are Verilog.
    synth: list[str]
    placer: str
    lut6_2: bool
    no_abc: bool
    verify: bool  # Strictly: what cannot be compared is an error too.
    no_verify: bool
    pair: bool
    keep: Optional[Path]
    quiet: bool
    mapper_options: list[str]

    def split_off(self, *names: str) -> tuple[list[str], list[str]]:
        """Those of dualmap's options that have these names, with their values; and the others."""
        found, others = list[str](), list[str]()
        for before, word in zip(["", *self.mapper_options], self.mapper_options):
            is_found = before in names or word in names or any(
                word.startswith(name + "=" * name.startswith("--")) for name in names)
            (found if is_found else others).append(word)
        return found, others

    def passed(self, *names: str) -> list[str]:
        return self.split_off(*names)[0]

    @property
    def counts_picoseconds(self) -> bool:
        """A limit counts levels of LUTs, unless the user's architecture says otherwise."""
        given = self.passed("-a", "--arch")
        return given[-1].lower().endswith(TIMED) if given else not self.passed("--depth", "--delay")

    @property
    def target_options(self) -> list[str]:
        takes_default = self.counts_picoseconds and not self.passed("-a", "--arch")
        return ["--placer", self.placer, *["-a", TIMED] * takes_default,
                *["--wide-muxes"] * ("-nowidelut" not in self.synth)]


def one_word(text: str) -> str:
    if not re.fullmatch(r'[^\s;#"]+', text):
        raise argparse.ArgumentTypeError(f"'{text}' must be one word without ; # or \"")
    return text


def module_name(text: str) -> str:
    if not re.fullmatch(r"\S+", text, re.ASCII):
        raise argparse.ArgumentTypeError(f"'{text}' must be one word")
    return text


def parameter(text: str) -> tuple[str, str]:
    """A value that is no number and no quoted string is taken for a string."""
    name, _, value = text.partition("=")
    if not re.fullmatch(r"[^\s=]+=.+", text):
        raise argparse.ArgumentTypeError(f"'{text}' must be NAME=VALUE")
    if re.fullmatch(LITERAL, value):
        return name, value
    if re.match(r"\d*'", value):
        raise argparse.ArgumentTypeError(f"'{value}' is no Verilog number")
    return name, '"' + re.sub(r'["\\]', r"\\\g<0>", value) + '"'


def settle_synth(parser: argparse.ArgumentParser, given: argparse.Namespace) -> None:
    """Leaves in `synth` the words that synth_xilinx gets."""
    words, given.synth = iter(" ".join(given.synth).split()), []
    for word in words:
        if word in SYNTH_SWITCHES:
            given.synth.append(word)
        elif word == "-widemux":
            if not re.fullmatch(r"0|[2-9]|[1-9]\d{1,3}", inputs := next(words, "")):
                parser.error("--synth: -widemux needs 0, or a number of inputs from 2")
            given.synth += [word, inputs]
        elif word in ("-family", "-top"):
            value, own = next(words, ""), getattr(given, word[1:])
            if not value or own not in (None, value) or word == "-family" and value not in FAMILIES:
                parser.error(f"--synth: cannot honour {word} {value}; see -{word}")
            setattr(given, word[1:], value)
        elif word not in SYNTH_IMPLIED:
            parser.error(f"--synth: cannot honour {word}; it takes {' '.join(SYNTH_SWITCHES)} "
                         "-widemux -family -top. For more, use dualmap-abc9 in your own script")
    given.family = given.family or FAMILIES[0]


def join_synth_values(words: list[str]) -> list[str]:
    """argparse would take a lone -nodsp for an option of its own."""
    remaining = iter(words)
    return [f"{word}={next(remaining)}" if word == "--synth" and words[-1] != word else word
            for word in remaining]


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=PROGRAM, allow_abbrev=False,
        description="Takes Verilog to a Xilinx netlist through Yosys, with dualmap as the LUT "
                    "mapper.",
        usage="%(prog)s [OPTION...] FILE... -o FILE [-- DUALMAP_OPTION...]",
        epilog="Exit status: 0 done, 1 bad input or failed run, 2 bad command line.")
    add = parser.add_argument
    add("sources", metavar="FILE", type=Path, nargs="+",
        help="Verilog, or by its suffix SystemVerilog (.sv), RTLIL (.il) or Yosys's JSON (.json)")
    add("-o", "--output", metavar="FILE", type=Path, required=True, help="the netlist")
    add("--format", choices=["verilog", "json", "edif"],
        help="default: by the output's suffix, else verilog")
    add("--top", type=module_name, help="the top module (default: Yosys chooses)")
    add("--family", choices=FAMILIES, help="7-series (default), UltraScale or UltraScale+")
    add("-D", dest="defines", metavar="NAME[=VALUE]", type=one_word, action="append", default=[],
        help="define a macro")
    add("-I", dest="includes", metavar="FOLDER", type=Path, action="append", default=[],
        help="search this folder for included files")
    add("-G", dest="parameters", metavar="NAME=VALUE", type=parameter, action="append", default=[],
        help="set a parameter of the top module")
    add("--synth", metavar="OPTIONS", action="append", default=[],
        help='options for synth_xilinx, such as "-nodsp -noiopad"')
    add("--placer", choices=["vivado", "nextpnr"], default="vivado",
        help="whose rules the pairs follow, and whose marks they get (default: vivado)")
    add("--lut6-2", action="store_true", help="write LUT6_2 cells, not pairs with LUTNM")
    add("--no-abc", action="store_true", help="do not let Yosys's ABC simplify the gates first")
    check = parser.add_mutually_exclusive_group().add_argument
    check("--verify", action="store_true",
          help="fail, and not only warn, if the netlist cannot be compared with the sources")
    check("--no-verify", action="store_true",
          help="do not simulate the netlist beside the sources before writing it")
    add("--pair", action="store_true",
        help="FILE is a finished netlist of Xilinx cells: only mark its pairs")
    add("--keep", metavar="FOLDER", type=Path, help="copy the intermediate files here")
    add("-q", "--quiet", action="store_true", help="print errors only")
    return parser


def parse_command_line(words: list[str]) -> Options:
    split = words.index("--") if "--" in words else len(words)
    parser = make_parser()
    given, unknown = parser.parse_known_intermixed_args(join_synth_values(words[:split]))
    if unknown:
        parser.error(f"unknown option {unknown[0]}; dualmap's own options go after --, "
                     "and a file of such a name needs ./ before it")
    passed = words[split + 1:]
    for word in passed:
        if re.match(r"-o|--(output|format|placer)(=|$)", word):
            parser.error(f"{word} must stand before --")
    settle_synth(parser, given)
    given.parameters = dict(given.parameters)
    given.lut6_2 |= "--lut6-2" in passed
    given.quiet |= "-q" in passed or "--quiet" in passed
    given.mapper_options = [word for word in passed if word not in ("--lut6-2", "-q", "--quiet")]
    given.mapper_options += ["--lut6-2"] * given.lut6_2 + ["-q"] * given.quiet
    given.format = given.format or SUFFIXES.get(given.output.suffix.lower(), "verilog")
    return Options(**vars(given))
