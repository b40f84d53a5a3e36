"""What the library shows to the outside: its symbols, its headers and its installed files."""

import os
import re
import shlex
import tempfile
import unittest
from pathlib import Path

import tap
from toolchain import CC, HEADERS, LIBRARY, ROOT, run


def declared() -> set[str]:
    return {name for header in HEADERS for name in re.findall(r"^MC_API [^(]*\b(\w+)\(", header.read_text(), re.M)}


class Symbols(unittest.TestCase):
    def test_the_version_script_lists_the_declared_functions(self) -> None:
        self.assertEqual(set(re.findall(r"\b(mc_\w+);", (ROOT / "lib/mcopt.map").read_text())), declared())

    def test_the_library_exports_the_declared_functions_with_a_version(self) -> None:
        symbols = [line.split()[1:] for line in run("nm", "-D", "--defined-only", LIBRARY).splitlines()]
        names = [name for kind, name in symbols if kind != "A"]
        self.assertEqual([name for name in names if "@@MCOPT_" not in name], [])
        self.assertEqual({name.split("@")[0] for name in names}, declared())

    def test_the_library_neither_prints_nor_exits_nor_keeps_state_in_libc(self) -> None:
        imported = set(re.findall(r" U (?:__)?(\w+?)(?:_chk)?\b", run("nm", "-D", "--undefined-only", LIBRARY)))
        barred = "printf puts perror stdout stderr exit abort assert_fail qsort rand signal sigaction setlocale strtok"
        self.assertIn("malloc", imported)
        self.assertEqual(imported & set(barred.split()), set())


class Headers(unittest.TestCase):
    def test_each_compiles_alone(self) -> None:
        run(*CC, "-std=c99", "-Wall", "-Wextra", "-Werror", "-fsyntax-only", f"-I{ROOT}/include", "-xc", *HEADERS)

    def test_one_includes_the_others(self) -> None:
        included = re.findall(r"#include <mcopt/(.*)>", (ROOT / "include/mcopt/mcopt.h").read_text())
        self.assertEqual({*included, "mcopt.h"}, {header.name for header in HEADERS})

    def test_every_function_has_c_linkage(self) -> None:
        for header in HEADERS:
            outside = re.sub(r"\nMC_BEGIN_DECLS\n.*\nMC_END_DECLS\n", "\n", header.read_text(), flags=re.S)
            self.assertNotIn("\nMC_API ", outside, header.name)


class Installation(unittest.TestCase):
    def test_a_program_builds_through_pkg_config(self) -> None:
        with tempfile.TemporaryDirectory() as stage:
            run("meson", "install", "-C", os.environ["MCOPT_BUILD"], "--no-rebuild", "--destdir", stage)
            folder = next(Path(stage).rglob("libmcopt.so.1")).parent
            program = Path(stage, "controller")
            for query in "--libs", "--libs --static":
                flags = run("pkg-config", "--cflags", *query.split(), "mcopt",
                            PKG_CONFIG_PATH=str(folder / "pkgconfig"), PKG_CONFIG_SYSROOT_DIR=stage)
                run(*CC, ROOT / "examples/controller.c", "-o", program, *shlex.split(flags))
                output = run(program, ROOT / "examples/data/europe.json", LD_LIBRARY_PATH=str(folder))
                self.assertRegex(output, r"(?s)London: in \(source\); out \w.*The link from London to \w+ fails.*: in ")
                for shared in folder.glob("libmcopt.so*"):  # which leaves the static library for the next round
                    shared.unlink()
            self.assertRegex(run(next(Path(stage).rglob("bin/mcopt")), "--version"), r"^mcopt \d+\.\d+\.\d+")


if __name__ == "__main__":
    tap.main()
