#!/usr/bin/env python3
"""Takes generated Verilog designs through dualmap-yosys, and judges them with Icarus Verilog.

    bench/generated.py --seeds 0:1000 --keep failures --shrink -- --lut6-2
    bench/generated.py --print 17
    bench/generated.py mine.v

Prints a line for each design that is not plainly right, then the counts. Exits with 1 if a netlist
is wrong or cannot be judged. The Yosys on PATH is used, and options after -- go to the program.

    right (with a warning)  Every output bit that the source gives as 0 or 1 matches.
    refused                 dualmap-yosys exited with 1.
    crashed                 It gave another status or a traceback, or hung.
    wrong with status 0     A known bit differs or is x, a port is missing, or a pin has the wrong
                            width.
    not judged              Icarus cannot run the source, no output is ever known, or a cell has no
                            model.

The cell models are Yosys's, plus our own of RAMB18E1 and RAMB36E1; UltraScale's block RAMs and DSPs
have none. Initial values that the netlist leaves unknown are 0. The stimulus goes by port names:
`clk` or `clock` marks a clock, resets such as `rst` are seldom active, and ports with `addr` favour
a few words.

--shrink simplifies a failing seed's design for as long as the failure stays the same. It cannot
shrink a file.
"""
import argparse
import os
import shutil
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Optional, Union

from generated_rtl.generator import design
from generated_rtl.judge import Flow, Outcome, Verdict
from generated_rtl.shrinker import TRIALS, shrink

PROGRAM = Path(__file__).resolve().parents[1] / "build/bin/dualmap-yosys"
FAILURES = (Verdict.REFUSED, Verdict.CRASHED, Verdict.WRONG)


def seed_range(text: str) -> range:
    first, colon, end = text.partition(":")
    return range(int(first), int(end) if colon else int(first) + 1)


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_arguments(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("files", type=Path, nargs="*", metavar="FILE", help="Verilog with the top module `top`")
    add("--seeds", type=seed_range, default=range(0), metavar="FIRST[:END]",
        help="the designs to generate, without END itself")
    add("--print", type=int, metavar="SEED", help="only print this design")
    add("--program", default=str(PROGRAM), help="default: build/bin/dualmap-yosys")
    add("--jobs", type=positive, default=os.cpu_count(), metavar="N", help="default: one a core")
    add("--keep", type=Path, metavar="FOLDER", help="gets each generated design that has a line")
    add("--shrink", action="store_true",
        help="reduce each generated design that fails; print it, unless --keep takes it")
    add("--trials", type=positive, default=TRIALS, metavar="N",
        help=f"the most runs for shrinking one design (default: {TRIALS})")
    end = words.index("--") if "--" in words else len(words)
    args = parser.parse_args(words[:end])
    args.options = words[end + 1:]
    if args.print is None and not args.seeds and not args.files:
        parser.error("give --seeds, --print or a file")
    return args


def examine(flow: Flow, keep: Optional[Path], trials: int,
            case: Union[int, Path]) -> tuple[Outcome, str]:
    """The outcome for a seed or a file, and what to print. Without trials nothing shrinks."""
    if isinstance(case, Path):
        outcome = flow.judge(case)
        return outcome, f"{case}: {outcome}"
    text = design(case)
    outcome = flow.judge_text(text)
    report = f"seed {case}: {outcome}"
    if keep and outcome.verdict != Verdict.RIGHT:
        (keep / f"seed_{case}.v").write_text(f"// Seed {case}: {outcome}\n{text}")
    if trials and outcome.verdict in FAILURES:
        small = shrink(case, outcome, flow.judge_text, trials)
        if keep:
            (keep / f"seed_{case}_shrunk.v").write_text(small)
        else:
            report += f"\n{small}"
    return outcome, report


def main(words: list[str]) -> int:
    args = parse_arguments(words)
    if args.print is not None:
        print(design(args.print), end="")
        return 0
    for program in (args.program, "yosys", "iverilog", "vvp"):
        if not shutil.which(program):
            raise FileNotFoundError(f"cannot find the program {program}")
    for file in args.files:
        if not file.is_file():
            raise FileNotFoundError(f"cannot find the file {file}")
    if args.keep:
        args.keep.mkdir(parents=True, exist_ok=True)
    flow = Flow(os.path.abspath(shutil.which(args.program) or ""), args.options)
    counts: Counter[Verdict] = Counter()
    job = partial(examine, flow, args.keep, args.trials if args.shrink else 0)
    with ThreadPoolExecutor(args.jobs) as pool:
        for outcome, report in pool.map(job, [*args.files, *args.seeds]):
            counts[outcome.verdict] += 1
            if outcome.verdict != Verdict.RIGHT:
                print(report, flush=True)
    print(f"{sum(counts.values())} designs: "
          + ", ".join(f"{counts[verdict]} {verdict.value}" for verdict in Verdict))
    return 1 if counts[Verdict.WRONG] or counts[Verdict.UNJUDGED] else 0


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except OSError as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit("stopped")
