"""The build backend that pip calls. It packs the binding with the checkout's library, or with MCOPT_LIBRARY."""
import base64
import hashlib
import os
import re
import shutil
import subprocess
import sysconfig
import tempfile
import zipfile
from pathlib import Path
from typing import NoReturn

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
TAG = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
METADATA = """Metadata-Version: 2.1
Name: mcopt
Version: {version}
Summary: Multicast planning with proven bounds
License: MIT
Requires-Python: >=3.10
Provides-Extra: networkx
Requires-Dist: networkx; extra == "networkx"
"""
WHEEL = f"Wheel-Version: 1.0\nGenerator: mcopt\nRoot-Is-Purelib: false\nTag: {TAG}\n"


class UnsupportedOperation(Exception):
    """Tells a build frontend to do without a source archive."""


def read_version() -> str:
    return str(re.findall(r"^ +version: '(.*)'", (ROOT / "meson.build").read_text(), re.M)[0])


def compile_library() -> bytes:
    if not shutil.which("meson"):
        raise SystemExit("mcopt needs meson, ninja and a C compiler to build, or MCOPT_LIBRARY set to a libmcopt.so")
    # pip's isolation would hide meson's own modules from it.
    environment = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "PYTHONNOUSERSITE")}
    # Inside the checkout the sources have the same relative paths each time, so ccache knows them again.
    with tempfile.TemporaryDirectory(prefix="build-", dir=ROOT if os.access(ROOT, os.W_OK) else None) as build:
        for command in (["setup", build, str(ROOT), "-Dtests=disabled", "-Ddefault_library=shared"],
                        ["compile", "-C", build, "mcopt:shared_library"]):
            subprocess.run(["meson", *command], check=True, env=environment)
        return Path(build, "lib/libmcopt.so").read_bytes()


def describe(version: str) -> dict[str, bytes]:
    files = {"METADATA": METADATA.format(version=version).encode(), "WHEEL": WHEEL.encode(),
             "COPYING": (ROOT / "COPYING").read_bytes()}
    return {f"mcopt-{version}.dist-info/{name}": content for name, content in files.items()}


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    version, library = read_version(), os.environ.get("MCOPT_LIBRARY")
    sources = sorted([*HERE.glob("mcopt/*.py"), HERE / "mcopt/py.typed"])
    files = {f"mcopt/{path.name}": path.read_bytes() for path in sources}
    files["mcopt/libmcopt.so"] = Path(library).read_bytes() if library else compile_library()
    files.update(describe(version))
    record = f"mcopt-{version}.dist-info/RECORD"
    files[record] = ("".join(record_line(*entry) for entry in files.items()) + f"{record},,\n").encode()
    wheel = f"mcopt-{version}-{TAG}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)  # which has a fixed date, so the same sources give the same wheel
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel


def build_sdist(sdist_directory: str, config_settings: object = None) -> NoReturn:
    raise UnsupportedOperation("the source of mcopt is the whole libmcopt checkout; build a wheel from there")
