"""Peers that are slow, silent or broken, played over plain TCP."""

import contextlib
import socket
import struct
import unittest

import zmq
from harness import TIMEOUT, KernelCase

MORE, LONG, COMMAND = 1, 2, 4
GREETING = b"\xff" + bytes(8) + b"\x7f\x03\x00" + b"NULL".ljust(52, b"\0")
CHANNELS = {"shell": b"DEALER", "control": b"DEALER", "stdin": b"DEALER", "hb": b"REQ", "iopub": b"SUB"}
MEGABYTE = "x" * 2**20
MAX_PEERS = 128


def frame(body, flags=0):
    return struct.pack(">BQ", flags | LONG, len(body)) + body


def message(frames):
    return b"".join(frame(body, MORE) for body in frames[:-1]) + frame(frames[-1])


class Peer:
    """A connection that does only what it is told."""

    def __init__(self, port):
        self.socket = socket.create_connection(("127.0.0.1", port), TIMEOUT)
        self.input = self.socket.makefile("rb")
        self.send = self.socket.sendall

    def close(self):
        self.input.close()
        self.socket.close()

    def shake_hands(self, kind):
        self.send(GREETING + frame(b"\x05READY\x0bSocket-Type" + struct.pack(">I", len(kind)) + kind, COMMAND))
        if not self.input.read(len(GREETING)):
            raise ConnectionRefusedError
        assert self.read_frame().startswith(b"\x05READY")

    def read_frame(self):
        (flags,) = self.input.read(1)
        return self.input.read(int.from_bytes(self.input.read(8 if flags & LONG else 1), "big"))

    def ping(self):
        """Return the next frame after a PING, which is read after all sent before it."""
        self.send(frame(b"\x04PING\x00\x00context", COMMAND))
        return self.read_frame()

    def await_hang_up(self):
        """Return how many bytes came before the kernel closed the connection."""
        size = 0
        with contextlib.suppress(ConnectionError):
            while chunk := self.input.read1():
                size += len(chunk)
        return size


class Sockets(KernelCase):
    def peer(self, channel, shake=True):
        peer = Peer(self.client.info[channel + "_port"])
        self.addCleanup(peer.close)
        if shake:
            peer.shake_hands(CHANNELS[channel])
        return peer

    def test_oversized_messages_end_only_their_connection(self):
        for channel in CHANNELS:
            for data in [struct.pack(">BQ", LONG, size) for size in (2**29, 2**62, 2**64 - 1)] + [b"\x01\x00" * 2000]:
                for shake in True, False:
                    peer = self.peer(channel, shake)
                    peer.send(data if shake else GREETING + data)
                    peer.await_hang_up()
        self.assert_works(self.connect())

    def test_broken_handshakes_end_only_their_connection(self):
        for channel in CHANNELS:
            for data in (
                GREETING[:11],
                b"GET / HTTP/1.1\r\n".ljust(80),
                GREETING + frame(b"\x05READY\x0bSocket-Type\x00", COMMAND),
                GREETING + frame(b"\x05READY", COMMAND),
                GREETING + frame(b"", COMMAND),
            ):
                peer = self.peer(channel, shake=False)
                peer.send(data)
                with contextlib.suppress(OSError):
                    peer.socket.shutdown(socket.SHUT_WR)
                peer.await_hang_up()
        self.assert_works(self.connect())

    def test_a_subscriber_that_stops_reading(self):
        stalled = self.peer("iopub")
        stalled.send(frame(b"\x01"))
        stalled.ping()
        for _ in range(100):
            cell = self.client.run("1 + 2\n%" + MEGABYTE)
            self.assertEqual(cell.types, ["busy", "execute_input", "execute_result", "idle"])
        self.assertLess(stalled.await_hang_up(), 100 * len(MEGABYTE))

    def test_a_client_that_stops_reading_replies(self):
        stalled = self.peer("shell")
        with contextlib.suppress(ConnectionError):
            for _ in range(100):
                # A reply repeats its request's routing frames, however large.
                frames, _ = self.client.message("kernel_info_request")
                stalled.send(message([MEGABYTE.encode(), *frames]))
                self.client.ask("comm_info_request")
        self.assertLess(stalled.await_hang_up(), 100 * len(MEGABYTE))
        self.assert_works()

    def test_silent_connections_lock_nobody_out(self):
        for channel in "shell", "iopub":
            for _ in range(MAX_PEERS + 10):
                self.peer(channel, shake=False)
        self.assert_works(self.connect())
        self.assert_works()

    def test_connections_are_capped(self):
        for _ in range(MAX_PEERS):
            self.peer("hb").ping()
        with self.assertRaises(ConnectionError):
            self.peer("hb")
        self.assert_works()

    def test_queued_messages_outlast_a_shutdown(self):
        requests = [self.client.send("kernel_info_request") for _ in range(100)]
        requests.append(self.client.send("shutdown_request", restart=False))
        self.assertEqual(self.manager.provisioner.process.wait(), 0)
        for request in requests:
            self.assertEqual(self.client.finish(request).reply["status"], "ok")

    def test_queued_messages_keep_their_own_content(self):
        codes = [f"{n} + 1000\n%" + str(n) * 5000 for n in range(100, 200)]
        for n, (code, cell) in enumerate([(code, self.client.submit(code)) for code in codes]):
            self.assertEqual(self.client.finish(cell).of("execute_input")[0]["code"], code)
            self.assertIn(str(1100 + n), cell.text)

    def test_heartbeats_echo_anything(self):
        with self.client.socket(zmq.REQ, "hb") as heart:
            for ping in [b""], [b"ping"], [b"two", b""]:
                heart.send_multipart(ping)
                self.assertEqual(heart.recv_multipart(), ping)

    def test_zmtp_pings_are_answered_between_messages(self):
        for channel in CHANNELS:
            self.assertEqual(self.peer(channel).ping(), b"\x04PONGcontext")
        pinging = self.connect(options={zmq.HEARTBEAT_IVL: 1, zmq.HEARTBEAT_TIMEOUT: TIMEOUT * 1000})
        for _ in range(10):
            self.assertIn("3", pinging.run("1 + 2\n%" + MEGABYTE).text)

    def test_subscriptions_are_honoured(self):
        for subscriptions in [], [b"\x01other"], [b"\x01", b"\x00"]:
            peer = self.peer("iopub")
            peer.send(b"".join(map(frame, subscriptions)))
            peer.ping()
            self.assert_works()
            self.assertEqual(peer.ping(), b"\x04PONGcontext")


if __name__ == "__main__":
    unittest.main()
