"""Elaborates with Yosys's own readers.

Modules are elaborated only with the parameters of their instances, since the defaults may name a
file that does not exist. Black boxes are the exception: Yosys would drop their instances'
parameters.
"""
import re
from contextlib import suppress

from ..messages import FlowError, MisreadSources
from ..rtlil import Design, plain, write_text
from ..tools import READ_LIBRARY, YosysFailed
from .library import USER_BOX, Library
from .outline import Outline, Outlines, named_top, possible_tops
from .sources import Sources, script_path
from .z_bits import may_hold_z, restore_z_bits, show_z_bits

MAKE_BOXES_BLACK = "blackbox =A:whitebox"
RESULT = "read.il"


def read_plainly(sources: Sources, modules: Outlines, library: Library) -> tuple[Design, str]:
    """Returns the design, with its top marked, and Yosys's warnings."""
    tools = sources.tools
    top = choose_top(sources, modules)
    boxes = [name for name, outline in modules.items() if outline.is_box]
    uses_library = any(outline.instantiates - modules.keys() for outline in modules.values())
    parameters = tools.options.parameters
    for name in parameters.keys() - map(plain, modules[top].parameters):
        raise FlowError(f"the top module '{plain(top)}' has no parameter '{name}'")

    # Two modules that instantiate the top and the boxes keep those names out of the script.
    root = "dualmap_root"
    while any(name.startswith("\\" + root) for name in modules):
        root += "_"
    roots = tools.work / "roots.v"
    write_text(roots, wrapper(root, [top], parameters) + wrapper(f"{root}_of_boxes", boxes, {}))
    tools.user_terms[str(roots)] = "the sources"
    # Yosys unfolds an interface into ports only on a top module that it has not deferred.
    is_direct = modules[top].has_interface_port
    chosen = root if not is_direct else plain(top) + "".join(
        f" -chparam {name} {value}" for name, value in parameters.items())
    has_z = may_hold_z(modules)
    shown = tools.work / "read.v"
    design, said = sources.run(
        [*sources.commands("" if is_direct else "-defer"),
         f"read_verilog -defer {'-icells' * (top[0] == '$')} {script_path(roots)}",
         *[f"design -save sources; hierarchy -top {root}_of_boxes -purge_lib; {MAKE_BOXES_BLACK}; "
           f"setattr -mod -set {USER_BOX} 1 =A:blackbox; design -stash boxes; design -load sources"
           ] * bool(boxes),
         *[READ_LIBRARY] * uses_library,
         *(f"delete ={plain(name)}" for name in modules if uses_library and library.get(name)),
         *[f"design -copy-from boxes =A:{USER_BOX}"] * bool(boxes),
         f"hierarchy -check -top {chosen} -purge_lib",
         *show_z_bits(f'"{shown}"') * has_z], RESULT)
    log = sources.take_log(RESULT)
    if has_z:
        restore_z_bits(design, log, shown)
    found = top if is_direct else design.pop("\\" + root).cells["\\instance0"].type
    mark_top(design, found, top)
    check_ports(design, top, modules[top])
    return design, said


def wrapper(name: str, instantiated: list[str], parameters: dict[str, str]) -> str:
    values = ", ".join(f".\\{name} ({value})" for name, value in parameters.items())
    body = "".join(f"\\{plain(kind)} {f'#({values})' * bool(values)} instance{number}();\n"
                   for number, kind in enumerate(instantiated))
    return f"module {name}; wire not_empty;\n{body}endmodule\n"


def choose_top(sources: Sources, modules: Outlines) -> str:
    if sources.tools.options.top:
        return named_top(modules, sources.tools.options.top)
    candidates = possible_tops(modules)
    # This fails where a module cannot be elaborated with its defaults.
    with suppress(YosysFailed):
        if len(candidates) > 1:
            design, _ = sources.run([*sources.commands(""), "hierarchy -auto-top", "delete p:*",
                                     MAKE_BOXES_BLACK], "top.il")
            candidates += [name for name, module in design.items() if "\\top" in module.attributes
                           and name in modules and not modules[name].is_box]
    return candidates[-1]


def mark_top(design: Design, found: str, name: str) -> None:
    """With parameters, Yosys gives the module a name of its own."""
    swapped = {found: name, name: found}
    for module in design.values():
        module.attributes.pop("\\top", None)
        module.name = swapped.get(module.name, module.name)
        for cell in module.cells.values():
            cell.type = swapped.get(cell.type, cell.type)
    modules = list(design.values())
    design.clear()
    design.update({module.name: module for module in modules})
    design[name].attributes["\\top"] = "1"
    design[name].attributes.pop("\\hdlname", None)


def check_ports(design: Design, top: str, outline: Outline) -> None:
    ports = {name for port in design[top].ports
             for name in (port.name, re.sub(r"\..*", "", port.name))}
    for name in outline.ports:
        if name not in ports:
            raise MisreadSources(f"Yosys's reader loses the port '{plain(name)}' of '{plain(top)}'")
