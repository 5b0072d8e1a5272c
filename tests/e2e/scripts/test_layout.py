""".ci/check_layout.py on a small sound tree, with one fault planted at a time."""
import sys

from support import ROOT, DualmapTest

SOUND_TREE = {
    "lib/base/bits.hpp": '#include <sys/types.h>\n#include "dualmap/error.hpp"\n',
    "lib/map/cuts/cut.hpp": "namespace dualmap::inline DUALMAP_WIDTH {}\n",
    "lib/timing/timer.hpp": '#include "base/bits.hpp"\n#include "generated.inc"\n',
    "lib/io/blif/reader.hpp": '#include "io/text/lines.hpp"\n#include "io/blif/words.hpp"\n',
    "lib/io/read.hpp": '#include "io/blif/reader.hpp"\n// #include "flow/flow.hpp"\n',
    "README.md": "[Use](docs/use.md#the---fast-option) [web](https://example.org/) `[a](b)`\n",
    "docs/use.md": "## The `--fast` option\n[up](../README.md)\n```sh\n# comment [a](b)\n```\n",
}


class LayoutTest(DualmapTest):
    def setUp(self) -> None:
        super().setUp()
        for name, text in SOUND_TREE.items():
            self.plant(name, text)

    def plant(self, name: str, text: str = "") -> None:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        self.write(name, text.encode())

    def faults(self, status: int = 1) -> list[str]:
        done = self.run_program(sys.executable, ROOT / ".ci/check_layout.py", ".", status=status)
        return done.stderr.decode().splitlines()

    def assert_caught(self, name: str, text: str, message: str) -> None:
        with self.subTest(name=name, text=text[:40]):
            self.plant(name, text)
            try:
                (fault,) = self.faults()
            finally:
                (self.folder / name).unlink()
            self.assertIn(message, fault)

    def test_a_folder_holds_thirty_files_unless_it_holds_data(self) -> None:
        crowded = ["lib/match", "apps", "bench/driver", "tests/unit/io"]
        for number in range(30):
            for folder in [*crowded, "tests/cases/accept"]:
                self.plant(f"{folder}/{number}.cpp")
        self.plant("tests/cases/accept/more.blif")
        self.assertEqual(self.faults(status=0), [])
        for folder in crowded:
            self.assert_caught(f"{folder}/more.cpp", "", f"{folder}: 31 files")

    def test_two_headers_define_no_type_of_one_name(self) -> None:
        definition = "\nnamespace dualmap {\nstruct Case {};\n}\n"
        self.plant("lib/base/case.hpp", definition)
        self.plant("lib/logic/own.hpp", definition.replace("dualmap", "dualmap::own"))
        self.assertEqual(self.faults(status=0), [])
        self.assert_caught("lib/logic/case.hpp", definition, "lib/base/case.hpp defines Case too")

    def test_includes_point_to_earlier_rows(self) -> None:
        for folder, header, message in [
                ("base", '"logic/truth.hpp"', "lib/base/new.cpp:2: base includes logic"),
                ("check", '"map/a.hpp"', "check includes map"),
                ("io/blif", '"io/read.hpp"', "io/blif includes io,"),
                ("base", '"../timing/timer.hpp"', "base includes timing"),
                ("base", "<timing/timer.hpp>", "base includes timing")]:
            self.assert_caught(f"lib/{folder}/new.cpp", f"\n#include {header}\n", message)

    def test_the_kernels_alone_are_in_the_namespace_of_their_width(self) -> None:
        self.assert_caught("lib/map/cuts/new.hpp", "", "lib/map/cuts/new.hpp: needs")
        self.assert_caught("lib/flow/new.hpp", SOUND_TREE["lib/map/cuts/cut.hpp"],
                           "lib/flow/new.hpp: is no kernel")

    def test_the_checkers_do_not_use_the_rules_of_the_mapper(self) -> None:
        for checker in ("check", "proof"):
            for folder in ("target", "timing"):
                self.assert_caught(f"lib/{checker}/new.cpp", f'#include "{folder}/a.hpp"\n',
                                   f"use the mapper's rules, but includes {folder}")

    def test_an_unknown_folder_is_a_fault(self) -> None:
        for name in ("lib/misc/new.cpp", "lib/match/inner/new.cpp", "lib/new.cpp"):
            self.assert_caught(name, "", f"{name}: its folder is in no row")
        self.assert_caught("lib/api/new.cpp", '#include "misc/a.hpp"\n', "unknown folder misc")

    def test_the_manual_holds_thirteen_thousand_words(self) -> None:
        self.plant("README.md", "word " * 12998)
        self.plant("docs/use.md", "|two|words|\n| --- | 1.5 |\n")
        self.assertEqual(self.faults(status=0), [])
        self.assert_caught("docs/more.md", "more\n", "13001 words")

    def test_links_lead_somewhere(self) -> None:
        self.assert_caught("docs/new.md", "[a](gone.md)", "gone.md leads to no file")
        self.assert_caught("docs/new.md", "![a](img/gone.svg)", "gone.svg leads to no file")
        self.assert_caught("docs/new.md", "[a](use.md#comment-ab)", "leads to no heading")
        self.assert_caught("docs/new.md", "# Here\n[a](#there)", "#there leads to no heading")
