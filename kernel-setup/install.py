#!/usr/bin/env python3
"""Registers the Flatland4J kernel with a Jupyter that you already have, and adds what its live widgets need."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

import environment
import front_end
import ijava
import jar
import jupyter_folders
import kernelspec
import prerequisites
from project import run_script


def parse_arguments() -> argparse.Namespace:
    """The command line."""
    parser = argparse.ArgumentParser(description=__doc__)
    place = parser.add_mutually_exclusive_group()
    place.add_argument("--user", action="store_true", help="for every Jupyter of this user (the default)")
    place.add_argument("--sys-prefix", action="store_true", help="for the environment of the Python that runs this")
    place.add_argument("--prefix", metavar="DIR", help="into DIR/share/jupyter/kernels")
    parser.add_argument("--uninstall", action="store_true", help="remove the kernel from that place")
    parser.add_argument(
        "--ijava", nargs="?", const="", metavar="PATH", help="run on your installed IJava instead of JJava"
    )
    return parser.parse_args()


def main() -> int:
    """Installs or removes the kernel."""
    options = parse_arguments()
    prefix = sys.prefix if options.sys_prefix else options.prefix
    data_folder = jupyter_folders.user() if prefix is None else jupyter_folders.under(prefix)
    if options.uninstall:
        print(f"Removed the kernel from {kernelspec.uninstall(data_folder)}.")
        front_end.uninstall(data_folder)
        return 0
    java = prerequisites.check_all()
    if options.ijava is None:
        kernel = kernelspec.jjava(environment.jjava_jar())
    elif options.ijava:
        kernel = ijava.at(Path(options.ijava))
    else:
        kernel = ijava.find([data_folder, *jupyter_folders.searched()])
    folder = kernelspec.install(data_folder, java, jar.provide(), kernel)
    print(f"Installed the kernel in {folder}.")
    for extension in front_end.install(data_folder, jupyter_folders.searched() if prefix is None else []):
        print(f"Installed a JupyterLab extension for the live widgets in {extension}.")
    print('In Jupyter, choose "Flatland4J". If JupyterLab is open, reload its page.')
    return 0


if __name__ == "__main__":
    run_script(main)
