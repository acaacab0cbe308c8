"""Requests and their answers, on an idle kernel."""

import unittest

from harness import PROGRAM, SYNTH, KernelCase


class Messages(KernelCase):
    def test_every_request_is_bracketed_by_busy_and_idle(self):
        requests = [self.client.send("kernel_info_request") for _ in range(3)] + [
            self.client.submit("1 + 2"),
            self.client.submit(""),
            self.client.send("complete_request", code="syn", cursor_pos=3),
            self.client.send("inspect_request", code="synth", cursor_pos=5, detail_level=0),
            self.client.send("is_complete_request", code="A = [1 2"),
            self.client.send("history_request", hist_access_type="tail", n=5),
            self.client.send("comm_info_request"),
            self.client.submit("nosuchname"),
        ]
        for request in requests:
            self.assertEqual(len(self.client.finish(request).of("status")), 2)
        self.assert_works()

    def test_empty_answers_are_not_null(self):
        ask = self.client.ask
        self.assertEqual(ask("history_request", hist_access_type="tail", n=5).reply["history"], [])
        self.assertEqual(ask("complete_request", code="zzzz", cursor_pos=4).reply["matches"], [])
        reply = ask("inspect_request", code="zzzz", cursor_pos=4).reply
        self.assertEqual(reply, {"status": "ok", "found": False, "data": {}, "metadata": {}})
        reply = self.client.run("A = 1:6;").reply
        self.assertEqual(reply, {"status": "ok", "execution_count": 1, "payload": [], "user_expressions": {}})

    def test_counter_silence_and_results(self):
        for code, options, count, published in [
            ("A = 1:6;", {}, 1, ["execute_input"]),
            ("A", {}, 2, ["execute_input", "execute_result"]),
            ("A", {"store_history": False}, 2, ["execute_input", "execute_result"]),
            ("A", {"silent": True, "store_history": True}, 2, []),
            ("nosuchname", {"silent": True}, 2, []),
            ("nosuchname", {}, 3, ["execute_input", "error"]),
        ]:
            with self.subTest(code=code, **options):
                cell = self.client.run(code, **options)
                self.assertEqual(cell.reply["execution_count"], count)
                self.assertEqual(cell.types, ["busy", *published, "idle"])
        history = self.client.ask("history_request", hist_access_type="tail", n=9).reply["history"]
        self.assertEqual([row[1:] for row in history], [[1, "A = 1:6;"], [2, "A"], [3, "nosuchname"]])

    def test_rich_output_has_plain_text_beside_it(self):
        cell = self.client.run(SYNTH)
        self.assertIn(PROGRAM, cell.text)
        self.assertIn({"text/plain", "text/html"}, [set(c["data"]) for c in cell.of("display_data")])

    def test_errors_are_complete_in_both_places(self):
        for code in "nosuchname", "A = [1 2":
            cell = self.client.run(code)
            (error,) = cell.of("error")
            self.assertTrue(error["ename"] and error["evalue"])
            self.assertIn(error["evalue"], "\n".join(error["traceback"]))
            self.assertEqual(cell.reply, {**cell.reply, **error, "status": "error"})

    def fail_with_a_queue(self, **options):
        """Fail a cell that has a query and two cells waiting behind it."""
        self.client.search(stop_on_error=False)
        failing = self.client.submit("nosuchname", **options)
        queue = [self.client.submit("1 + 2"), self.client.send("comm_info_request"), self.client.submit("1 + 2")]
        self.client.settle()
        self.client.control("interrupt_request")
        self.client.until(lambda: failing.reply)
        self.assert_works()
        return [self.client.finish(request) for request in queue]

    def test_an_error_skips_the_queued_cells(self):
        first, query, second = self.fail_with_a_queue()
        self.assertEqual(query.reply["status"], "ok")
        for cell in first, second:
            self.assertEqual(cell.types, ["busy", "idle"])
            self.assertEqual((cell.reply["status"], cell.reply["ename"]), ("error", "Skipped"))
            self.assertNotIn("execution_count", cell.reply)

    def test_exit_and_quit_ask_the_client_to_leave(self):
        for code in "exit", "quit;", " exit()\n":
            self.assertEqual(self.client.run(code).reply["payload"], [{"source": "ask_exit", "keepkernel": False}])
        self.client.run("quit = 7;")
        shown = self.client.run("quit")
        self.assertEqual((shown.reply["payload"], "7" in shown.text), ([], True))

    def test_the_queue_runs_without_stop_on_error(self):
        for request in self.fail_with_a_queue(stop_on_error=False):
            self.assertEqual(request.reply["status"], "ok")

    def test_cursors_count_code_points(self):
        for before in "", "% 한글\n", "% 🙂🙂\n":
            code = before + "syn\n% 끝"
            reply = self.client.ask("complete_request", code=code, cursor_pos=len(before) + 3).reply
            self.assertIn("synth", reply["matches"])
            self.assertEqual(code[reply["cursor_start"] : reply["cursor_end"]], "syn")
            reply = self.client.ask("inspect_request", code=before + "synth", cursor_pos=len(before) + 2).reply
            self.assertTrue(reply["found"])
        for cursor, clamped in (0, 0), (-7, 0), (999, 7):
            reply = self.client.ask("complete_request", code="% 🙂\nsyn", cursor_pos=cursor).reply
            self.assertEqual(reply["cursor_end"], clamped)
            reply = self.client.ask("inspect_request", code="% 🙂\nsyn", cursor_pos=cursor).reply
            self.assertEqual(reply["status"], "ok")

    def test_bad_messages_are_not_executed(self):
        def signed(frames):
            return [frames[0], self.client.session.sign(frames[2:]), *frames[2:]]

        shell = self.client.sockets["shell"]
        for name, spoil in {
            "wrong signature": lambda f: [f[0], b"0" * 64, *f[2:]],
            "no signature": lambda f: [f[0], b"", *f[2:]],
            "bad content": lambda f: signed([*f[:5], f[5][:-1]]),
            "null content": lambda f: signed([*f[:5], b"null"]),
            "bad header": lambda f: signed([*f[:2], b"{", *f[3:]]),
            "no content": lambda f: signed(f[:5]),
            "no delimiter": lambda f: f[1:],
            "one empty frame": lambda f: [b""],
        }.items():
            with self.subTest(name):
                frames, exchange = self.client.message("execute_request", code="A = 1:6;")
                shell.send_multipart(spoil(frames))
                self.assertEqual(self.client.run("", silent=True).reply["execution_count"], 0)
                self.assertEqual((exchange.reply, exchange.published), (None, []))
        frames, _ = self.client.message("execute_request", code="A = 1:6;")
        shell.send_multipart(frames)
        shell.send_multipart(frames)
        self.assertEqual(self.client.run("A").reply["execution_count"], 2)

    def test_unknown_types_and_wrong_fields(self):
        unknown = self.client.finish(self.client.send("frobnicate_request", code="A = 1:6;"), reply=False)
        self.client.send("frobnicate_request", "control")
        for kind in "execute_request", "complete_request", "history_request":
            self.assertEqual(self.client.ask(kind, code=7).reply["ename"], "BadRequest")
        self.assertEqual(self.client.run("1 + 2").reply["execution_count"], 1)
        self.assertEqual(self.client.control("kernel_info_request")["status"], "ok")
        self.assertIsNone(unknown.reply)

    def test_an_empty_key_turns_signing_off(self):
        client = self.connect(self.start(key=b"").get_connection_info())
        self.assertIsNone(client.session.auth)
        self.assert_works(client)

    def test_comms_are_declined(self):
        self.assertEqual(self.client.ask("comm_info_request").reply, {"status": "ok", "comms": {}})
        opened = self.client.send("comm_open", comm_id="c1", target_name="jupyter.widget", data={})
        self.assertEqual(self.client.finish(opened, reply=False).of("comm_close"), [{"comm_id": "c1", "data": {}}])

    def test_a_cell_of_64_megabytes(self):
        code = "1 + 2\n%".ljust(64_000_000, "x")
        cell = self.client.run(code)
        self.assertTrue(cell.of("execute_input")[0]["code"] == code)
        self.assertIn("3", cell.text)


if __name__ == "__main__":
    unittest.main()
