"""For each line of input, interrupt a search and print the milliseconds it took."""

import random
import sys
import time

from harness import Client, start_kernel

manager = start_kernel()
try:
    client = Client(manager.get_connection_info())
    rng = random.Random(1)
    print("ready", flush=True)
    for _ in sys.stdin:
        search = client.search()
        time.sleep(rng.uniform(0.1, 0.6))
        start = time.perf_counter()
        client.send("interrupt_request", "control")
        client.finish(search)
        elapsed = time.perf_counter() - start
        assert search.reply["ename"] == "Interrupted", search.reply
        print(elapsed * 1000, flush=True)
finally:
    manager.shutdown_kernel(now=True)
