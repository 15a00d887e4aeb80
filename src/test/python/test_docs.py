"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
import shutil
import subprocess

import pytest

import prerequisites
from jar import JAR
from kernels import Kernel
from manual import FULL, PAGES, blocks, programs
from manual_outputs import with_outputs, write_page
from project import ROOT

JAVA = prerequisites.find_java()


def cells(page):
    return [
        f"void compiledOnly() {{ {code}; }}" if mark == "slow" and not FULL else code
        for mark, code in blocks(page, "java")
        if code not in programs(page).values()
    ]


def commands(page):
    lines = [line for _, code in blocks(page, "sh") for line in code.splitlines()]
    return [line for line in lines if line.startswith("java -jar target/flatland4j.jar") and "FOLDER" not in line]


def pages_with(examples):
    pages = [pytest.param(page, id=page.stem) for page in PAGES if examples(page)]
    assert pages
    return pytest.mark.parametrize("page", pages)


@pytest.fixture
def folder(tmp_path):
    shutil.copytree(ROOT / "datasets", tmp_path / "datasets")
    return tmp_path


@pages_with(cells)
def test_cells_run_and_show_what_the_page_says(page, folder, request):
    shown = []
    with Kernel(cwd=folder) as kernel:
        for cell in cells(page):
            shown.append(kernel.run(cell))
            assert "Cannot show this" not in shown[-1].get("text/plain", "")
            assert shown[-1].get("text/plain") or cell.startswith("void compiledOnly")
    text, pictures = with_outputs(page, shown)
    if request.config.getoption("--refresh"):
        write_page(page, text, pictures)
    else:
        assert page.read_text(encoding="utf-8") == text, "Run: python3 kernel-setup/develop.py refresh"


def test_the_examples_in_the_javadoc_run(folder):
    sources = [file for file in (ROOT / "src/main/java").rglob("*.java") if "internal" not in file.parts]
    text = "".join(file.read_text(encoding="utf-8") for file in sorted(sources))
    examples = [
        re.sub(r"(?m)^ *\* ?", "", code) for code in re.findall(r"<pre>\{@code\n(.*?)\}</pre>", text, re.DOTALL)
    ]
    assert len(examples) > 30
    with Kernel(cwd=folder) as kernel:
        for example in examples:
            shown = kernel.run(example).get("text/plain")
            assert shown and "Cannot show this" not in shown, example


@pages_with(programs)
def test_programs_compile_and_run(page, folder):
    for name, code in programs(page).items():
        # Here a study stays on this machine. The tests of Spark run it as it stands.
        (folder / f"{name}.java").write_text(code.replace(".onSpark()", ""), encoding="utf-8")
        subprocess.run([JAVA, "-Djava.awt.headless=true", "-cp", JAR, f"{name}.java"], cwd=folder, check=True)


@pages_with(commands)
def test_commands_run(page, folder):
    for command in commands(page):
        subprocess.run([JAVA, "-jar", JAR, *shlex.split(command)[3:]], cwd=folder, check=True)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: f"{page.parent.name}/{page.stem}")
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_indexes_are_complete():
    for index, pattern in (("README.md", "docs/*.md"), ("notebooks/README.md", "notebooks/*.ipynb")):
        listed = (ROOT / index).read_text(encoding="utf-8")
        assert [file.name for file in ROOT.glob(pattern) if f"{file.name})" not in listed] == []
