"""The order of the steps, and how a run ends."""
import os
import shutil
import signal
import sys
import tempfile
from pathlib import Path

from .messages import PROGRAM, FlowError, say
from .options import Options, parse_command_line
from .output import NETLIST, publish
from .pairing.pair import pair_netlist
from .retry import make_right_netlist
from .tools import Tools

# Generated Verilog may chain thousands of `else if` or operators.
DEEPEST_NESTING = 15000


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
        tools = Tools(options, work)
        try:
            tools.check_mapper_options()
            summary = pair_netlist(tools) if options.pair else make_right_netlist(tools)
        finally:
            if options.keep:
                keep_files(work, options.keep, options)
        publish(work / NETLIST, options.output)
    if not options.quiet:
        for line in summary.split("\n"):
            say(line)


def main() -> int:
    options = parse_command_line(sys.argv[1:])
    # As an exception, the signal also ends the running tool and removes the work folder.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    sys.setrecursionlimit(DEEPEST_NESTING)
    try:
        run_flow(options)
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except (FlowError, OSError) as error:
        say(f"error: {error}")
        return error.status if isinstance(error, FlowError) else 1
    return 0
