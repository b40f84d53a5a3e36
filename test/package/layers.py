"""Dependencies run one way, as the table in doc/architecture.md says, by what files include and by what they call."""

import graphlib
import json
import os
import re
import unittest
from pathlib import Path

import tap
from toolchain import ROOT, run

LIB = ROOT / "lib"


def sources(folder: Path) -> list[Path]:
    return sorted(folder.rglob("*.[ch]"))


def includes(file: Path) -> list[str]:
    return re.findall(r'^\s*#\s*include\s*["<](.*?)[">]', file.read_text(), re.M)


def allowed() -> dict[str, set[str]]:
    """The folders of lib that each may use."""
    table: dict[str, set[str]] = {}
    for folders, uses in re.findall(r"^\| (`lib/.*?) \|.*\|(.*)\|$", (ROOT / "doc/architecture.md").read_text(), re.M):
        used = set(table) if "all of the above" in uses else set(re.findall(r"\w+", uses))
        table |= {folder: used for folder in re.findall(r"`lib/(\w+)`", folders)}
    return table


def inclusions() -> set[tuple[Path, Path]]:
    return {(file, header.resolve()) for file in sources(LIB) for name in includes(file)
            for header in (file.parent / name, LIB / name) if header.is_file()}


def calls() -> set[tuple[Path, Path]]:
    """These show the uses that go through a public header, or through a declaration in the wrong folder."""
    by_object = {"_".join(file.relative_to(LIB).parts) + ".o": file for file in sources(LIB)}
    symbols = re.findall(r"\[(.*)\]: (mci?_\w+) (\w)", run("nm", "-APg", os.environ["MCOPT_ARCHIVE"]))
    homes = {name: by_object[member] for member, name, kind in symbols if kind != "U"}
    return {(by_object[member], homes[name]) for member, name, kind in symbols if kind == "U"}


def layer(file: Path) -> str:
    return file.relative_to(LIB).parts[0]


def solver(file: Path) -> str:
    """A folder of lib/solvers, or a module that lies beside them."""
    return Path(file.relative_to(LIB).parts[1]).stem


def require_no_cycle(uses: set[tuple[str, str]]) -> None:
    order: graphlib.TopologicalSorter[str] = graphlib.TopologicalSorter()
    for user, used in uses:
        if user != used:
            order.add(user, used)
    order.prepare()  # which raises an error that names a cycle


class Library(unittest.TestCase):
    def test_the_table_has_every_folder_and_no_cycle(self) -> None:
        self.assertEqual(set(allowed()), {layer(file) for file in sources(LIB)})
        require_no_cycle({(folder, used) for folder, uses in allowed().items() for used in uses})

    def test_a_folder_uses_only_what_the_table_allows(self) -> None:
        table = allowed()
        for uses in inclusions(), calls():
            self.assertIn(("solvers", "core"), {(layer(user), layer(used)) for user, used in uses})
            self.assertEqual([f"{user} uses {used}" for user, used in uses
                              if layer(used) not in {layer(user), *table[layer(user)]}], [])

    def test_the_solvers_have_no_cycle(self) -> None:
        # The catalog lists every problem's row, and calls a problem only through that.
        listed = {(user, used) for user, used in calls() if user == LIB / "solvers/catalog.c"}
        uses = {(solver(user), solver(used)) for user, used in inclusions() | (calls() - listed)
                if layer(user) == layer(used) == "solvers"}
        self.assertIn(("dimension", "packing"), uses)
        require_no_cycle(uses)


class Examples(unittest.TestCase):
    def test_they_are_compiled_without_the_private_headers(self) -> None:
        build = Path(os.environ["MCOPT_BUILD"])
        folders = {(build / folder).resolve() for unit in json.loads((build / "compile_commands.json").read_text())
                   if (build / unit["file"]).resolve().is_relative_to(ROOT / "examples")
                   for folder in re.findall(r" -I(\S+)", unit["command"])}
        self.assertIn(ROOT / "include", folders)
        self.assertEqual([folder for folder in folders if folder == ROOT or folder.is_relative_to(LIB)], [])

    def test_they_do_not_reach_around_that(self) -> None:
        for file in sources(ROOT / "examples"):
            self.assertEqual([name for name in includes(file) if ".." in name], [], file)
            self.assertEqual(re.findall(r"\bmci_\w+", file.read_text()), [], file)


if __name__ == "__main__":
    tap.main()
