"""The binding agrees with the headers, the library's catalog and the manual, and installs."""
import inspect
import os
import re
import subprocess
import sys
import tempfile
import typing
import unittest
from pathlib import Path

import mcopt
import tap
from mcopt._signatures import SIGNATURES

ROOT = Path(__file__).resolve().parents[2]
MANUAL = (ROOT / "doc/python.md").read_text(encoding="utf-8")


def letter(declaration: str) -> str:
    if "*" in declaration or "_callback" in declaration:
        return "s" if re.match(r"const char \*\w*$", declaration.strip()) else "p"
    return {"size_t": "z", "uint64_t": "u", "double": "d", "bool": "b", "void": "v"}.get(declaration.split()[0], "i")


class Package(unittest.TestCase):
    def test_declarations_agree_with_the_headers(self) -> None:
        headers = "".join(path.read_text() for path in (ROOT / "include/mcopt").glob("*.h"))
        found = {name: letter(result) + "".join(map(letter, arguments.split(","))).replace("v", "")
                 for result, name, arguments in re.findall(r"\nMC_API ([\w *]+?)mc_(\w+)\(([^)]*)\);", headers)}
        self.assertEqual(SIGNATURES, {name: found[name] for name in SIGNATURES})
        sources = "".join(path.read_text() for path in (ROOT / "examples/python/mcopt").glob("*.py"))
        used = {*re.findall(r"lib\.mc_(\w+)", sources), *re.findall(r'"(\w+)"', sources)}
        self.assertEqual(used & found.keys() - SIGNATURES.keys(), set())

    def test_each_parameter_is_a_typed_and_documented_keyword(self) -> None:
        for name, problem in mcopt.problems().items():
            function = getattr(mcopt, name)
            keywords, hints = inspect.signature(function).parameters, typing.get_type_hints(function)
            self.assertLessEqual(problem.parameters.keys(), keywords.keys(), name)
            self.assertLessEqual({"auto", "fast"}, problem.methods.keys())
            for keyword in keywords:
                self.assertIsNot(hints[keyword], typing.Any)
                self.assertRegex(f"{function.__doc__}{mcopt.__doc__}", rf"\b{keyword}\b")
                self.assertRegex(MANUAL, rf"`[^`\n]*\b{keyword}\b")

    def test_the_manual_has_every_public_name(self) -> None:
        classes = mcopt.Graph, mcopt.Solution, mcopt.Tree, mcopt.LiveTree
        names = [*mcopt.__all__, *(name for kind in classes for name in vars(kind) if not name.startswith("_"))]
        self.assertEqual([name for name in names if not re.search(rf"`{name}\b", MANUAL)], [])

    def test_the_manuals_samples_print_what_they_say(self) -> None:
        code = "".join(re.findall(r"```python(.*?)```", MANUAL, re.S))
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "examples").symlink_to(ROOT / "examples")
            output = subprocess.check_output([sys.executable, "-c", code], cwd=folder, text=True)
            self.assertIn("<svg", Path(folder, "tree.svg").read_text(encoding="utf-8"))
        self.assertEqual(output.splitlines(), re.findall(r"^ *print\(.*  # (.*)", code, re.M))

    def test_a_wheel_around_this_library_runs_outside_the_checkout(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run([sys.executable, "-m", "pip", "install", "-q", "--no-index", "--target", "site",
                            ROOT / "examples/python"], cwd=folder, check=True,
                           env=os.environ | {"PYTHONPATH": "", "PIP_ROOT_USER_ACTION": "ignore"})
            script = "import mcopt; print(mcopt.steiner(b'a b 3', 'a', ['b']).cost)"
            output = subprocess.check_output([sys.executable, "-c", script], cwd=folder, env={"PYTHONPATH": "site"})
            self.assertEqual(output, b"3.0\n")
            self.assertTrue(Path(folder, f"site/mcopt-{mcopt.__version__}.dist-info").is_dir())


if __name__ == "__main__":
    tap.main()
