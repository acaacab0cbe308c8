"""A kernel started by jupyter_client, and a client that checks all it hears."""

import os
import time
import unittest
import uuid
from socket import SHUT_WR, socket as Connection

import zmq
from jupyter_client import KernelManager
from jupyter_client.session import Session

TIMEOUT = 60  # seconds; only a hang takes this long

ENDLESS = "example 1 -> 999999999989\nsynth size=40 timeout=600s"
SYNTH = "example 1 -> 9\nsynth"
PROGRAM = "(id(x) + 2) * 3"

HEADER = {"msg_id", "session", "username", "date", "msg_type", "version"}


def holds_null(value):
    if isinstance(value, dict):
        value = list(value.values())
    return value is None or isinstance(value, list) and any(map(holds_null, value))


def eventually(condition):
    """Return the condition's first true value."""
    deadline = time.monotonic() + TIMEOUT
    while not (value := condition()):
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.02)
    return value


class Exchange:
    """What the kernel has said about one request."""

    def __init__(self):
        self.reply = None
        self.published = []  # (type, content)

    @property
    def types(self):
        return [content.get("execution_state", kind) for kind, content in self.published]

    def of(self, wanted):
        return [content for kind, content in self.published if kind == wanted]

    @property
    def text(self):
        return "\n".join(c["data"].get("text/plain", "") for _, c in self.published if "data" in c)


class Client:
    """Sends exactly the content it is given, which KernelClient would fill in.

    Every message heard must be signed, have a full header with a new id and hold
    no null. A request gets at most one reply, from a client's own requests only,
    and one busy first and one idle last.
    """

    def __init__(self, info, options=None):
        self.info = info
        self.options = options or {}
        self.session = Session(key=info["key"])
        self.identity = uuid.uuid4().hex.encode()
        self.exchanges = {}
        self.ids = set()
        self.sockets = {}
        self.descriptors = {}  # by channel, of the connection that its last message came over
        self.connect()

    def socket(self, kind, channel):
        socket = zmq.Context.instance().socket(kind)
        socket.linger, socket.reconnect_ivl, socket.rcvtimeo = 0, 10, TIMEOUT * 1000
        for option, value in self.options.items():
            socket.setsockopt(option, value)
        if kind == zmq.DEALER:
            socket.identity = self.identity
        if kind == zmq.SUB:
            socket.subscribe(b"")
        transport, ip, port = self.info["transport"], self.info["ip"], self.info[channel + "_port"]
        socket.connect(f"tcp://{ip}:{port}" if transport == "tcp" else f"ipc://{ip}-{port}")
        return socket

    def connect(self):
        """Open whichever channels are closed."""
        subscribing = "iopub" not in self.sockets
        for channel, kind in ("shell", zmq.DEALER), ("control", zmq.DEALER), ("iopub", zmq.SUB):
            if channel not in self.sockets:
                self.sockets[channel] = self.socket(kind, channel)
        # As real clients do, ask for kernel_info until its status comes through.
        while subscribing:
            probe = self.send("kernel_info_request")
            self.until(lambda: probe.reply)
            self.pump(0.01)
            subscribing = not probe.published

    def close(self, *channels):
        for channel in channels or list(self.sockets):
            self.sockets.pop(channel).close()

    def leave_shell(self) -> None:
        """Close the shell channel, and wait until the kernel knows that it is gone.

        A reply written to a connection that its client has left is lost, in any
        ZeroMQ program, and close() only asks a background thread to end the
        connection. So this waits for that thread, ends the connection through a
        second descriptor, and reads the kernel's end of it as the acknowledgement.
        The channel must have had a reply since it was opened.
        """
        shell = self.sockets.pop("shell")
        monitor = shell.get_monitor_socket(zmq.EVENT_MONITOR_STOPPED, f"inproc://{uuid.uuid4()}")
        with monitor, Connection(fileno=os.dup(self.descriptors.pop("shell"))) as connection:
            shell.close()
            assert monitor.poll(TIMEOUT * 1000), "timed out"
            connection.settimeout(TIMEOUT)
            connection.shutdown(SHUT_WR)
            assert connection.recv(1) == b"", "the kernel wrote to a client that was leaving"

    def settle(self):
        """Give both sides' I/O threads time for what nothing acknowledges."""
        for _ in range(3):
            time.sleep(0.03)
            self.control("kernel_info_request")

    def message(self, msg_type, **content):
        """Return a request's frames, and the exchange that will follow it."""
        msg = self.session.msg(msg_type, content)
        exchange = self.exchanges[msg["header"]["msg_id"]] = Exchange()
        return self.session.serialize(msg), exchange

    def send(self, msg_type, channel="shell", **content):
        frames, exchange = self.message(msg_type, **content)
        self.sockets[channel].send_multipart(frames)
        return exchange

    def pump(self, timeout):
        poller = zmq.Poller()
        for socket in self.sockets.values():
            poller.register(socket, zmq.POLLIN)
        ready = dict(poller.poll(timeout * 1000))
        for channel, socket in self.sockets.items():
            if socket in ready:
                parts = socket.recv_multipart(copy=False)
                self.descriptors[channel] = parts[0].get(zmq.SRCFD)
                _, frames = self.session.feed_identities([part.bytes for part in parts])
                self.record(self.session.deserialize(frames), socket.type == zmq.SUB)

    def record(self, msg, published):
        header, kind = msg["header"], msg["msg_type"]
        assert set(header) == HEADER and all(header.values()), header
        assert header["version"] == "5.3" and header["msg_id"] not in self.ids, header
        assert not holds_null([msg["parent_header"], msg["metadata"], msg["content"]]), msg
        self.ids.add(header["msg_id"])
        exchange = self.exchanges.get(msg["parent_header"]["msg_id"])
        if not published:
            assert exchange and exchange.reply is None, f"a stray reply: {msg}"
            assert kind == msg["parent_header"]["msg_type"].replace("_request", "_reply"), msg
            exchange.reply = msg["content"]
        elif exchange:
            assert "idle" not in exchange.types, f"after idle: {msg}"
            exchange.published.append((kind, msg["content"]))

    def until(self, condition):
        deadline = time.monotonic() + TIMEOUT
        while not condition():
            assert time.monotonic() < deadline, "timed out"
            self.pump(0.1)

    def finish(self, exchange, reply=True):
        self.until(lambda: "idle" in exchange.types and (exchange.reply or not reply))
        assert exchange.types[0] == "busy" and exchange.types.count("busy") == 1, exchange.types
        return exchange

    def ask(self, msg_type, **content):
        return self.finish(self.send(msg_type, **content))

    def control(self, msg_type, **content):
        exchange = self.send(msg_type, "control", **content)
        self.until(lambda: exchange.reply)
        return exchange.reply

    def submit(self, code, **options):
        return self.send("execute_request", code=code, **options)

    def run(self, code, **options):
        return self.finish(self.submit(code, **options))

    def search(self, **options):
        """Start a cell that runs until it is interrupted."""
        exchange = self.submit(ENDLESS, **options)
        self.until(lambda: exchange.published)
        return exchange


def start_kernel(key=None, **options):
    manager = KernelManager(kernel_name="syngar", **options)
    if key is not None:
        manager.session.key = key
    manager.start_kernel()
    return manager


class KernelCase(unittest.TestCase):
    """Gives each test a new kernel and a client."""

    def setUp(self):
        self.manager = self.start()
        self.client = self.connect(self.manager.get_connection_info())

    def start(self, **options):
        manager = start_kernel(**options)
        self.addCleanup(manager.shutdown_kernel, now=True)
        return manager

    def connect(self, info=None, options=None):
        client = Client(info or self.client.info, options)
        self.addCleanup(client.close)
        return client

    def assert_works(self, client=None):
        self.assertIn("3", (client or self.client).run("1 + 2").text)
