"""The order of the steps, and how a run ends."""
import os
import shutil
import signal
import sys
import tempfile
from pathlib import Path

from .elaborate import elaborate
from .mapping import map_logic, remove_unused_wires
from .messages import PROGRAM, FlowError, say
from .options import Options, parse_command_line
from .output import NETLIST, describe_sites, publish, write_netlist
from .protect import Protection
from .rtlil import top_of
from .shift_registers import pack_shift_registers
from .synthesis import synthesize
from .tools import Tools
from .tristates import expose_tristates, release_outputs, switched_off_outputs
from .verify.compare import verify


def check_files(options: Options) -> None:
    output = options.output
    for source in options.sources:
        source.open("rb").close()
        if output.exists() and output.samefile(source):
            raise FlowError(f"{output}: the output would replace an input", 2)
    if output.exists() and not output.is_file():
        raise FlowError(f"{output}: the output must be a regular file")
    if not os.access(output.resolve().parent, os.W_OK):
        raise FlowError(f"{output}: its folder is missing or cannot be written")


def make_netlist(tools: Tools) -> str:
    """Leaves the netlist in the work folder, and returns its summary."""
    tools.check_mapper_options()
    protection = Protection(elaborate(tools))
    for module in protection.design.values():
        expose_tristates(module)
    switched_off = switched_off_outputs(top_of(protection.design))
    design = synthesize(tools, protection.design)
    top = top_of(design)
    release_outputs(top, switched_off)
    pack_shift_registers(top)
    outcome = map_logic(tools, design, protection)
    remove_unused_wires(top)
    design = protection.lift(design)
    summary = describe_sites(design, outcome, tools.options)
    write_netlist(tools, design)
    if tools.options.verify:
        verify(tools)
    return summary


def keep_files(work: Path, folder: Path, options: Options) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for file in filter(Path.is_file, work.iterdir()):
        copy = folder / file.name
        if copy.exists() and any(map(copy.samefile, options.sources)):
            raise FlowError(f"{copy}: --keep would replace an input", 2)
        shutil.copy(file, copy)


def run_flow(options: Options) -> None:
    check_files(options)
    with tempfile.TemporaryDirectory(prefix=f"{PROGRAM}-") as folder:
        work = Path(folder).resolve()
        try:
            summary = make_netlist(Tools(options, work))
        finally:
            if options.keep:
                keep_files(work, options.keep, options)
        publish(work / NETLIST, options.output)
    if not options.quiet:
        say(summary)


def main() -> int:
    options = parse_command_line(sys.argv[1:])
    # As an exception, the signal also ends the running tool and removes the work folder.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        run_flow(options)
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except (FlowError, OSError) as error:
        say(f"error: {error}")
        return error.status if isinstance(error, FlowError) else 1
    return 0
