"""For each line "KERNEL CODE" of its input: starts that kernel as Jupyter does, runs the code, and prints the result."""

import sys

from jupyter_client.manager import start_new_kernel

managers = []
for line in sys.stdin:
    name, code = line.strip().split(" ", 1)
    manager, client = start_new_kernel(kernel_name=name)
    managers.append(manager)
    results = []
    client.execute_interactive(code, output_hook=lambda message: results.append(message["content"].get("data")))
    print(next((data["text/plain"] for data in results if data), "no result"), flush=True)
    client.stop_channels()
for manager in managers:
    manager.shutdown_kernel(now=True)
