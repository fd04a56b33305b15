"""A command imports only what it uses."""

import subprocess
import sys

from tests.bridges import EXAMPLES

UNUSED = ("scipy.linalg", "scipy.optimize", "pandas", "matplotlib", "rich", "tomlkit", "grillage.repair")


def test_a_rating_alone_imports_no_heavy_library_and_no_repairs():
    command = ["-m", "grillage", "assess", "bridge.toml", "--no-repairs", "--json"]
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *command],
        cwd=EXAMPLES / "tbeam-bridge",
        capture_output=True,
        text=True,
        check=True,
    )
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "grillage.rating.rater" in imported
    assert imported & {*UNUSED} == set()
