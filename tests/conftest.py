"""Builds the binary and registers the kernel in a temporary prefix.

Every test runs with that prefix in its environment, so the kernel named "dyadic" is the one just
built, in this process and in those it starts. The user's own Jupyter settings are not read.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def pytest_configure(config):
    """Makes python/ importable with its entry points, before any test imports papermill."""
    site = Path(tempfile.mkdtemp(prefix="dyadic-site"))
    config.add_cleanup(lambda: shutil.rmtree(site))
    info = site / "dyadic_jupyter-0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: dyadic-jupyter\nVersion: 0\n")
    groups = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["entry-points"]
    (info / "entry_points.txt").write_text(
        "".join(f"[{group}]\ndyadic = {points['dyadic']}\n" for group, points in groups.items())
    )
    folders = [str(site), str(ROOT / "python")]
    sys.path[:0] = folders
    os.environ["PYTHONPATH"] = os.pathsep.join(folders)


@pytest.fixture(scope="session")
def repo():
    """The root of the checkout."""
    return ROOT


@pytest.fixture(scope="session")
def data():
    """The folder of public PLA and CNF files."""
    folder = Path(os.environ.get("DYADIC_DATA") or ROOT.parent / "shared" / "data")
    if not (folder / "pla").is_dir():
        pytest.skip(f"no public data in {folder}; set DYADIC_DATA to its folder")
    return folder.resolve()


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    """The folder that holds bin/dyadic and share/jupyter."""
    return tmp_path_factory.mktemp("prefix")


@pytest.fixture(scope="session")
def binary(prefix):
    """The path of the dyadic command."""
    path = prefix / "bin" / ("dyadic.exe" if os.name == "nt" else "dyadic")
    command = ["go", "build", "-trimpath", "-o", path, "./cmd/dyadic"]
    subprocess.run(command, cwd=ROOT, env=os.environ | {"CGO_ENABLED": "0"}, check=True)
    return path


@pytest.fixture(scope="session", autouse=True)
def jupyter_environment(prefix, binary):
    subprocess.run([binary, "install", "--prefix", prefix], check=True, stdout=subprocess.DEVNULL)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_PATH", str(prefix / "share" / "jupyter"))
        for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
            folder = prefix / name.lower()
            folder.mkdir()
            patch.setenv(name, str(folder))
        for name in ("DYADIC_MEMORY", "DYADIC_SECONDS", "DYADIC_ROOT"):
            patch.delenv(name, raising=False)
        for folder in (Path(sys.executable).parent, binary.parent):
            patch.setenv("PATH", str(folder), prepend=os.pathsep)
        yield
