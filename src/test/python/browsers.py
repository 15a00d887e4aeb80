"""Chromium and JupyterLab, for the tests of what runs in a browser."""

import contextlib
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request


def chromium():
    return next(filter(None, map(shutil.which, ["chromium", "google-chrome", "chromium-browser"])), None)


@contextlib.contextmanager
def jupyter_lab(folder, *more):
    """Serves a folder, in which any trusted.ipynb is trusted, and gives the address of each notebook."""
    variables = {**os.environ, **{f"JUPYTER_{kind}_DIR": str(folder / kind) for kind in ("DATA", "CONFIG", "RUNTIME")}}
    if (folder / "trusted.ipynb").exists():
        trust = [sys.executable, "-m", "jupyter", "trust", "trusted.ipynb"]
        subprocess.run(trust, cwd=folder, env=variables, check=True)
    # The question whether to fetch news would cover a corner of the page.
    settings = folder / "CONFIG" / "lab" / "user-settings" / "@jupyterlab" / "apputils-extension"
    settings.mkdir(parents=True, exist_ok=True)
    (settings / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}')
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    token = secrets.token_hex()
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}", "--LabApp.news_url=None"]
    options += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate", "--expose-app-in-browser", *more]
    command = [sys.executable, "-m", "jupyterlab", *options]
    with subprocess.Popen(command, cwd=folder, env={**variables, "JUPYTER_TOKEN": token}) as server:
        try:
            wait_for(f"http://127.0.0.1:{port}/api")
            yield lambda name: f"http://127.0.0.1:{port}/lab/tree/{name}?reset&token={token}"
        finally:
            server.terminate()


def wait_for(url):
    for _ in range(300):
        try:
            return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url).close()
        except OSError:
            time.sleep(0.2)
    raise TimeoutError("JupyterLab did not start.")
