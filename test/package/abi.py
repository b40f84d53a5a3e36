"""The library keeps the ABI in libmcopt.abi, and may add to it. `ninja -C BUILD record-abi` records it anew.

abidw takes types from debug information, which an optimised build lacks. So it reads an outline: a library with the
real one's soname and version script, and an empty body for each function that the headers declare. The compiler holds
the real definitions to those same declarations, and the real library's symbols are compared with the record as well.
"""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import tap
from toolchain import CC, HEADERS, LIBRARY, ROOT, run

RECORD = Path(__file__).with_name("libmcopt.abi")
CHANGED = 4  # a bit of abidiff's exit status; the two below it mean that it could not compare

# Programs have these values compiled in, and debug information does not show them.
CONSTANTS = '_Static_assert(MC_NONE == -1 && MC_PROTOCOL_MAX_MESSAGE == 64, "a constant of the ABI has changed");\n'


def record(target: Path, edit: tuple[str, str] | None = None) -> None:
    """Records the ABI of the headers and the version script, after replacing a pattern in them."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "mcopt")
        folder.mkdir()
        texts = {file.name: file.read_text() for file in [*HEADERS, ROOT / "lib/mcopt.map"]}
        edited = {name: re.sub(*edit, text) for name, text in texts.items()} if edit else texts
        assert not edit or edited != texts, f"{edit} changes nothing"
        for name, text in edited.items():
            (folder / name).write_text(text)
        Path(scratch, "stdio.h").write_text("typedef struct file FILE;\n")  # keeps libc's own types out

        functions = re.findall(r"^MC_API [^;]*", "".join(edited.values()), re.M)
        source, outline = Path(scratch, "outline.c"), Path(scratch, "outline.so")
        source.write_text("#include <mcopt/mcopt.h>\n" + CONSTANTS + "".join(f"{head} {{}}\n" for head in functions))
        soname = re.findall(r"SONAME +(\S+)", run("objdump", "-p", LIBRARY))[0]
        run(*CC, "-std=c11", "-g", "-w", "-shared", "-fPIC", "-nostdlib", f"-I{scratch}", source, "-o", outline,
            f"-Wl,-soname,{soname},--version-script={folder}/mcopt.map")
        text = run("abidw", "--headers-dir", folder, "--drop-private-types", "--no-architecture", "--no-corpus-path",
                   "--no-comp-dir-path", "--no-elf-needed", "--no-show-locs", "--short-locs", "--no-parameter-names",
                   "--type-id-style", "hash", outline)
        target.write_text(text)


def breaks(candidate: Path) -> str:
    """What a library, or its record, has changed or lost."""
    done = subprocess.run(["abidiff", "--no-default-suppression", "--no-architecture", "--no-added-syms", RECORD,
                           candidate], capture_output=True, text=True)
    assert done.returncode == 0 or done.returncode & CHANGED, done.stderr
    return done.stdout if done.returncode else ""


def breaks_of_headers(edit: tuple[str, str] | None = None) -> str:
    with tempfile.NamedTemporaryFile() as candidate:
        record(Path(candidate.name), edit)
        return breaks(Path(candidate.name))


class Abi(unittest.TestCase):
    def test_the_headers_keep_every_type_and_signature(self) -> None:
        if report := breaks_of_headers():
            self.fail(report)

    def test_the_library_keeps_every_symbol(self) -> None:
        with tempfile.NamedTemporaryFile() as stripped:
            run("strip", "--strip-debug", LIBRARY, "-o", stripped.name)
            if report := breaks(Path(stripped.name)):
                self.fail(report)

    def test_a_break_is_caught(self) -> None:
        for named, pattern, replacement in [
            ("MC_LINK_DOWN", r"MC_LINK_DOWN = 6", "MC_LINK_DOWN = 60"),
            ("mc_live_cost", r"double mc_live_cost", "float mc_live_cost"),
            ("mc_live_free", r"mc_live_free\(", "mc_live_free(int how, "),
            ("mc_error", r"message\[504\]", "message[512]"),
            ("mc_error", r"(mc_status status;)(.*\n *)(uint32_t line;)", r"\3\2\1"),
            ("mc_version", r"\n.*\bmc_version(\(void\))?;", ""),
        ]:
            self.assertIn(named, breaks_of_headers((pattern, replacement)), pattern)

    def test_an_addition_is_allowed(self) -> None:
        self.assertEqual(breaks_of_headers((r"MC_LINK_DOWN = 6", r"\g<0>, MC_LINK_NEW = 60")), "")
        self.assertEqual(breaks_of_headers((r"(\n.*\bmc_version)((\(void\))?;)", r"\1\2\1_new\2")), "")


if __name__ == "__main__":
    if sys.argv[1:] == ["--record"]:
        record(RECORD)
    else:
        tap.main()
