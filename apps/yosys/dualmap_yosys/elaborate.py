"""The first step: the design as the sources give it, with its hierarchy, and not yet optimised."""
from .messages import FlowError, MisreadSources
from .reading.library import Library
from .reading.mends import (drop_unknown_comparisons, guard_memory_writes,
                            let_parts_start_below_zero, rank_resets)
from .reading.misreadings import refuse_misreadings
from .reading.plain_reader import read_plainly
from .reading.slang_reader import has_slang, read_with_slang
from .reading.sources import Sources
from .reading.z_bits import hide_z_bits, reveal_z_bits
from .rtlil import Design, Module, instances_under, quoted, top_of
from .rtlil_text import write_design
from .tools import Tools, YosysFailed
from .verify.reference import write_reference

ELABORATED = "elaborated.il"
WITHOUT_HARDWARE = ("$print", "$check", "$assert", "$assume", "$cover", "$live", "$fair",
                    "$scopeinfo", "$specify2", "$specify3", "$specrule")


def elaborate(tools: Tools) -> Design:
    """Also leaves the design in ELABORATED, and the reference for verification beside it."""
    sources = Sources(tools)
    library = Library(tools)
    design = read_sources(sources, library)
    library.replace_declarations(design)
    used = {cell.type for _, module in instances_under(design, top_of(design))
            for cell in module.cells.values()}
    design = {name: module for name, module in design.items()
              if name in used or module is top_of(design)}
    modules = [module for module in design.values() if not module.is_box]
    for module in modules:
        tidy(module, design, sources.links)
        drop_unknown_comparisons(module)
        let_parts_start_below_zero(module)
    if not tools.options.no_verify:
        write_reference(tools, design)
    for module in modules:
        guard_memory_writes(module)
        rank_resets(module)
        hide_z_bits(module)
    write_design(tools.work / "mended.il", design)
    design = tools.design(["read_rtlil mended.il", "proc -noopt"], ELABORATED, warn=True)
    for module in design.values():
        reveal_z_bits(module)
    write_design(tools.work / ELABORATED, design)
    return design


def read_sources(sources: Sources, library: Library) -> Design:
    tools = sources.tools
    try:
        design, said = read_by_suffix(sources, library)
    except (YosysFailed, MisreadSources) as first:
        try:
            if not (sources.verilog and has_slang(tools)):
                raise
            design, said = read_with_slang(sources, library)
        except FlowError as second:
            for failure in dict.fromkeys((first, second)):
                if isinstance(failure, YosysFailed):
                    tools.explain(failure)
            raise first from None
        cause = first.last_words.strip() if isinstance(first, YosysFailed) else first
        tools.warn(f"read_slang read the sources, since the plain reader could not: {cause}")
    tools.pass_on(said)
    return design


def read_by_suffix(sources: Sources, library: Library) -> tuple[Design, str]:
    """Beside SystemVerilog files, one that is no valid Verilog may be SystemVerilog too."""
    try:
        modules = sources.outline()
        design, said = read_plainly(sources, modules, library)
    except YosysFailed:
        if len(sources.system_verilog) in (0, len(set(sources.verilog))):
            raise
        sources.system_verilog = set(sources.verilog)
        return read_by_suffix(sources, library)
    refuse_misreadings(sources.tools, design, modules)
    return design, said


def tidy(module: Module, design: Design, links: dict[str, str]) -> None:
    """Removes what differs between front ends, and what is no hardware."""
    for cell in list(module.cells.values()):
        if cell.type == "$buf":
            module.connections.append((cell.pin("Y"), cell.pin("A")))
        if cell.type in (*WITHOUT_HARDWARE, "$buf"):
            del module.cells[cell.name]
        elif cell.type in design and cell.name[0] == "$":
            # Yosys's writers would give the instance another name.
            module.rename_cell(cell, "\\instance")
    for wire in module.wires.values():
        # `hierarchy` has joined the drivers, and would do so again after the gates are mapped.
        for kind in ("\\wand", "\\wor"):
            wire.attributes.pop(kind, None)
    for attributes in (module.attributes, *(wire.attributes for wire in module.wires.values()),
                       *(cell.attributes for cell in module.cells.values())):
        for link, folder in links.items():
            if "\\src" in attributes:
                attributes["\\src"] = attributes["\\src"].replace(link, quoted(folder)[1:-1])
