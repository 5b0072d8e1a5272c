"""The installed product, and the library as other projects use it."""
import os
import re
import shutil
import subprocess
import unittest

import circuits
from support import DUALMAP, ROOT, DualmapTest, parse_netlist

BUILD = DUALMAP.parents[1]
ADDER = circuits.adder(8)
COMPLETE = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
            '_dualmap "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')


@unittest.skipUnless((BUILD / "CPackConfig.cmake").exists(), "not in a build folder")
class PackageTest(DualmapTest):
    def setUp(self):
        super().setUp()
        self.write("in.aig", ADDER.encode("aig"))
        self.write("golden.blif", ADDER.encode("blif"))

    def install(self):
        self.run_program("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        return (self.folder / "first").rename(self.folder / "moved")

    def configure_outside_program(self, *options):
        self.run_program("cmake", "-S", ROOT / "tests/package", "-B", "outside", *options)

    def fetch_into_outside_program(self):
        # A repository of the files as they are now, whatever the state of the checkout.
        git = ["git", "--git-dir", self.folder / "source.git", "-C", ROOT, "--work-tree", ROOT]
        self.run_program("git", "init", "--bare", "--initial-branch", "main", "source.git")
        self.run_program(*git, "add", "CMakeLists.txt", "arch", "cmake", "include", "lib")
        self.run_program(*git, "-c", "user.name=test", "-c", "user.email=test@example.invalid",
                         "commit", "--no-gpg-sign", "--no-verify", "--message", "Snapshot")
        self.configure_outside_program(
            f"-DREPOSITORY={(self.folder / 'source.git').as_uri()}", "-DCMAKE_CXX_FLAGS=-O0",
            "-DCMAKE_DISABLE_FIND_PACKAGE_CLI11=ON")

    def assert_outside_program_maps(self):
        # Without run_program's time limit: this may compile the whole library on a busy machine.
        built = subprocess.run(["cmake", "--build", "outside", "--parallel", "2"], cwd=self.folder,
                               capture_output=True, text=True)
        self.assertEqual(built.returncode, 0, built.stdout + built.stderr)
        said = self.run_program("outside/outside").stdout.decode()
        self.assertEqual(said, f"{parse_netlist(self.read('out.blif').decode()).sites} sites\n")
        self.assert_equivalent("golden.blif", "out.blif")

    def test_find_package(self):
        self.configure_outside_program(f"-DCMAKE_PREFIX_PATH={self.install()}")
        self.assert_outside_program_maps()

    def test_a_subproject_adds_only_the_library(self):
        self.fetch_into_outside_program()
        targets = self.run_program("cmake", "--build", "outside", "--target", "help").stdout
        self.assertRegex(targets.decode(), r"\bdualmap\b")
        self.assertNotRegex(targets.decode(), "dualmap_cli|dualmap_yosys|unit_tests|man_page")

    @unittest.skipUnless(os.environ.get("DUALMAP_REBUILD"), "compiles the library once more")
    def test_a_subproject_builds_and_maps(self):
        self.fetch_into_outside_program()
        self.assert_outside_program_maps()

    @unittest.skipUnless(shutil.which("dpkg-deb"), "not a Debian system")
    def test_the_debian_package_maps_a_circuit(self):
        self.run_program("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        [package] = self.folder.glob("dualmap_*.deb")
        self.run_program("dpkg-deb", "-x", package, "root")
        self.run_program("root/usr/bin/dualmap", "in.aig", "-o", "out.blif",
                         "-a", "root/usr/share/dualmap/arch/versal.toml")
        self.assert_equivalent("golden.blif", "out.blif")
        self.run_program("root/usr/bin/dualmap-abc9", "--version")
        control = self.run_program("dpkg-deb", "--field", package).stdout.decode()
        self.assertRegex(control, "Suggests: yosys")
        if b"libfmt.so" in self.read("root/usr/bin/dualmap"):
            self.assertRegex(control, "Depends: .*libfmt")

    def test_the_man_page_and_completion_follow_the_help(self):
        share = self.install() / "share"
        page = (share / "man/man1/dualmap.1").read_text().replace("\\-", "-")

        def complete(*words):
            script = share / "bash-completion/completions/dualmap"
            return self.run_program("bash", "-c", COMPLETE, script, DUALMAP,
                                    *words).stdout.decode().split()

        for command in [[], ["check"]]:
            text = self.dualmap(*command, "--help").stdout.decode()
            options = re.findall(r"^  (-\S+)", text, re.MULTILINE)
            self.assertCountEqual(complete(*command, "-"), ",".join(options).split(","))
            for option in options:
                self.assertIn(f".TP\n.B {option}", page)
        self.assertEqual(complete("--method", "p"), ["paper", "post-pack"])
        self.assertEqual(complete("-a", "ultra"), ["ultrascale+"])
        self.assertEqual(complete("-o", "gol"), ["golden.blif"])
