"""Start several kernels as one user; at a line of input, run a notebook in all at once."""

import asyncio
import json
import os
import sys

from jupyter_client import AsyncKernelManager

TIMEOUT = 240  # a whole class shares the machine's cores


async def run(client, codes):
    outputs = []
    for code in codes:
        reply = await client.execute_interactive(code, timeout=TIMEOUT, output_hook=outputs.append)
        assert reply["content"]["status"] == "ok", (code, reply["content"])
    assert any("text/html" in output["content"].get("data", {}) for output in outputs)


async def main(notebook, count):
    assert os.geteuid() != 0
    with open(notebook, encoding="utf-8") as file:
        codes = ["".join(cell["source"]) for cell in json.load(file)["cells"] if cell["cell_type"] == "code"]
    managers, clients = [], []
    try:
        for _ in range(int(count)):
            manager = AsyncKernelManager(kernel_name="syngar")
            await manager.start_kernel()
            managers.append(manager)
            clients.append(manager.client())
            clients[-1].start_channels(hb=False)
        await asyncio.gather(*(client.wait_for_ready(TIMEOUT) for client in clients))
        print(managers[0].kernel_spec.argv[0], flush=True)
        input()
        await asyncio.gather(*(run(client, codes) for client in clients))
        print(f"user {os.geteuid()}: {len(clients)} kernels ran {len(codes)} cells each", flush=True)
    finally:
        for client in clients:
            client.stop_channels()
        await asyncio.gather(*(manager.shutdown_kernel() for manager in managers))


asyncio.run(main(*sys.argv[1:]))
