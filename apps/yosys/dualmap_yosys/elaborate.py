"""The first step: the design as the sources give it, with its hierarchy, and not yet optimised.

Modules are elaborated only with the parameters of their instances, since the defaults may name a
file that does not exist. Black boxes are the exception: Yosys would drop their instances'
parameters.
"""
import re
from contextlib import suppress

from .messages import FlowError
from .rtlil import Design, Module, plain, quoted, read_design, read_text, write_design, write_text
from .sources import Outline, Sources, literal_pattern
from .tools import READ_LIBRARY, Tools, YosysFailed
from .yosys_json import restore_z_bits

ELABORATED = "elaborated.il"
USER_BOX = "\\dualmap_user_box"
MAKE_BOXES_BLACK = "blackbox =A:whitebox"


def elaborate(tools: Tools) -> Design:
    sources = Sources(tools)
    modules = sources.outline()
    top = choose_top(tools, sources, modules)
    boxes = [name for name, outline in modules.items() if outline.is_box]
    # The names of Xilinx's cells are all in capitals.
    library = (tools.design([READ_LIBRARY], "library.il")
               if any(re.fullmatch(r"\\[A-Z][A-Z0-9_]*", name) for name in modules) else {})
    uses_library = any(outline.instantiates - modules.keys() for outline in modules.values())

    # Two modules that instantiate the top and the boxes keep those names out of the script.
    root = "dualmap_root"
    while any(name.startswith("\\" + root) for name in modules):
        root += "_"
    roots = tools.work / "roots.v"
    write_text(roots, wrapper(root, [top]) + wrapper(f"{root}_of_boxes", boxes))
    tools.user_terms[str(roots)] = "the sources"
    result, log = tools.work / ELABORATED, tools.work / "elaborated.log"
    sources.read(
        "-defer",
        ["design -save sources", f"hierarchy -top {root}_of_boxes -purge_lib", MAKE_BOXES_BLACK,
         f"setattr -mod -set {USER_BOX} 1 =A:blackbox", "design -stash boxes",
         "design -load sources", *[READ_LIBRARY] * uses_library,
         *(f"delete ={plain(name)}" for name in modules if name in library and uses_library),
         *[f"design -copy-from boxes =A:{USER_BOX}"] * bool(boxes),
         f"hierarchy -check -top {root} -purge_lib", "proc -noopt", "json"],
        "-l", str(log), "-b", "rtlil", "-o", str(result), literal_pattern(str(roots)))

    design = read_design(result)
    restore_z_bits(design, read_text(log))
    log.unlink()
    top_module = design[design.pop("\\" + root).cells["\\instance0"].type]
    for name, module in design.items():
        module.attributes.pop("\\top", None)
        if module.is_box and name in library and declares(module, library[name]):
            design[name] = library[name]
        restore_paths(module, sources.links)
        # These have no hardware.
        module.cells = {name: cell for name, cell in module.cells.items() if cell.type not in (
            "$print", "$check", "$assert", "$assume", "$cover", "$live", "$fair")}
    top_module.attributes["\\top"] = "1"
    write_design(result, design)
    return design


def wrapper(name: str, instantiated: list[str]) -> str:
    body = "".join(f"{kind} instance{number}();\n" for number, kind in enumerate(instantiated))
    return f"module {name}; wire not_empty;\n{body}endmodule\n"


def choose_top(tools: Tools, sources: Sources, modules: dict[str, Outline]) -> str:
    wanted = tools.options.top
    if wanted:
        top = next((name for name in ("\\" + wanted, wanted) if name in modules), None)
        if not top:
            raise FlowError(f"the sources have no module '{wanted}'")
        if modules[top].is_box:
            raise FlowError(f"the top module '{wanted}' is empty or a black box")
        return top
    used = {kind for name, outline in modules.items() for kind in outline.instantiates - {name}}
    filled = [name for name, outline in modules.items() if not outline.is_box]
    candidates = ([name for name in filled if "top" in modules[name].flags]
                  or [name for name in filled if name not in used] or filled)
    if not candidates:
        raise FlowError("the sources have no top module")
    if len(candidates) == 1:
        return candidates[0]
    result = tools.work / "top.il"
    with suppress(YosysFailed):
        sources.read("", ["hierarchy -auto-top", "delete p:*", MAKE_BOXES_BLACK],
                     "-b", "rtlil", "-o", str(result), silent=True)
        for name, module in read_design(result).items():
            if "\\top" in module.attributes and name in filled:
                return name
    # Yosys could not elaborate every module with its defaults. Its rule is the deepest hierarchy.
    return max(reversed(candidates), key=lambda name: hierarchy_depth(name, modules))


def hierarchy_depth(top: str, modules: dict[str, Outline]) -> int:
    level, depth = {top}, 0
    while level and depth <= len(modules):
        level = {kind for name in level for kind in modules[name].instantiates if kind in modules}
        depth += 1
    return depth


def declares(box: Module, primitive: Module) -> bool:
    """Whether the box is only a declaration of the Xilinx cell whose name it has."""
    ports = {(port.name, port.direction, port.width, port.upto) for port in primitive.ports}
    return all((port.name, port.direction, port.width, port.upto) in ports for port in box.ports)


def restore_paths(module: Module, links: dict[str, str]) -> None:
    for link, folder in links.items():
        for attributes in (module.attributes, *(wire.attributes for wire in module.wires.values()),
                           *(cell.attributes for cell in module.cells.values())):
            if "\\src" in attributes:
                attributes["\\src"] = attributes["\\src"].replace(link, quoted(folder)[1:-1])
