"""The kernel as a process: its parent, its socket files and its kernelspec."""

import ctypes
import json
import os
import pathlib
import signal
import subprocess
import sys
import tempfile
import time
import unittest

from harness import KernelCase, eventually
from jupyter_client.connect import write_connection_file

PR_SET_CHILD_SUBREAPER = 36


class Process(KernelCase):
    def setUp(self):
        super().setUp()
        self.binary = self.manager.kernel_spec.argv[0]
        self.folder = pathlib.Path(tempfile.mkdtemp(dir="."))

    def orphan(self, parent_pid):
        """Start a kernel with no standard input, then end its parent."""
        if sys.platform == "linux":
            self.assertEqual(ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0), 0)
        file, info = write_connection_file(str(self.folder / "kernel.json"), ip="127.0.0.1", key=b"key")
        script = f'JPY_PARENT_PID={parent_pid} "$0" kernel "$1" </dev/null & echo $!; read _'
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        with subprocess.Popen(["sh", "-c", script, self.binary, file], **pipes) as parent:
            pid = int(parent.stdout.readline())
            client = self.connect({**info, "key": b"key"})
            time.sleep(0.5)  # longer than the kernel's look at its parent
            self.assert_works(client)
            client.search()
        return pid, client

    def assert_exits(self, pid):
        if sys.platform == "linux":
            ended = eventually(lambda: os.waitid(os.P_PID, pid, os.WEXITED | os.WNOHANG))
            self.assertEqual((ended.si_code, ended.si_status), (os.CLD_EXITED, 0))
        else:
            eventually(lambda: subprocess.run(["ps", "-p", str(pid)], capture_output=True).returncode)

    def test_exits_with_its_parent_under_a_subreaper(self):
        # The variable names a live process, as it does when a wrapper is between.
        pid, _ = self.orphan(os.getpid())
        self.assert_exits(pid)

    def test_outlives_a_parent_that_is_not_jupyter(self):
        pid, client = self.orphan("")
        time.sleep(0.5)
        self.assertEqual(client.control("shutdown_request", restart=False)["status"], "ok")
        self.assert_exits(pid)

    def test_ipc_sockets_left_by_a_killed_kernel(self):
        manager = self.start(transport="ipc", ip=str(self.folder / "k"))
        self.assert_works(self.connect(manager.get_connection_info()))
        sockets = {f"k-{port}" for port in manager.ports}
        manager.signal_kernel(signal.SIGKILL)
        manager.provisioner.process.wait()
        self.assertEqual(set(os.listdir(self.folder)), sockets)

        argv = [self.binary, "kernel", manager.connection_file]
        with subprocess.Popen(argv) as kernel:
            try:
                client = self.connect(manager.get_connection_info())
                rival = subprocess.run(argv, capture_output=True, text=True)
                self.assertIn("address already in use", rival.stderr)
                self.assert_works(self.connect(client.info))
                client.control("shutdown_request", restart=False)
                self.assertEqual(kernel.wait(), 0)
            finally:
                kernel.kill()
        self.assertEqual(os.listdir(self.folder), [])

    def test_the_kernelspec_goes_where_jupyter_looks(self):
        ask = [sys.executable, "-c", "from jupyter_core.paths import *; print(jupyter_data_dir())"]
        for variable in "HOME", "XDG_DATA_HOME", "JUPYTER_DATA_DIR":
            with self.subTest(variable):
                env = {"HOME": str(self.folder.resolve()), variable: str(self.folder.resolve() / variable)}
                printed = subprocess.check_output([self.binary, "install"], env=env, text=True)
                folder = pathlib.Path(subprocess.check_output(ask, env=env, text=True).strip(), "kernels", "syngar")
                self.assertIn(str(folder), printed)
                spec = json.loads((folder / "kernel.json").read_text())
                self.assertEqual(spec["argv"], [str(folder / "syngar"), "kernel", "{connection_file}"])
                self.assertEqual(spec["interrupt_mode"], "message")
                subprocess.check_output([self.binary, "uninstall"], env=env)
                self.assertFalse(folder.exists())


if __name__ == "__main__":
    unittest.main()
