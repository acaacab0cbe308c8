"""2,000 mixed cells, with seeded interrupts and reconnects.

The Go test runs the kernel, and measures it whenever this script pauses.
"""

import collections
import os
import random
import time

from harness import PROGRAM, SYNTH, Client
from jupyter_client.connect import write_connection_file

# code: (weight, status, text that a success shows)
CELLS = {
    "A = 1:6;": (25, "ok", ""),
    "A": (25, "ok", "6"),
    "1 + 2": (34, "ok", "3"),
    "nosuchname": (6, "error", ""),
    "A = [1 2": (6, "error", ""),
    "help": (2, "ok", "synth"),
    SYNTH: (2, "ok", PROGRAM),
}

rng = random.Random(1)
tally = collections.Counter()


def pause(line):
    print(line, flush=True)
    input()


def batch(size):
    """Queue cells and a query at once, and perhaps interrupt whichever is running."""
    codes = rng.choices(list(CELLS), [weight for weight, _, _ in CELLS.values()], k=size)
    stop = rng.random() < 0.1
    cells = [client.submit(code, stop_on_error=stop) for code in codes]
    query = client.send("complete_request", code="syn", cursor_pos=3)
    excuses = {"Skipped"} if stop else set()
    if rng.random() < 0.2:
        client.control("interrupt_request")
        excuses.add("Interrupted")
        tally["interrupts"] += 1
    for code, cell in zip(codes, cells):
        _, status, text = CELLS[code]
        reply = client.finish(cell).reply
        assert reply.get("ename") in excuses or reply["status"] == status and text in cell.text, (code, reply)
    assert "synth" in client.finish(query).reply["matches"]
    tally["cells"] += size


def interrupted_search():
    """Interrupt a search, perhaps while the shell connection is down."""
    search = client.search(stop_on_error=False)
    time.sleep(rng.uniform(0, 0.02))
    if rng.random() < 0.4:
        client.leave_shell()
        tally["reconnects"] += 1
    client.control("interrupt_request")
    client.connect()
    assert client.finish(search).reply["ename"] == "Interrupted", search.reply
    tally.update(["cells", "interrupts"])


def soak(until):
    while tally["cells"] < until:
        batch(min(rng.randint(1, 10), until - tally["cells"]))
        if tally["cells"] < until and rng.random() < 0.12:
            interrupted_search()
        if rng.random() < 0.15:
            client.leave_shell()
            client.close()
            client.connect()
            tally["reconnects"] += 1
    # The evaluator keeps its latest run, so each measurement follows the same one.
    assert PROGRAM in client.run(SYNTH).text
    client.settle()
    pause(dict(tally))


file, info = write_connection_file(os.path.abspath("kernel.json"), ip="127.0.0.1", key=b"key")
pause(file)
client = Client({**info, "key": b"key"})
client.run("A = 1:6;")
soak(500)
soak(2000)
client.control("shutdown_request", restart=False)
print("done")
