import os
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from browsers import chromium

sys.path.insert(0, str(Path(__file__).resolve().parents[3] / "kernel-setup"))
# These tests check what happens, not how soon, and the machine may be busy.
expect.set_options(timeout=30_000)


def pytest_addoption(parser):
    parser.addoption("--refresh", action="store_true", help="write fresh outputs into the notebooks and the manual")


@pytest.fixture(scope="module")
def browser():
    if chromium() is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("These tests need Chromium.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium())
