"""Outputs appear whole or not at all, and never replace an input."""
import os
import resource
import signal
import subprocess
import time
import unittest

import circuits
from support import DUALMAP, DualmapTest


class OutputSafetyTest(DualmapTest):
    def setUp(self):
        super().setUp()
        self.design = circuits.adder(32).encode("blif")
        self.source = self.write("in.blif", self.design)
        self.netlist = self.dualmap(self.source).stdout
        self.write("out.blif", b"precious")

    def start(self, *arguments, **how):
        process = subprocess.Popen([DUALMAP, *arguments], cwd=self.folder, stderr=subprocess.PIPE,
                                   **how)
        self.addCleanup(process.kill)
        return process

    def finish(self, process, status):
        errors = process.communicate(timeout=300)[1]
        self.assertEqual(process.returncode, status, errors)
        return errors

    def shell(self, script, status=0):
        return self.run_program("sh", "-c", script, DUALMAP, status=status)

    def assert_untouched(self, *others):
        self.assertEqual(self.read("out.blif"), b"precious")
        self.assertEqual(self.read("in.blif"), self.design)
        self.assertEqual(set(os.listdir(self.folder)), {"in.blif", "out.blif", *others})

    def test_a_file_size_limit(self):
        process = self.start(self.source, "-o", "out.blif", "--stats", "stats.json",
                             preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)))
        self.assertIn(b"out.blif: cannot write", self.finish(process, 1))
        self.assert_untouched()

    def test_a_full_disk_under_either_output_keeps_the_other(self):
        for full, other in [("-o", "--stats"), ("--stats", "-o")]:
            done = self.dualmap(self.source, full, "/dev/full", other, "out.blif", status=1)
            self.assertIn(b"No space left", done.stderr)
            self.assert_untouched()

    @unittest.skipIf(os.geteuid() == 0, "root may write anywhere")
    def test_an_unwritable_folder(self):
        self.folder.chmod(0o500)
        self.addCleanup(self.folder.chmod, 0o700)
        self.assertIn(b"denied", self.dualmap(self.source, "-o", "out.blif", status=1).stderr)
        self.assert_untouched()

    def test_an_interrupt_removes_the_temporary_file(self):
        # Opening a pipe that nobody reads holds the run between writing and renaming.
        os.mkfifo(self.folder / "pipe")
        for number in [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]:
            process = self.start(self.source, "-o", "out.blif", "--stats", "pipe",
                                 preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
            while process.poll() is None and not list(self.folder.glob(".dualmap-*")):
                time.sleep(0.005)
            process.send_signal(number)
            self.finish(process, -number)
            self.assert_untouched("pipe")

    def test_a_closed_pipe_ends_the_run_quietly(self):
        reader, writer = os.pipe()
        os.close(reader)
        process = self.start(self.source, "--stats", "out.blif", stdout=writer)
        os.close(writer)
        self.assertEqual(self.finish(process, -signal.SIGPIPE), b"")
        self.assert_untouched()

    def test_dev_stdout_is_the_stream_that_the_shell_opened(self):
        self.assertEqual(self.dualmap(self.source, "-o", "/dev/stdout").stdout, self.netlist)
        self.shell('"$0" in.blif -o /dev/stdout >> out.blif')
        self.assertEqual(self.read("out.blif"), b"precious" + self.netlist)
        self.shell('{ echo a; "$0" in.blif -o /dev/stdout; echo b; } > out.blif')
        self.assertEqual(self.read("out.blif"), b"a\n" + self.netlist + b"b\n")

    def test_a_named_pipe(self):
        os.mkfifo(self.folder / "pipe")
        process = self.start(self.source, "-o", "pipe")
        self.assertEqual(self.run_program("cat", "pipe").stdout, self.netlist)
        self.finish(process, 0)

    def test_no_output_replaces_the_input_or_the_other_output(self):
        (self.folder / "soft").symlink_to("in.blif")
        (self.folder / "dangling").symlink_to("new")
        os.link(self.folder / "in.blif", self.folder / "hard")
        for words in ["in.blif -o ./in.blif", "in.blif -o soft", "soft -o hard",
                      "in.blif --stats hard", "- -o in.blif < in.blif", "in.blif >> in.blif",
                      "in.blif -o out.blif --stats ./out.blif", "in.blif -o new --stats dangling",
                      "in.blif --stats out.blif >> out.blif", "in.blif -o /dev/stdout --stats -"]:
            with self.subTest(words=words):
                self.shell('"$0" ' + words, status=2)
                self.assert_untouched("soft", "hard", "dangling")

    def test_running_out_of_memory(self):
        capped = 'ulimit -v 200000; exec "$0" '
        if subprocess.run(["sh", "-c", capped + "--version", DUALMAP],
                          capture_output=True).returncode != 0:
            self.skipTest("a sanitizer build cannot start under a memory cap")
        self.assertIn(b"memory", self.shell(capped + "/dev/zero -o out.blif", status=1).stderr)
        self.assert_untouched()
