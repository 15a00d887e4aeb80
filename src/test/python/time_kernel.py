"""Times the installed kernel from its start to a first cell's map, with and without class-data sharing.

With the folder of another checkout, it times that checkout's kernel in turns with ours instead.
"""

import json
import statistics
import subprocess
import sys
import time
from pathlib import Path

from jupyter_client.manager import KernelManager

CELL = 'grid(3, 12).track(at(1, 0), at(1, 11)).spawn(train("IC 1").from(1, 1).to(1, 10))'


def seconds(shared=True, checkout=None):
    manager = KernelManager(kernel_name="flatland")
    if checkout:
        manager.kernel_spec_manager.kernel_dirs = [str(Path(checkout) / ".venv/share/jupyter/kernels")]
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
    name, other = ("other", {"checkout": sys.argv[1]}) if sys.argv[1:] else ("plain", {"shared": False})
    ours, others = zip(*((seconds(), seconds(**other)) for _ in range(15)), strict=True)
    print(json.dumps({"shared": statistics.median(ours), name: statistics.median(others)}))
