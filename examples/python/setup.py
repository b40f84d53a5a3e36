"""Builds a wheel around the library that MCOPT_LIBRARY names, or else compiles the checkout's."""
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import setuptools  # type: ignore

with tempfile.TemporaryDirectory() as scratch:
    def build(self: "setuptools.Command", extension: "setuptools.Extension") -> None:
        library = os.environ.get("MCOPT_LIBRARY")
        if not library:
            root = Path(__file__).resolve().parents[2]
            subprocess.run(["meson", "setup", scratch, str(root), "--buildtype=release", "-Dtests=disabled",
                            "-Ddefault_library=shared"], check=True)
            subprocess.run(["meson", "compile", "-C", scratch, "mcopt:shared_library"], check=True)
            library = f"{scratch}/lib/libmcopt.so"
        target = Path(self.get_ext_fullpath(extension.name)).with_name("libmcopt.so")
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(library, target)

    base = setuptools.Distribution().get_command_class("build_ext")
    setuptools.setup(
        name="mcopt", version="0.1.0", description="Multicast planning with proven bounds", python_requires=">=3.10",
        packages=["mcopt"], package_data={"mcopt": ["py.typed"]}, extras_require={"networkx": ["networkx"]},
        ext_modules=[setuptools.Extension("mcopt.libmcopt", [])],
        cmdclass={"build_ext": type("build_ext", (base,), {"build_extension": build})})
