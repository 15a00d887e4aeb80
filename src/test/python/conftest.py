import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[3] / "kernel-setup"))


def pytest_addoption(parser):
    parser.addoption("--refresh", action="store_true", help="write the notebooks' fresh outputs into them")
