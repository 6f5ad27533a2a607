"""Builds the wheel: the package, an installation of Recourse, and a Java runtime that is trimmed to it.

This is pip's build backend (PEP 517). Nearly all of the wheel comes from Maven and jlink, which are all that it needs.
"""

import base64
import csv
import hashlib
import io
import os
import shutil
import subprocess
import sysconfig
import tempfile
import tomllib
import zipfile
from pathlib import Path
from typing import Any

_HERE = Path(__file__).resolve().parent
_ROOT = _HERE.parents[1]

# Beyond the first two, these are for Felix, JNA, the workbooks and the cluster with its TLS.
_MODULES = (
    "java.base,java.logging,java.desktop,java.management,java.naming,java.sql,java.xml,jdk.crypto.ec,jdk.management,"
    "jdk.net,jdk.unsupported"
)


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    project = tomllib.loads((_HERE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    stem = f"{project['name']}-{project['version']}"
    tag = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
    wheel = Path(wheel_directory, f"{stem}-{tag}.whl")
    with tempfile.TemporaryDirectory() as folder:
        content = Path(folder, "content")
        shutil.copytree(_HERE / "src", content, ignore=shutil.ignore_patterns("__pycache__"))
        _install(content / project["name"] / "recourse")
        _describe(content / f"{stem}.dist-info", project, tag)
        _pack(content, f"{stem}.dist-info/RECORD", Path(folder, wheel.name))
        shutil.move(Path(folder, wheel.name), wheel)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise NotImplementedError("The wheel is built from the whole repository, so that is its source distribution.")


def _install(installation: Path) -> None:
    home = os.environ.get("JAVA_HOME")
    jlink = shutil.which("jlink", path=Path(home, "bin") if home else None)
    if jlink is None:
        raise SystemExit("jlink is needed to build the wheel. Install a JDK, 17 or later, or set JAVA_HOME to one.")
    subprocess.run(["/bin/sh", _ROOT / "recourse", "--version"], check=True)
    shutil.copytree(_ROOT / "runtime/launcher/target/recourse", installation, ignore=shutil.ignore_patterns("cache"))
    options = ["--no-header-files", "--no-man-pages", "--strip-java-debug-attributes"]
    subprocess.run([jlink, "--add-modules", _MODULES, *options, "--output", installation / "java"], check=True)


def _describe(folder: Path, project: dict[str, Any], tag: str) -> None:
    shutil.copytree(_ROOT / "licenses", folder / "licenses")
    for notice in ("LICENSE", "NOTICE"):
        shutil.copy(_ROOT / notice, folder / "licenses")
    metadata = [
        "Metadata-Version: 2.4",
        f"Name: {project['name']}",
        f"Version: {project['version']}",
        f"Summary: {project['description']}",
        f"License-Expression: {project['license']}",
        f"Requires-Python: {project['requires-python']}",
        *(f"Requires-Dist: {requirement}" for requirement in project["dependencies"]),
    ]
    for extra, requirements in project["optional-dependencies"].items():
        metadata += [
            f"Provides-Extra: {extra}",
            *(f'Requires-Dist: {each}; extra == "{extra}"' for each in requirements),
        ]
    files = {
        "METADATA": metadata,
        "WHEEL": ["Wheel-Version: 1.0", f"Generator: {project['name']}", "Root-Is-Purelib: false", f"Tag: {tag}"],
        "entry_points.txt": ["[console_scripts]", *(f"{name} = {call}" for name, call in project["scripts"].items())],
    }
    for name, lines in files.items():
        (folder / name).write_text("\n".join(lines) + "\n", encoding="utf-8")


def _pack(content: Path, record: str, wheel: Path) -> None:
    listing = io.StringIO()
    rows = csv.writer(listing, lineterminator="\n")
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for file in sorted(path for path in content.rglob("*") if path.is_file()):
            name = file.relative_to(content).as_posix()
            digest = base64.urlsafe_b64encode(hashlib.sha256(file.read_bytes()).digest()).rstrip(b"=").decode()
            rows.writerow([name, f"sha256={digest}", file.stat().st_size])
            archive.write(file, name)
        rows.writerow([record, "", ""])
        archive.writestr(record, listing.getvalue())
