"""The C in the README and the manual compiles, and their command lines run and print what is shown."""

import os
import re
import shlex
import subprocess
import tempfile
import textwrap
import unittest
from collections.abc import Iterator
from pathlib import Path

import tap
from toolchain import CC, LIBRARY, ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "doc").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n((?:.*\n)*?)```$|(?<=\n\n)((?:    .*\n|\n(?=    ))+)", re.M)
DEFINITION = re.compile(r"^(?:#.*|(?:static|typedef|struct) .*;|(?:static|typedef|struct) (?:.*\n)+?}.*)$", re.M)
PROGRAMS = {"mcopt", "cat", "dot", "echo", "head", "printf", "tail"}

# A later time limit replaces an earlier one, so the searches are short.
MCOPT = """mcopt() {
    if [[ " compare $PROBLEMS " == *" $1 "* ]]; then "$MCOPT" "$@" --time-limit 0.2; else "$MCOPT" "$@"; fi
}
"""


def blocks(page: Path) -> Iterator[tuple[int, str, str]]:
    """The first line, language and text of each block of code, fenced or indented."""
    text = page.read_text()
    for block in BLOCK.finditer(text):
        code = block[2] or textwrap.dedent(block[3])
        is_c = not block[1] and re.search(r"\bmc_\w+\(.*[;{,]$", code, re.M)
        yield text.count("\n", 0, block.start(2 if block[2] else 3)) + 1, "c" if is_c else block[1] or "sh", code


def translation_unit(page: Path, line: int, code: str) -> str:
    """A whole program stays as it is. A fragment's definitions go first, and its statements into a function."""
    place = f'#line {line} "{page}"\n'
    if "int main(" in code:
        return place + code
    definitions = DEFINITION.findall(code)
    statements = DEFINITION.sub(lambda definition: "\n" * definition[0].count("\n"), code)
    return "\n".join(['#include "samples.h"', place, *definitions, "int main(void) {", place + statements, "}\n"])


def is_complete(command: str) -> bool:
    try:
        return shlex.split(command, comments=True)[-1:] != ["|"] and not command.endswith("\\\n")
    except ValueError:  # a quotation is still open
        return False


def commands(code: str) -> Iterator[tuple[str, str]]:
    """Each command, with the output that is shown for it in a block that has prompts."""
    for passage in re.split(r"^\$ ", code, flags=re.M):
        command, lines = "", passage.splitlines(keepends=True)
        while lines:
            command += lines.pop(0)
            if is_complete(command):
                shown, lines = ("".join(lines), []) if code.startswith("$ ") else ("", lines)
                yield re.sub(r"\bexamples/run (?= *[^ #])", "mcopt ", command), shown
                command = ""


def can_run(command: str, folder: Path) -> bool:
    """Whether it is a use of mcopt, and no synopsis, that needs no file or program of the reader's own."""
    words = ["|", *shlex.split(command, comments=True)]
    pairs = list(zip(words, words[1:]))
    programs = {word for before, word in pairs if before in ("|", "&&", ";")}
    files = [word for before, word in pairs if before not in ("--output", "-o", ">")
             and re.fullmatch(r"[\w./-]+\.[a-z]\w*", word) and not word.startswith("examples/")]
    return ("mcopt" in programs and programs <= PROGRAMS and not {"FILE", "FAMILY", "PROBLEM"} & set(words)
            and all((folder / file).exists() for file in files))


def without_times(text: str) -> str:
    return re.sub(r" +[\d.]+ m?s\b", " TIME", text).strip()


class Samples(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name)

    def test_the_c_compiles_and_whole_programs_run(self) -> None:
        samples = [(page, line, code) for page in PAGES for line, language, code in blocks(page) if language == "c"]
        self.assertGreaterEqual(len(samples), max(1, sum(page.read_text().count("```c\n") for page in PAGES)))
        source, program = self.scratch / "sample.c", self.scratch / "sample"
        compiler = [*CC, "-std=c11", "-Wall", "-Wextra", "-Werror", "-Wno-unused", f"-I{ROOT}/include",
                    f"-I{Path(__file__).parent}", str(source)]
        for page, line, code in samples:
            source.write_text(translation_unit(page, line, code))
            if "int main(" in code:
                run(*compiler, LIBRARY, "-o", program)
                run("env", "-C", ROOT, program, LD_LIBRARY_PATH=str(Path(LIBRARY).parent))
            else:
                run(*compiler, "-fsyntax-only")

    def run_page(self, page: Path, problems: str) -> int:
        """Runs its commands in order in a folder of their own, and returns how many there were."""
        folder, count = self.scratch / page.name, 0
        folder.mkdir()
        (folder / "examples").symlink_to(ROOT / "examples")
        for command, shown in (pair for _, language, code in blocks(page) if language in ("sh", "console")
                               for pair in commands(code)):
            if listing := re.fullmatch(r"cat ([\w.-]+)\n", command):
                (folder / listing[1]).write_text(shown)
            elif can_run(command, folder):
                done = subprocess.run(["bash", "-o", "pipefail", "-c", MCOPT + command], cwd=folder, input=b"",
                                      capture_output=True, env=os.environ | {"PROBLEMS": problems, "LC_ALL": "C.UTF-8"})
                self.assertEqual(done.returncode, 0, f"{page.name}: {command}{done.stderr.decode()}")
                if shown:
                    self.assertEqual(without_times(done.stdout.decode()), without_times(shown), page.name)
                count += 1
            elif "mcopt " in command:
                print(f"# not run, in {page.name}: {command.splitlines()[0]}")
        return count

    def test_the_command_lines_run(self) -> None:
        listed = run(os.environ["MCOPT"], "--help").split("Problems:\n")[1].split("\n\n")[0]
        count = sum(self.run_page(page, " ".join(re.findall(r"^  (\w+)", listed, re.M))) for page in PAGES)
        print(f"# {count} command lines ran")
        self.assertGreaterEqual(count, 20)


if __name__ == "__main__":
    tap.main()
