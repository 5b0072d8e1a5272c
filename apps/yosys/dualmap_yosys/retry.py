"""Repeats synthesis with fewer inferences until the netlist is right."""
from typing import Optional

from .attempt import Attempt, attempt
from .elaborate import elaborate
from .messages import FlowError
from .rtlil import place_of, plain
from .synthesis.cautions import explain, in_order
from .tools import Tools
from .verify.compare import report


def make_right_netlist(tools: Tools) -> str:
    """Leaves the netlist in the work folder, and returns its summary."""
    latest = attempt(tools, frozenset(), elaborate(tools))
    while latest.has_failed:
        better = improve(tools, latest)
        if not better:
            raise give_up(tools, latest)
        latest = better
    tools.pass_on(latest.said)
    for caution in in_order(latest.cautions):
        if text := explain(caution, latest.cautions):
            place = place_of(latest.subjects.get(caution.subject, {}))
            tools.warn(f"{place}: {text}" if caution.subject else text)
    if not tools.options.no_verify:
        report(tools, latest.verdict)
    return latest.summary


def give_up(tools: Tools, failed: Attempt) -> FlowError:
    if not failed.abort:
        tools.pass_on(failed.said)
        return FlowError(f"verification failed: {failed.verdict.fault}")
    tools.explain(failed.abort)
    for name, attributes in failed.subjects.items():
        if failed.abort.finds_no_cell_for(name):
            return FlowError(f"{place_of(attributes)}: Yosys has no Xilinx cell for the ports of "
                             f"the memory '{plain(name)}'")
    return failed.abort


def improve(tools: Tools, failed: Attempt) -> Optional[Attempt]:
    """A remedy stays only if it cures the first symptom, so innocent parts keep their cells."""
    for cautions in dict.fromkeys(failed.cautions | remedy for remedy in failed.remedies):
        if cautions != failed.cautions:
            trial = attempt(tools, cautions)
            if not trial.has_failed or has_progressed(failed, trial):
                return trial
    return None


def has_progressed(before: Attempt, after: Attempt) -> bool:
    if before.abort:
        return not after.abort or after.abort.comes_after(before.abort)
    if after.abort or not after.verdict.wrong_outputs:
        return False
    first = min(before.verdict.wrong_outputs, key=lambda place: place.step, default=None)
    return (first not in after.verdict.wrong_outputs
            or after.verdict.depends_on_start < before.verdict.depends_on_start)
