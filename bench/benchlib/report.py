"""Results as Markdown and as TSV."""
from collections import Counter
from collections.abc import Iterable, Sequence

from . import summary
from .reference import BASELINES, Reference
from .suite import Outcome
from .summary import Ratio, Series
from .tools import Result

Columns = dict[str, list[str]]
MISSING = "-"


def format_tsv(results: Iterable[Result], reference: Reference) -> str:
    """A row for each run."""
    rows: list[list[object]] = [[
        "circuit", "architecture", "tool", "sites", "luts", "pairs", "depth", "seconds",
        "megabytes", "check", "reference_depth", *BASELINES, "proof_seconds"]]
    for run in results:
        baselines = [reference.sites(run, name) if run.limits else None for name in BASELINES]
        seconds = f"{run.seconds:.4f}" if run.timed else None
        proof = None if run.proof_seconds is None else f"{run.proof_seconds:.2f}"
        rows.append([run.circuit, run.architecture, run.tool, run.sites, run.luts, run.pairs,
                     run.depth, seconds, f"{run.megabytes:.1f}", run.check,
                     reference.depth(run), *baselines, proof])
    return "".join("\t".join(_cell(value, "") for value in row) + "\n" for row in rows)


def format_summary(outcome: Outcome, reference: Reference) -> str:
    """The tables over the whole suite, without those by circuit."""
    by_architecture, peers = _split_peers(outcome)
    blocks = []
    for architecture, tools in by_architecture.items():
        blocks += [f"For `{architecture}`:", format_table(summary_columns(tools, peers, reference))]
    if peers:
        blocks += ["ABC, without pairing:", format_table(summary_columns(peers, {}, None))]
    return "\n\n".join(blocks)


def _split_peers(outcome: Outcome) -> tuple[dict[str, dict[str, Series]], dict[str, Series]]:
    by_architecture: dict[str, dict[str, Series]] = {}
    for (architecture, tool), series in summary.group_series(outcome.results).items():
        by_architecture.setdefault(architecture, {})[tool] = series
    peers = by_architecture.pop("", {})
    return by_architecture, peers


def format_markdown(outcome: Outcome, reference: Reference) -> str:
    by_architecture, peers = _split_peers(outcome)
    blocks = []
    for architecture, tools in by_architecture.items():
        blocks += [f"## {architecture}", format_table(summary_columns(tools, peers, reference)),
                   format_table(_circuit_columns(tools, "sites", reference))]
        blocks += _bullets("Behind the reference:", _regression_lines(tools, reference))
    if peers:
        blocks += ["## ABC, without pairing", format_table(summary_columns(peers, {}, None)),
                   format_table(_circuit_columns(peers, "LUTs", None))]
    blocks += _bullets("Out of time:", outcome.timeouts)
    blocks += _bullets("**Failed:**", [" ".join(text.split()) for text in outcome.failures])
    return "\n\n".join(blocks) + "\n"


def summary_columns(tools: dict[str, Series], peers: dict[str, Series],
                    reference: Reference | None) -> Columns:
    figures = {tool: _summarize(series, peers, reference) for tool, series in tools.items()}
    labels = list(dict.fromkeys(label for column in figures.values() for label in column))
    return {"Whole suite": labels} | {
        tool: [column.get(label, MISSING) for label in labels] for tool, column in figures.items()}


def _summarize(series: Series, peers: dict[str, Series],
               reference: Reference | None) -> dict[str, str]:
    runs = series.values()
    figures = {"Circuits": str(len(runs)),
               "Total sites": str(sum(run.sites for run in runs)),
               "Total time (s)": f"{sum(run.seconds for run in runs):.2f}",
               "Peak memory (MB)": f"{max(run.megabytes for run in runs):.0f}"}
    checks = Counter(run.check for run in runs if run.check)
    if checks:
        figures["Checked (proved)"] = f"{checks.total()} ({checks['proved']})"
    if proofs := [run.proof_seconds for run in runs if run.proof_seconds is not None]:
        figures["Slowest proof (s)"] = f"{max(proofs):.2f}"

    ratios: dict[str, Ratio | None] = {}
    if reference:
        for baseline in BASELINES:
            ratios[f"Sites / {baseline}"] = summary.sites_to_baseline(series, reference, baseline)
        ratios["Depth / reference"] = summary.depth_to_reference(series, reference)
    for name, peer in peers.items():
        ratios[f"Sites / {name}"] = summary.mean_to_peer(series, peer, "sites")
        ratios[f"Depth / {name}"] = summary.mean_to_peer(series, peer, "depth")
        ratios[f"Total time / {name}"] = summary.total_time_to_peer(series, peer)
    for label, ratio in ratios.items():
        if ratio:
            coverage = "" if ratio.circuits == len(runs) else f" (on {ratio.circuits})"
            figures[label] = f"{ratio.value:.3f}{coverage}"
    return figures


def _circuit_columns(tools: dict[str, Series], unit: str, reference: Reference | None) -> Columns:
    any_run = {name: run for series in tools.values() for name, run in series.items()}
    names = sorted(any_run)
    columns = {"Circuit": names}
    if reference:
        known = {"ref. depth": [reference.depth(any_run[name]) for name in names]}
        for baseline in BASELINES:
            known[baseline] = [reference.sites(any_run[name], baseline) for name in names]
        columns |= {title: [_cell(value) for value in values]
                    for title, values in known.items() if any(values)}
    formats = {unit: "{0.sites}", "depth": "{0.depth}", "s": "{0.seconds:.2f}",
               "MB": "{0.megabytes:.0f}"}
    for tool, series in tools.items():
        for title, pattern in formats.items():
            columns[f"{tool} {title}"] = [
                pattern.format(series[name]) if name in series else MISSING for name in names]
    return columns


def _regression_lines(tools: dict[str, Series], reference: Reference) -> list[str]:
    lines = []
    for tool, series in tools.items():
        behind = [f"{name} {flag}" for name, run in series.items()
                  for flag in summary.regressions(run, reference)]
        if behind:
            lines.append(f"{tool}: {', '.join(behind)}")
    return lines


def _cell(value: object, missing: str = MISSING) -> str:
    return missing if value is None else str(value)


def _bullets(title: str, lines: Sequence[str]) -> list[str]:
    return [title, "\n".join(f"- {line}" for line in lines)] if lines else []


def format_table(columns: Columns) -> str:
    return format_rows(list(columns), zip(*columns.values()))


def format_rows(titles: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    rule = ["---"] + ["---:"] * (len(titles) - 1)
    return "\n".join(f"| {' | '.join(row)} |" for row in [titles, rule, *rows])
