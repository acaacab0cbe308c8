"""The kernel under the programs that people use."""

import json
import os
import pathlib
import sys
import unittest
import urllib.request

import nbclient
import nbconvert
import nbformat
import pexpect
from harness import ENDLESS, PROGRAM, SYNTH, TIMEOUT, eventually
from jupyter_client.kernelspec import get_kernel_spec
from jupyter_core.paths import jupyter_runtime_dir


class FrontEnds(unittest.TestCase):
    def spawn(self, program, *args, **env):
        child = pexpect.spawn(program, list(args), env={**os.environ, **env}, encoding="utf-8", timeout=TIMEOUT)
        self.addCleanup(child.close, force=True)
        return child

    def console(self, *options):
        return self.spawn(
            sys.executable, "-m", "jupyter_console", "--kernel=syngar", "--no-confirm-exit", *options,
            f"--ZMQTerminalInteractiveShell.kernel_is_complete_timeout={TIMEOUT}",
            TERM="xterm", PROMPT_TOOLKIT_NO_CPR="1",
        )

    def test_console(self):
        console = self.console()

        def enter(code, *expected):
            """Paste at the next prompt, which is where bracketed paste turns on."""
            console.expect_exact("\x1b[?2004h")
            console.send(f"\x1b[200~{code}\x1b[201~\r")
            console.expect_exact("\x1b[?2004l")
            for text in expected:
                console.expect_exact(text)

        console.expect_exact("Type help")
        enter("A = 1:6;")
        enter(SYNTH, PROGRAM)
        self.assertNotIn("<div", console.before)
        enter("nosuchname", "nosuchname", "^")
        enter("1000 + 234", "1234")
        console.expect_exact("\x1b[?2004h")
        console.sendeof()
        console.expect(pexpect.EOF)
        self.assertEqual(console.wait(), 0)

    def test_exit_ends_the_console(self):
        console = self.console("--simple-prompt")
        console.expect_exact("In [")
        console.sendline("exit")
        console.expect(pexpect.EOF)
        self.assertEqual(console.wait(), 0)

    def test_ctrl_c_in_the_console(self):
        # The full prompt of jupyter_console 6.4 passes Ctrl-C to no kernel.
        console = self.console("--simple-prompt")
        for line in ENDLESS.splitlines():
            console.expect_exact("In [")
            console.sendline(line)
        # The console does not say when the cell has started.
        eventually(lambda: console.expect(["(?i)interrupted", pexpect.TIMEOUT], timeout=1) == 0 or console.sendintr())
        console.expect_exact("In [")
        console.sendline("1000 + 234")
        console.expect_exact("1234")

    def test_an_executed_notebook_is_valid_and_highlighted(self):
        codes = ["A = 1:6; % a row", "A", SYNTH, "help", "nosuchname", "A"]
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in codes])
        nbclient.execute(notebook, kernel_name="syngar", allow_errors=True, timeout=TIMEOUT)
        nbformat.validate(notebook)
        self.assertEqual([cell.execution_count for cell in notebook.cells], [1, 2, 3, 4, 5, 6])
        self.assertEqual([bool(cell.outputs) for cell in notebook.cells], [False] + [True] * 5)
        page, _ = nbconvert.HTMLExporter(template_name="basic").from_notebook_node(notebook)
        self.assertRegex(page, r'<span class="c1?">% a row</span>')

    def test_lab_serves_the_course_and_stops_on_ctrl_c(self):
        work = pathlib.Path("course", "01-tour.ipynb")
        lab = self.spawn(get_kernel_spec("syngar").argv[0], "lab", "course", BROWSER="true")
        lab.expect(r"http://\S+token=")
        found = eventually(lambda: list(pathlib.Path(jupyter_runtime_dir()).glob("*server-*.json")))
        server = json.loads(eventually(found[0].read_text))

        def get(path):
            with urllib.request.urlopen(f"{server['url']}{path}?token={server['token']}", timeout=TIMEOUT) as reply:
                return reply.read()

        self.assertEqual(json.loads(get("api/contents/" + work.name))["type"], "notebook")
        logos = json.loads(get("api/kernelspecs"))["kernelspecs"]["syngar"]["resources"]
        self.assertEqual(set(logos), {"logo-svg", "logo-32x32", "logo-64x64"})
        self.assertTrue(get(logos["logo-64x64"].lstrip("/")).startswith(b"\x89PNG"))
        lab.sendintr()
        lab.expect(pexpect.EOF)
        self.assertEqual(lab.wait(), 0)
        self.assertRaises(ProcessLookupError, os.kill, server["pid"], 0)


if __name__ == "__main__":
    unittest.main()
