"""The API check, on a clone that is changed in ways that it must refuse or allow."""

import subprocess
import sys

import pytest

from manual import FULL
from project import ROOT

pytestmark = pytest.mark.skipif(not FULL, reason="builds the project again; run with -Pfull")


def add(file, member):
    source = file.read_text(encoding="utf-8").rstrip().removesuffix("}")
    file.write_text(f"{source}{member}\n}}\n", encoding="utf-8")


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
