"""Installs and builds what a script needs, through .ci/setup.sh."""
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def install(*packages: str) -> None:
    _run_setup('install_missing "$@"', *packages)


def build(*targets: str) -> Path:
    """Builds in $BUILD_DIR or build/, and returns the folder that holds the programs."""
    folder = Path(os.environ.get("BUILD_DIR", ROOT / "build")).resolve()
    _run_setup('install_build_packages catch2; configure "$1" -DBUILD_TESTING=ON; '
               'build "$1" --target "${@:2}"', str(folder), *targets)
    return folder / "bin"


def _run_setup(commands: str, *arguments: str) -> None:
    subprocess.run(["bash", "-ec", f'source "$0"; {commands}', str(ROOT / ".ci/setup.sh"),
                    *arguments], check=True, stdout=sys.stderr)
