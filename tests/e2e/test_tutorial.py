"""Runs the commands of docs/tutorial.md, and compares what they print with what the page shows."""
import re
import shlex
import shutil

from support import DUALMAP, ROOT, DualmapTest

CONSOLE = re.compile(r"^```console\n(.*?)^```", re.M | re.S)
SECONDS = re.compile(r"\d+\.\d+ s\b")


def list_steps(page: str) -> list[tuple[str, str]]:
    """Each command after a `$`, with the lines below it."""
    steps = re.split(r"^\$ ", "".join(CONSOLE.findall(page)), flags=re.M)[1:]
    return [(command, shown) for command, _, shown in (step.partition("\n") for step in steps)]


class TutorialTest(DualmapTest):
    def test_each_command_prints_what_the_page_shows(self) -> None:
        page = (ROOT / "docs/tutorial.md").read_text()
        steps = list_steps(page)
        self.assertGreater(len(steps), 0)
        self.assertEqual(len(steps), page.count("\n$ "), "a command is in no console block")
        shutil.copytree(ROOT / "bench/circuits", self.folder / "bench/circuits")
        (self.folder / "build").mkdir()
        for command, shown in steps:
            with self.subTest(command):
                program, *arguments = shlex.split(command)
                done = self.run_program(DUALMAP if program == "dualmap" else program, *arguments,
                                        status=1 if "error:" in shown else 0)
                printed = (done.stdout + done.stderr).decode()
                self.assertEqual(SECONDS.sub("TIME", printed), SECONDS.sub("TIME", shown))
