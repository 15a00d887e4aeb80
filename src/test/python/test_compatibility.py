"""The API check, on classes and clones that are changed in ways that it must refuse or allow."""

import subprocess
import sys

import pytest

import api_listing
import prerequisites
from manual import FULL
from project import ROOT

long_sweep = pytest.mark.skipif(not FULL, reason="builds the project again; run with -Pfull")

RELEASED = """
package org.flatland4j;
import org.flatland4j.base.internal.Internal;
public class Api implements Runnable {
    public static final int LIMIT = 1;
    public interface Rule { int decide(); default int weight() { return 1; } }
    public void run() {}
    public java.util.List<String> names(int... numbers) { return null; }
    @Internal public void hidden() {}
    void own() {}
}
"""


def listing(source, folder):
    folder.mkdir()
    (folder / "Api.java").write_text(source)
    javac = prerequisites.find_java().resolve().with_name("javac")
    subprocess.run([javac, "-cp", ROOT / "target/classes", "-d", folder, folder / "Api.java"], check=True)
    return api_listing.of(folder)


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    return listing(RELEASED, tmp_path_factory.mktemp("api") / "released")


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ("public java.util.List<String> names", "java.util.List<String> names", "names(int...)"),
        ("List<String>", "List<Object>", "names(int...)"),
        ("int... numbers", "int[] numbers", "names(int...)"),
        ("LIMIT", "MOST", "LIMIT"),
        (" implements Runnable", "", "Runnable"),
        ("public class", "public final class", "open to subtypes"),
        ("int decide();", "int decide(); int more();", "more()"),
        ("default int weight() { return 1; }", "int weight();", "weight()"),
        ("@Internal public void hidden() {}", "public void added() {}", None),
        ("void own() {}", "public interface Added { int decide(); }", None),
    ],
)
def test_the_listing_names_what_would_break_a_program(old, new, named, released, tmp_path):
    breaks = api_listing.breaks(released, listing(RELEASED.replace(old, new), tmp_path / "changed"))
    assert {named in line for line in breaks} == ({True} if named else set())


@long_sweep
def test_a_checkout_without_the_released_commit_still_fails_on_a_removed_method(tmp_path):
    subprocess.run(["git", "clone", "--quiet", "--depth", "1", ROOT.as_uri(), "."], cwd=tmp_path, check=True)
    command = [sys.executable, "kernel-setup/develop.py", "api"]
    assert subprocess.run(command, cwd=tmp_path, check=False).returncode == 0
    file = tmp_path / "src/main/java/org/flatland4j/Flatland.java"
    file.write_text(file.read_text(encoding="utf-8").replace("tileGallery()", "tiles()"), encoding="utf-8")
    check = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert (check.returncode, "tileGallery()" in check.stdout) == (1, True), check.stdout + check.stderr


def add(file, member):
    source = file.read_text(encoding="utf-8").rstrip().removesuffix("}")
    file.write_text(f"{source}{member}\n}}\n", encoding="utf-8")


@long_sweep
@pytest.mark.parametrize(
    ("file", "member", "breaks"),
    [
        ("Flatland.java", "public static void gone() {}", True),
        ("rail/Cell.java", "public void gone() {}", True),
        ("base/internal/Text.java", "public static void gone() {}", False),
        ("render/Picture.java", "@Internal public Picture(int gone) { drawing = null; }", False),
    ],
)
def test_only_the_loss_of_a_public_member_fails(file, member, breaks, tmp_path):
    def git(*arguments):
        subprocess.run(["git", "-c", "user.name=T", "-c", "user.email=t@t.test", *arguments], cwd=tmp_path, check=True)

    git("clone", "--quiet", ROOT.as_uri(), ".")
    add(tmp_path / "src/main/java/org/flatland4j" / file, member)
    git("commit", "--quiet", "--all", "--message", "The release")
    git("revert", "--no-edit", "HEAD")
    command = [sys.executable, "kernel-setup/develop.py", "api", "HEAD~"]
    check = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert (check.returncode != 0, "METHOD_REMOVED" in check.stdout) == (breaks, breaks), check.stdout + check.stderr
