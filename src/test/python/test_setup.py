"""The set-up scripts, on folders and stand-in programs of their own."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from jupyter_client.manager import run_kernel

import environment
import front_end
import ijava
import kernelspec
import launch
import prerequisites
from project import ROOT, SETUP, SetupError

needs_shell = pytest.mark.skipif(os.name == "nt", reason="the stand-in programs are shell scripts")


def stand_in_java(folder, monkeypatch, version, modules):
    java = folder / "java"
    java.write_text(
        f"#!/bin/sh\ncase $1 in -version) echo 'openjdk version \"{version}\"';; --list-modules) echo {modules};;"
        " *) echo Fontconfig head is null; exit 1;; esac\n"
    )
    java.chmod(0o755)
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(folder))


def test_everything_missing_is_named_at_once(tmp_path):
    done = subprocess.run(
        [sys.executable, SETUP / "launch.py"], env={"PATH": str(tmp_path)}, capture_output=True, text=True, check=False
    )
    assert done.returncode == 2
    assert "Java was not found" in done.stderr and "Maven (mvn) was not found" in done.stderr
    assert "Traceback" not in done.stderr


@needs_shell
@pytest.mark.parametrize(
    ("version", "modules", "expected"),
    [
        ("1.8.0_402", "", "is Java 8"),
        ("11.0.2", "jdk.jshell jdk.compiler", "is Java 11"),
        ("21.0.1", "java.base", "only a Java runtime"),
        ("21.0.1", "jdk.jshell jdk.compiler", "find a font"),
    ],
)
def test_an_unfit_java_is_explained(tmp_path, monkeypatch, version, modules, expected):
    stand_in_java(tmp_path, monkeypatch, version, modules)
    with pytest.raises(SetupError, match=expected):
        prerequisites.check_all()


def test_an_installed_kernel_needs_no_checkout_and_uninstalls(tmp_path, monkeypatch):
    data = tmp_path / "a prefix with spaces" / "share" / "jupyter"
    jjava = kernelspec.jjava(environment.jjava_jar())
    folder = kernelspec.install(data, prerequisites.find_java(), ROOT / "target" / "flatland4j.jar", jjava)
    assert all(str(ROOT) not in word for word in json.loads((folder / "kernel.json").read_text())["argv"])
    monkeypatch.setenv("JUPYTER_PATH", str(data))
    with run_kernel(kernel_name="flatland", cwd=tmp_path) as client:
        assert client.execute_interactive('grid(2, 2).save("map.svg")', timeout=90)["content"]["status"] == "ok"
    assert (tmp_path / "map.svg").read_text().startswith("<svg")
    subprocess.run([sys.executable, SETUP / "install.py", "--prefix", data.parents[1], "--uninstall"], check=True)
    assert not folder.exists()


def write_spec(data, name, spec):
    folder = data / "kernels" / name
    folder.mkdir(parents=True)
    (folder / "kernel.json").write_text(json.dumps(spec))
    return folder


def test_somebody_elses_kernel_is_left_alone(tmp_path):
    folder = write_spec(tmp_path, "flatland", {"argv": ["python"]})
    with pytest.raises(SetupError, match="not Flatland4J's"):
        kernelspec.uninstall(tmp_path)
    assert folder.exists()


def test_ijava_is_told_from_other_kernels_and_keeps_its_settings(tmp_path):
    write_spec(tmp_path, "a", {"argv": ["java", "-jar", "{resource_dir}/jjava.jar"]})
    with pytest.raises(SetupError, match="IJava was not found"):
        ijava.find([tmp_path])
    spec = {"argv": ["java", "-jar", "{resource_dir}/ijava-1.3.0.jar"], "env": {"IJAVA_TIMEOUT": "9"}}
    theirs = write_spec(tmp_path, "java", spec)
    jar = tmp_path / "ours.jar"
    jar.touch()
    folder = kernelspec.install(tmp_path, Path("java"), jar, ijava.find([tmp_path]))
    written = json.loads((folder / "kernel.json").read_text())
    assert written["argv"][-3:-1] == [
        f"{folder / 'flatland4j.jar'}{os.pathsep}{theirs}/ijava-1.3.0.jar",
        ijava.MAIN_CLASS,
    ]
    assert set(written["env"]) == {"IJAVA_TIMEOUT", "IJAVA_STARTUP_SCRIPT"}


def test_launch_passes_arguments_on_and_keeps_jupyters_safe_defaults():
    arguments = launch.lab_arguments(["--port", "9999"])
    assert arguments[-2:] == ["--port", "9999"]
    assert [word.split("=")[0] for word in arguments[:-2]] == ["--ServerApp.root_dir", "--LabApp.default_url"]
    assert launch.lab_arguments(["--notebook-dir=mine"]) == ["--notebook-dir=mine"]


def test_the_front_end_is_added_and_removed_but_the_users_own_is_left_alone(tmp_path):
    ours, environment_of_theirs = tmp_path / "user", tmp_path / "conda"
    manager, anywidget = (front_end.place(ours, name) for name in front_end.EXTENSIONS)
    theirs = front_end.place(environment_of_theirs, "@jupyter-widgets/jupyterlab-manager")
    theirs.mkdir(parents=True)
    (theirs / "package.json").write_text("{}")
    assert front_end.install(ours, [environment_of_theirs]) == [anywidget]
    assert front_end.install(ours, []) == [manager, anywidget]
    assert json.loads((anywidget / "package.json").read_text())["name"] == "anywidget"
    later = (manager / front_end.MARK).stat().st_mtime + 60
    os.utime(manager / "package.json", (later, later))
    assert front_end.install(ours, []) == [anywidget]
    front_end.uninstall(ours)
    assert manager.exists() and not anywidget.exists()
