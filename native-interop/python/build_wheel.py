#!/usr/bin/env python3
"""Builds the C library and packs it with the Python package, into artifacts/wheels.

It is pip's build backend too, so `pip install ./native-interop/python` needs nothing but the tools of the C library.
"""

import argparse
import base64
import hashlib
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
TAG = "py3-none-linux_x86_64"
EXTRAS = ("dimod", "networkx", "pandas", "scipy")


def metadata(version: str) -> str:
    fields = [
        "Metadata-Version: 2.1",
        "Name: hpclop",
        f"Version: {version}",
        "Summary: A solver for the Linear Ordering Problem, QUBO and Max-Cut",
        "License: MIT",
        "Requires-Python: >=3.10",
        "Requires-Dist: numpy>=1.22",
        *[f'Provides-Extra: {extra}\nRequires-Dist: {extra}; extra == "{extra}"' for extra in EXTRAS],
        "Description-Content-Type: text/markdown",
    ]
    return "\n".join(fields) + "\n\n" + (ROOT / "docs/python.md").read_text(encoding="utf-8")


def pack(folder: Path) -> Path:
    """Makes the wheel from the library that is built."""
    libraries = sorted((ROOT / "artifacts/native").glob("libhpclop*.so"))
    if len(libraries) < 2:
        raise SystemExit("The C library is not built; run native-interop/build.sh.")
    version = ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version", "")
    info = f"hpclop-{version}.dist-info"
    files = {f"hpclop/{path.name}": path.read_bytes() for path in sorted((HERE / "hpclop").iterdir()) if path.is_file()}
    files |= {f"hpclop/lib/{path.name}": path.read_bytes() for path in libraries}
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = metadata(version).encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: hpclop\nRoot-Is-Purelib: false\nTag: {TAG}\n".encode()
    record = [f"{name},sha256={digest(content)},{len(content)}\n" for name, content in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()

    folder.mkdir(parents=True, exist_ok=True)
    wheel = folder / f"hpclop-{version}-{TAG}.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel


def digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()


def build_library(levels: list[str]) -> None:
    if code := subprocess.call([ROOT / "native-interop/build.sh", *levels]):
        raise SystemExit(code)


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """The hook of PEP 517."""
    build_library([])
    return pack(Path(wheel_directory)).name


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("levels", nargs="*", help="the engines to build, such as x86-64-v3; all three by default")
    parser.add_argument("--pack-only", action="store_true", help="take the library that native-interop/build.sh has built")
    arguments = parser.parse_args()
    if not arguments.pack_only:
        build_library(arguments.levels)
    print(pack(ROOT / "artifacts/wheels"))


if __name__ == "__main__":
    main()
