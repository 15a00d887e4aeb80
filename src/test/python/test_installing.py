"""Every way to install that the manual gives, in folders outside the checkout."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

import environment
import prerequisites
from jar import JAR
from kernels import Kernel, execute, faults
from launch import FIRST_TUTORIAL
from manual import FULL, blocks, programs
from project import ROOT, STARTUP

JAVA = prerequisites.find_java().resolve()
PAGE = ROOT / "docs" / "installing.md"
VERSION = re.search(r"<version>(.*?)</version>", (ROOT / "pom.xml").read_text(encoding="utf-8"))[1]
slow = pytest.mark.skipif(not FULL, reason="builds the project again; run with -Pfull")

CONSUMER = """<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId><artifactId>demo</artifactId><version>1</version>
  <properties><maven.compiler.source>17</maven.compiler.source><maven.compiler.target>17</maven.compiler.target></properties>
  <dependencies>{}</dependencies>
</project>"""


def install_and_run_the_first_tutorial(copy, tmp_path, monkeypatch, **variables):
    install = [sys.executable, copy / "kernel-setup" / "install.py", "--prefix", tmp_path / "jupyter"]
    subprocess.run(install, cwd=tmp_path, env={**os.environ, **variables}, check=True)
    data = tmp_path / "jupyter" / "share" / "jupyter"
    assert (data / "labextensions" / "anywidget" / "package.json").exists()
    # Under a name of its own, it cannot be taken for the checkout's kernel.
    (data / "kernels" / "installed").mkdir()
    shutil.copy(data / "kernels" / "flatland" / "kernel.json", data / "kernels" / "installed")
    monkeypatch.setenv("JUPYTER_PATH", str(data))
    tutorial = nbformat.read(copy / "notebooks" / FIRST_TUTORIAL, as_version=4)
    assert list(faults(execute(tutorial, copy / "notebooks", "installed"))) == []


def test_the_archive_installs_without_maven(tmp_path, monkeypatch):
    archive = ROOT / "target" / f"flatland4j-{VERSION}.zip"
    if not archive.exists() and "FULL_SWEEPS" not in os.environ:
        pytest.skip("mvn verify builds the archive")
    shutil.unpack_archive(archive, tmp_path / "with spaces")
    copy = tmp_path / "with spaces" / archive.stem
    install_and_run_the_first_tutorial(copy, tmp_path, monkeypatch, PATH=str(tmp_path), JAVA_HOME=str(JAVA.parents[1]))
    assert {"GPL-3.0.txt", f"{archive.stem}-sources.jar"} < {file.name for file in (copy / "lib").iterdir()}
    assert f"`{archive.name}`" in PAGE.read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clone") / "flatland4j"
    subprocess.run(["git", "clone", "--quiet", ROOT.as_uri(), folder], check=True)
    return folder


@slow
def test_a_clone_installs(clone, tmp_path, monkeypatch):
    install_and_run_the_first_tutorial(clone, tmp_path, monkeypatch)


@slow
def test_binders_environment_runs_the_first_tutorial(tmp_path):
    if shutil.which("micromamba") is None:
        pytest.skip("needs micromamba")
    copy, prefix = tmp_path / "repository", tmp_path / "environment"
    subprocess.run(["git", "clone", "--quiet", ROOT.as_uri(), copy], check=True)
    variables = {name: value for name, value in os.environ.items() if name not in ("JUPYTER_PATH", "JAVA_HOME")}

    def micromamba(task, *arguments):
        subprocess.run(["micromamba", task, "--prefix", prefix, *arguments], cwd=copy, env=variables, check=True)

    micromamba("create", "--yes", "--quiet", "--file", ".binder/environment.yml")
    micromamba("run", ".binder/postBuild")
    micromamba("run", "jupyter", "nbconvert", "--execute", "--inplace", f"notebooks/{FIRST_TUTORIAL}")
    assert list(faults(nbformat.read(copy / "notebooks" / FIRST_TUTORIAL, as_version=4))) == []
    assert str(prefix) in json.loads((prefix / "share/jupyter/kernels/flatland/kernel.json").read_text())["argv"][0]
    assert (prefix / "share/jupyter/labextensions/anywidget/package.json").exists()


def maven(home, folder, *arguments):
    repository = f"-Dmaven.repo.local={home / '.m2' / 'repository'}"
    subprocess.run([prerequisites.find_maven(), "-B", "-q", repository, *arguments], cwd=folder, check=True)


@pytest.fixture(scope="module")
def home(clone, tmp_path_factory):
    """A home folder with the library in its Maven repository, so that the real one stays as it is."""
    folder = tmp_path_factory.mktemp("home")
    maven(folder, clone, "-DskipTests", "install")
    settings = Path.home() / ".m2" / "settings.xml"
    if settings.exists():
        shutil.copy(settings, folder / ".m2")
    return folder


@slow
def test_a_maven_project_gets_the_library_and_no_more(home, tmp_path):
    (tmp_path / "pom.xml").write_text(CONSUMER.format(blocks(PAGE, "xml")[0][1]))
    (tmp_path / "src/main/java").mkdir(parents=True)
    (tmp_path / "src/main/java/Demo.java").write_text(programs(PAGE)["Demo"])
    list_jars = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath"
    maven(home, tmp_path, "compile", list_jars, "-Dmdep.outputFile=jars.txt")
    jars = (tmp_path / "jars.txt").read_text()
    names = [Path(jar).name for jar in jars.split(os.pathsep)]
    unwanted = [name for name in names if re.search("slf4j|logback|log4j|spark|scala|picocli|junit", name)]
    assert [name.rsplit("-", 1)[0] for name in unwanted] == ["slf4j-api"]
    command = [JAVA, "-Djava.awt.headless=true", "-cp", f"target/classes{os.pathsep}{jars}", "Demo"]
    assert subprocess.check_output(command, cwd=tmp_path, text=True) == "2 trains arrived\n"
    assert "<img" in (tmp_path / "report.html").read_text(encoding="utf-8")
    installed = home / ".m2/repository/org/flatland4j/flatland4j" / VERSION
    assert all((installed / f"flatland4j-{VERSION}-{kind}.jar").exists() for kind in ("sources", "javadoc"))


def stock_jjava(tmp_path, monkeypatch, *java_options):
    """JJava as its own package installs it, on the JDK under test."""
    folder = shutil.copytree(environment.jjava_jar().parent, tmp_path / "kernels" / "stock")
    spec = json.loads((folder / "kernel.json").read_text())
    spec["argv"][0] = str(JAVA)
    spec["env"] = {"JDK_JAVA_OPTIONS": " ".join(java_options), "PATH": str(JAVA.parent)}
    (folder / "kernel.json").write_text(json.dumps(spec))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    return Kernel("stock", cwd=tmp_path)


def test_a_stock_kernel_takes_the_jar_and_our_imports(tmp_path, monkeypatch):
    with stock_jjava(tmp_path, monkeypatch) as kernel:
        kernel.run(f'%classpath "{JAR.as_posix()}"')
        kernel.run(f'%load "{STARTUP.as_posix()}"')
        assert "<table" in kernel.run('dataset("ring").start().step(Map.of(0, FORWARD)).steps()')["text/html"]
        assert "image/svg+xml" in kernel.run('dataset("ring").run(planner()).plotStates()')["text/html"]


@slow
def test_a_stock_kernel_takes_the_maven_coordinates(home, tmp_path, monkeypatch):
    with stock_jjava(tmp_path, monkeypatch, f"-Duser.home={home}") as kernel:
        kernel.run(blocks(PAGE, "text")[0][1].splitlines()[1])
        kernel.run("import static org.flatland4j.Flatland.*;")
        assert "image/svg+xml" in kernel.run('dataset("ring").run(planner()).plotStates()')["text/html"]
        assert "<table" in kernel.run('dataset("ring").run(planner()).trains()')["text/html"]
