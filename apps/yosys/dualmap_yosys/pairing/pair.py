"""Marks the pairs of a finished netlist. dualmap-abc9 chooses them; no cell or net changes."""
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from .cell_blif import write_cell_blif
from .flatten import flatten
from .given_pairs import (NEXTPNR_MARKS, VIVADO_MARKS, Groups, find_attribute, is_disabled,
                          is_placed, nextpnr_groups, remove_marks, vivado_groups)
from ..marks import Pairs, name_site, site_names, tie_for_nextpnr
from ..messages import FlowError
from ..options import Options
from ..output import summarize, write_netlist
from ..reading.z_bits import restore_in_netlist
from ..rtlil import Cell, Design, Module, plain, read_text, top_of, write_text
from ..tools import Tools, find_program
from ..yosys_json import json_name, parse_modules

READERS = {".v": "read_verilog", ".sv": "read_verilog -sv", ".json": "read_json",
           ".il": "read_rtlil", ".rtlil": "read_rtlil"}
COPY = "dualmap_given_netlist"
TWIN = "given.json"
CELLS = "cells.blif"


def pair_netlist(tools: Tools) -> str:
    """Leaves the netlist in the work folder, and returns its summary."""
    check_options(tools.options)
    design = read_netlist(tools)
    top = top_of(design)
    scopes = flatten(design)
    check_cells(design, tools.options.sources[0])
    luts = [cell for cell in top.cells.values() if re.fullmatch(r"\\(LUT[1-6]|INV)", cell.type)]
    is_nextpnr = tools.options.placer == "nextpnr"
    given = nextpnr_groups(luts, scopes, top) if is_nextpnr else vivado_groups(luts, scopes)

    marks = {lut: "DISABLED" for lut in luts if is_disabled(lut) or is_placed(lut)}
    marks.update({lut: str(number) for number, group in enumerate(given) if len(group) == 2
                  for lut in group})
    found = choose_pairs(tools, design, marks)
    cells = list(top.cells.values())
    pairs = [[cells[first], cells[second]] for first, second in found["pairs"]]

    chosen = set(map(frozenset, pairs))
    broken = [group for group in given if frozenset(group) not in chosen]
    for lut in (lut for group in broken for lut in group):
        remove_marks(lut, NEXTPNR_MARKS if is_nextpnr else VIVADO_MARKS)
    if broken:
        tools.warn(f"{len(broken)} of the netlist's marks gave no pair that can be placed, and "
                   f"were removed; the first is on '{plain(broken[0][0].name)}'")
    if is_nextpnr:
        constrain(pairs, given, top, keeps_names=tools.options.format == "json")
    else:
        name_sites(pairs, top)
    write_netlist(tools, design)
    return summarize(top, found["luts"], len(pairs) + found["placer_pairs"],
                     found["route_throughs"], found["least_slices"], found["delay"])


def check_options(options: Options) -> None:
    if len(options.sources) > 1:
        raise FlowError("--pair takes one netlist", 2)
    idle = [word for word in options.mapper_options if word != "-q"]
    given = {"--no-abc": options.no_abc, "--verify": options.verify, "--synth": options.synth,
             "-D": options.defines, "-G": options.parameters, "-I": options.includes}
    idle += [name for name, value in given.items() if value]
    if idle:
        raise FlowError(f"--pair only adds marks, so it takes no {idle[0]}", 2)


def read_netlist(tools: Tools) -> Design:
    source = tools.options.sources[0]
    reader = READERS.get(source.suffix.lower())
    if not reader:
        raise FlowError(f"{source}: the netlist's suffix must be one of {', '.join(READERS)}", 2)
    # A script cannot quote every path.
    shutil.copyfile(source, tools.work / COPY)
    tools.user_terms[COPY] = str(source)
    top = tools.options.top
    if top and re.search(r'[;#"]', top):
        raise FlowError(f"--pair cannot pass the top module '{top}' to Yosys", 2)
    design = tools.design(
        [f"{reader} {COPY}", "blackbox =A:whitebox",
         "read_verilog -lib -nowb -nooverwrite +/xilinx/cells_sim.v +/xilinx/cells_xtra.v",
         f"hierarchy -purge_lib {f'-top {top}' if top else '-auto-top'}", "proc -noopt",
         f"write_json {TWIN}"], "given.il", warn=True)
    keep_z_bits(design, read_text(tools.work / TWIN))
    if not any("\\top" in module.attributes for module in design.values()):
        raise FlowError(f"{source}: the netlist has no top module")
    for module in design.values():
        module.cells = {name: cell for name, cell in module.cells.items()
                        if cell.type != "$scopeinfo"}
        for attributes in (module.attributes, *(wire.attributes for wire in module.wires.values()),
                           *(cell.attributes for cell in module.cells.values())):
            if COPY in attributes.get("\\src", ""):
                del attributes["\\src"]
    return design


def keep_z_bits(design: Design, twin: str) -> None:
    """Yosys 0.23 writes a constant of z bits as x in RTLIL, but not in JSON."""
    if '"z"' in twin:
        twins = parse_modules(twin)
        for module in (module for module in design.values() if not module.is_box):
            restore_in_netlist(module, twins[json_name(module.name)])


def check_cells(design: Design, source: Path) -> None:
    for cell in top_of(design).cells.values():
        if cell.type not in design:
            raise FlowError(f"{source}: '{plain(cell.name)}' is a {plain(cell.type)}, which is "
                            "neither a Xilinx cell nor a box; --pair needs a finished netlist")


def choose_pairs(tools: Tools, design: Design, marks: dict[Cell, str]) -> Any:
    write_text(tools.work / CELLS, write_cell_blif(design, marks))
    program = find_program("dualmap-abc9", Path(sys.argv[0]).resolve().parent)
    done = subprocess.run([program, "--pair", tools.options.placer, str(tools.work / CELLS)],
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE)
    if done.returncode != 0:
        raise FlowError("dualmap-abc9 failed")
    return json.loads(done.stdout)


def name_sites(pairs: Groups, top: Module) -> None:
    """A pair keeps its name, unless flattening has given that to another too."""
    used: set[str] = set()
    unnamed: Pairs = {}
    for pair in pairs:
        mark = find_attribute(pair[0], VIVADO_MARKS)
        if mark and pair[0].attributes[mark] not in used:
            used.add(pair[0].attributes[mark])
            continue
        for lut in pair:
            remove_marks(lut, VIVADO_MARKS)
        unnamed[pair[0].name] = pair
    for site, pair in site_names(unnamed, top).items():
        name_site(pair, site, used)


def constrain(pairs: Groups, given: Groups, top: Module, keeps_names: bool) -> None:
    """nextpnr finds a partner by its name, so a name that the writer would replace cannot stay."""
    orders = {frozenset(group): group for group in given}
    for site, pair in site_names({pair[0].name: pair for pair in pairs}, top).items():
        parent, child = orders.get(frozenset(pair), pair)
        for lut, output in ((parent, "o6"), (child, "o5")):
            if lut.name.startswith("$") and not keeps_names:
                top.rename_cell(lut, f"\\{site}_{output}")
        tie_for_nextpnr(parent, child)
