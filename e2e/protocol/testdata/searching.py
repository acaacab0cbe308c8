"""What must keep working while a search runs."""

import signal
import unittest

import zmq
from harness import ENDLESS, KernelCase


class Searching(KernelCase):
    def assert_interrupted(self, search):
        self.client.finish(search)
        self.assertEqual((search.reply["status"], search.reply.get("ename")), ("error", "Interrupted"))

    def test_heartbeat_and_control_answer_and_the_status_stays_busy(self):
        search = self.client.search()
        with self.client.socket(zmq.REQ, "hb") as heart:
            heart.send(b"ping")
            self.assertEqual(heart.recv(), b"ping")
        info = self.client.send("kernel_info_request", "control")
        self.client.until(lambda: info.reply)
        self.assertEqual(info.reply["protocol_version"], "5.3")
        self.assertIsNone(search.reply)
        self.client.control("interrupt_request")
        self.assert_interrupted(search)
        self.assertEqual(info.published, [])

    def test_interrupts_stop_the_search_and_keep_names(self):
        self.client.run("A = 1:6;")
        for name, interrupt in {
            "message": self.manager.interrupt_kernel,
            "signal": lambda: self.manager.signal_kernel(signal.SIGINT),
        }.items():
            with self.subTest(name):
                search = self.client.search()
                interrupt()
                self.assert_interrupted(search)
                self.assertIn("6", self.client.run("A").text)

    def test_an_interrupt_on_either_channel_is_idle_only_after_the_search(self):
        for channel in "control", "shell":
            with self.subTest(channel):
                search = self.client.search()
                interrupt = self.client.send("interrupt_request", channel)
                self.client.until(lambda: interrupt.published)
                self.assertIn("idle", search.types)
                self.assertEqual(self.client.finish(interrupt).reply, {"status": "ok"})
                self.assert_interrupted(search)
                self.client.finish(self.client.send("interrupt_request", channel))
                self.assert_works()

    def test_an_interrupt_on_shell_reaches_the_cell_just_before_it(self):
        for _ in range(10):
            search = self.client.submit(ENDLESS)
            self.client.ask("interrupt_request")
            self.assert_interrupted(search)

    def test_an_idle_kernel_survives_interrupts(self):
        self.manager.signal_kernel(signal.SIGINT)
        self.assertEqual(self.client.control("interrupt_request"), {"status": "ok"})
        self.client.ask("kernel_info_request")
        self.assert_works()

    def test_shutdown_on_either_channel_frees_the_ports(self):
        for channel, restart in ("control", True), ("shell", False), ("shell", True), ("control", False):
            with self.subTest(channel=channel, restart=restart):
                process = self.manager.provisioner.process
                search = self.client.search()
                shutdown = self.client.send("shutdown_request", channel, restart=restart)
                self.client.until(lambda: shutdown.reply)
                self.assertEqual(shutdown.reply, {"status": "ok", "restart": restart})
                self.assert_interrupted(search)
                self.assertEqual(process.wait(), 0)
                self.client.close()
                self.manager.restart_kernel(now=True)
                self.assertEqual(self.manager.get_connection_info(), self.client.info)
                self.client.connect()
                self.assert_works()

    def test_a_restart_needs_no_sigterm(self):
        process = self.manager.provisioner.process
        self.client.search()
        self.manager.restart_kernel()
        self.assertEqual(process.wait(), 0)
        self.assert_works(self.connect())

    def test_the_newest_connection_gets_an_identitys_replies(self):
        with self.client.sockets.pop("shell") as older:
            self.client.connect()
            self.assert_works()
            frames, search = self.client.message("execute_request", code=ENDLESS)
            older.send_multipart(frames)
            self.client.until(lambda: search.published)
            self.client.control("interrupt_request")
            self.assert_interrupted(search)
            self.assert_works()

    def test_a_reply_waits_for_a_client_that_is_away(self):
        search = self.client.search()
        self.client.leave_shell()
        self.client.control("interrupt_request")
        self.client.until(lambda: "idle" in search.types)
        self.client.connect()
        self.assert_interrupted(search)

    def test_a_second_client_gets_only_its_own_replies(self):
        other = self.connect()
        search = self.client.search()
        query = other.send("comm_info_request")
        other.control("interrupt_request")
        self.assert_interrupted(search)
        self.assertEqual(other.finish(query).reply["status"], "ok")
        self.assert_works(other)
        self.assert_works()


if __name__ == "__main__":
    unittest.main()
