"""Times the installed kernel from its start to a first cell's map, with and without class-data sharing."""

import json
import statistics
import subprocess
import time

from jupyter_client.manager import KernelManager

CELL = 'grid(3, 12).track(at(1, 0), at(1, 11)).spawn(train("IC 1").from(1, 1).to(1, 10))'


def seconds(shared):
    manager = KernelManager(kernel_name="flatland")
    manager.kernel_spec.argv = [word for word in manager.kernel_spec.argv if shared or "SharedArchive" not in word]
    began = time.perf_counter()
    manager.start_kernel(stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    client = manager.client()
    client.start_channels()
    assert client.execute(CELL, reply=True, timeout=60)["content"]["status"] == "ok"
    took = time.perf_counter() - began
    client.stop_channels()
    manager.shutdown_kernel(now=True)
    return took


if __name__ == "__main__":
    shared, plain = zip(*((seconds(True), seconds(False)) for _ in range(7)), strict=True)
    print(json.dumps({"shared": statistics.median(shared), "plain": statistics.median(plain)}))
