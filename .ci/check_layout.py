#!/usr/bin/env python3
"""Checks the shape of the tree: folder sizes, the direction of includes, and the manual.

    .ci/check_layout.py [ROOT]

Prints each fault, and exits with 1 if there is any.
"""
import os
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote

# A folder of lib/ includes only itself, the public headers and the folders of earlier rows.
ROWS = [
    ["base"],
    ["logic"],
    ["network"],
    ["target"],
    ["bdd", "sat", "timing", "io/text", "io/netlist"],
    ["io/aiger", "io/blif", "io/verilog", "io/architecture", "io/rtlil"],
    ["io", "io/abc9"],
    ["proof", "simulation"],
    ["check", "match", "latches"],
    ["match/lut6_2", "map", "rewire"],
    ["map/cuts"],
    ["map/cover"],
    ["map/anneal"],
    ["map/passes", "restructure/xag"],
    ["restructure", "restructure/collapse"],
    ["search"],
    ["flow"],
    ["datapath"],
    ["datapath/words"],
    ["datapath/choices", "datapath/parity"],
    ["forms"],
    ["api", "abc9"],
]
ROW_OF = {folder: index for index, row in enumerate(ROWS) for folder in row}
# A checker that shared the mapper's rules would share its faults.
CHECKERS = {"check", "proof", "simulation"}
HIDDEN_FROM_CHECKERS = {"target", "timing"}
WIDTH_NAMESPACE = "namespace dualmap::inline DUALMAP_WIDTH"

SOURCE_TREES = ["lib", "apps", "bench", "tests"]
DATA_TREE = "tests/cases"
MAX_FILES = 30
MAX_WORDS = 13000

INCLUDE = re.compile(r'\s*#\s*include\s*(["<])([^">]+)')
TYPE = re.compile(r"^(?:struct|class|enum class|enum) (\w+)[^;<]*?\{", re.M)
FENCED_CODE = re.compile(r"^```.*?^```", re.M | re.S)
INLINE_CODE = re.compile(r"`[^`\n]*`")
LINK = re.compile(r"\]\(([^)\s]+)[^)]*\)")
HEADING = re.compile(r"^#+ +(.*)", re.M)


def files_under(tree: Path) -> list[Path]:
    return sorted(path for path in tree.rglob("*") if path.is_file() and not any(
        part == "__pycache__" or part.startswith(".") for part in path.relative_to(tree).parts))


def crowded_folders(root: Path) -> Iterator[str]:
    sizes = Counter(path.parent.relative_to(root)
                    for tree in SOURCE_TREES for path in files_under(root / tree))
    for folder, size in sizes.items():
        if size > MAX_FILES and Path(DATA_TREE) not in folder.parents:
            yield f"{folder}: {size} files, but the limit is {MAX_FILES}"


def included_folder(lib: Path, source: Path, line: str) -> str | None:
    """Relative to lib/. None unless the line includes a header that belongs to a folder."""
    if not (include := INCLUDE.match(line)):
        return None
    quoted, name = include[1] == '"', include[2]
    if quoted and (source.parent / name).exists():
        return os.path.relpath((source.parent / name).parent, lib)
    if name == "dualmap/dualmap.hpp":  # The other public headers hold plain types.
        return "api"
    if name.startswith("dualmap/") or "/" not in name:  # Public, standard or generated.
        return None
    return os.path.relpath((lib / name).parent, lib) if quoted or (lib / name).exists() else None


def include_fault(folder: str, included: str) -> str | None:
    if included not in ROW_OF:
        return f"includes the unknown folder {included}"
    if folder in CHECKERS and included in HIDDEN_FROM_CHECKERS:
        return f"{folder} must not use the mapper's rules, but includes {included}"
    if included != folder and ROW_OF[included] >= ROW_OF[folder]:
        return f"{folder} includes {included}, which is not in an earlier row"
    return None


def wrong_includes(root: Path) -> Iterator[str]:
    lib = root / "lib"
    for source in files_under(lib):
        folder, place = source.parent.relative_to(lib).as_posix(), source.relative_to(root)
        if folder not in ROW_OF:
            yield f"{place}: its folder is in no row of .ci/check_layout.py"
            continue
        for number, line in enumerate(source.read_text("utf-8").splitlines(), 1):
            included = included_folder(lib, source, line)
            if included and (fault := include_fault(folder, included)):
                yield f"{place}:{number}: {fault}"


def mixed_widths(root: Path) -> Iterator[str]:
    """The folders below lib/map are compiled twice, and each copy needs names of its own."""
    for source in files_under(root / "lib"):
        is_kernel = source.parent.parent == root / "lib/map"
        if is_kernel != (WIDTH_NAMESPACE in source.read_text("utf-8")):
            need = "needs" if is_kernel else "is no kernel, and must not use"
            yield f"{source.relative_to(root)}: {need} `{WIDTH_NAMESPACE}`"


def repeated_types(root: Path) -> Iterator[str]:
    """The linker would silently take one's templates for the other's."""
    homes: dict[str, Path] = {}
    for header in files_under(root / "lib"):
        text = header.read_text("utf-8")
        if header.suffix != ".hpp" or "\nnamespace dualmap {" not in text:
            continue
        for name in TYPE.findall(text):
            if (home := homes.setdefault(name, header)) != header:
                yield f"{header.relative_to(root)}: {home.relative_to(root)} defines {name} too"


def manual_pages(root: Path) -> list[Path]:
    return [root / "README.md", *sorted(root.glob("docs/*.md"))]


def long_manual(root: Path) -> Iterator[str]:
    """A word holds a letter, so figures and the rules of tables are free."""
    text = "".join(page.read_text("utf-8") for page in manual_pages(root))
    words = sum(1 for word in re.split(r"[ \t|\n]", text) if re.search("[A-Za-z]", word))
    if words > MAX_WORDS:
        yield f"README.md and docs/*.md: {words} words, but the limit is {MAX_WORDS}"


def without_code_blocks(page: Path) -> str:
    return FENCED_CODE.sub("", page.read_text("utf-8"))


def anchors(page: Path) -> set[str]:
    """As GitHub derives them from the headings."""
    titles = Counter(re.sub(r"[^\w\- ]", "", title.strip().lower()).replace(" ", "-")
                     for title in HEADING.findall(without_code_blocks(page)))
    return {f"{title}-{repeat}" if repeat else title
            for title, count in titles.items() for repeat in range(count)}


def broken_links(root: Path) -> Iterator[str]:
    for page in manual_pages(root):
        for link in LINK.findall(INLINE_CODE.sub("", without_code_blocks(page))):
            if re.match(r"[a-z]+:", link):
                continue
            name, _, anchor = unquote(link).partition("#")
            target = page.parent / name if name else page
            if not target.exists():
                yield f"{page.relative_to(root)}: the link {link} leads to no file"
            elif anchor and target.suffix == ".md" and anchor not in anchors(target):
                yield f"{page.relative_to(root)}: the link {link} leads to no heading"


def main(arguments: list[str]) -> int:
    root = Path(arguments[0]).resolve() if arguments else Path(__file__).resolve().parents[1]
    checks = (crowded_folders, wrong_includes, mixed_widths, repeated_types, long_manual,
              broken_links)
    faults = [fault for check in checks for fault in check(root)]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
