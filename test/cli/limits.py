"""Input past a limit, input that is cut short, and output that cannot be written."""

import os
import resource
import subprocess
from pathlib import Path
from typing import Any

import command
import tap
from command import EUROPE, MCOPT

DEPTH = 200_000
LISTS = "[" * DEPTH + "]" * DEPTH
ELEMENTS = "<a>" * DEPTH + "</a>" * DEPTH
ENTITIES = '<!ENTITY e0 "boom">' + "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))

# A sanitizer reserves terabytes of addresses, so it cannot start under a cap on them.
IS_SANITIZED = any(name in Path(MCOPT).read_bytes() for name in (b"__asan_init", b"__tsan_init"))


def cap_resources() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (2, 2))
    resource.setrlimit(resource.RLIMIT_STACK, (512 * 1024, 512 * 1024))
    if not IS_SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))


def cap_files() -> None:
    resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20))


class Input(command.CommandCase):
    def assert_stopped(self, cause: str, text: str, *arguments: str) -> None:
        with self.subTest(text=text[:60]):
            done = self.mcopt(*(arguments or ["info"]), self.save("input", text), status=2, preexec_fn=cap_resources)
            self.assertRegex(done.stderr, r"input:\d+: .*" + cause + "|-Dxml=enabled")
            self.assertFalse(done.stdout)

    def test_a_header_that_claims_too_much(self) -> None:
        self.assert_stopped("10000000 nodes", "SECTION Graph\nNodes 2000000000\nEND\nEOF\n")
        self.assert_stopped("100000000", "SECTION Graph\nNodes 2\nEdges 2000000000\nEND\nEOF\n")
        self.assert_stopped("10000000 nodes", "NODES 2000000000\nlabel x y\n")
        self.assert_stopped("100000000 edges", "NODES 0\nlabel x y\nEDGES 2000000000\n")

    def test_a_false_claim_within_the_limit(self) -> None:
        self.assert_stopped("but has 0", "SECTION Graph\nNodes 2\nEdges 100000000\nEND\nEOF\n")
        self.assert_stopped("the file ends", "NODES 10000000\nlabel x y\n")

    def test_deep_nesting(self) -> None:
        for text in ('{"nodes": [{"id": 1, "a": ' + LISTS + "}]}",
                     '{"nodes": [], "graph": ' + '{"a": ' * DEPTH + "1" + "}" * (DEPTH + 1),
                     '{"type": "NetworkGraph", "nodes": ' + LISTS + "}",
                     '{"ted": {"vertices": ' + LISTS + "}}",
                     "graph [ " + "a [ " * DEPTH + "] " * (DEPTH + 1),
                     "graph [ node [ id 1 " + "a [ " * DEPTH + "] " * (DEPTH + 2),
                     "<graphml><graph>" + ELEMENTS + "</graph></graphml>",
                     "<network>" + ELEMENTS + "</network>",
                     "META " + "( " * DEPTH + ") " * DEPTH):
            self.assert_stopped("more than 64 deep", text)
        self.assert_stopped("more than 64 deep", '{"groups": ' + LISTS + "}", "steiner", "net.json", "--demand")
        self.assert_stopped("more than 64 deep", '{"trees": ' + LISTS + "}", "verify", "net.json")

    def test_an_entity_bomb(self) -> None:
        for root in "graphml", "network":
            self.assert_stopped("entities", f'<!DOCTYPE {root} [{ENTITIES}]><{root} a="&e12;">&e12;</{root}>')

    def test_a_file_that_is_cut_short(self) -> None:
        whole = Path(EUROPE).read_text(encoding="utf-8")
        self.assert_stopped("end", whole[:len(whole) // 2])

    def test_a_warning_that_repeats(self) -> None:
        self.save("slips.json", "{" + '"node": 0, ' * 100_000 + '"nodes": []}')
        self.assertEqual(self.mcopt("info", "slips.json", preexec_fn=cap_resources).stderr.count("is not read"), 1)

    def test_many_receivers_by_label(self) -> None:
        count = 20_000
        self.save("labels.json", {"nodes": [{"id": i, "label": f"Town {i}"} for i in range(count)],
                                  "groups": [{"source": 0, "receivers": [f"TOWN {i}" for i in range(1, count)]}]})
        info = self.json("info", "labels.json", preexec_fn=cap_resources)
        self.assertEqual(info["groups"][0]["receivers"], count - 1)

    def test_a_device_without_end(self) -> None:
        self.assert_refused("/dev/zero", "info", "/dev/zero", preexec_fn=cap_resources)


class Output(command.CommandCase):
    def writers(self) -> list[list[str]]:
        """Every command, and every format. Some write more than a buffer holds, and some less."""
        self.mcopt("steiner", "net.json", "--output", "result.json")
        return [
            *(["steiner", file, "--method", "fast", "--format", form]
              for file in ("net.json", EUROPE) for form in ("text", "json", "csv", "svg", "dot")),
            *([*start, "--format", form] for form in ("text", "json")
              for start in (["info", "net.json"], ["verify", "net.json", "result.json"],
                            ["compare", "steiner", "net.json"])),
            ["steiner", "net.json", "--receivers", "i", "--format", "json"],
            ["convert", EUROPE],
            ["generate", "mesh"],
        ]

    def assert_reported(self, cause: str, *arguments: str, **how: Any) -> None:
        with self.subTest(arguments=arguments):
            self.assertEqual(self.mcopt(*arguments, status=3, **how).stderr.count(cause), 1)

    def test_a_full_disk_leaves_the_old_file_or_none(self) -> None:
        for arguments in self.writers():
            for name in self.save("old", "old"), "new":
                self.assert_reported(f"cannot write {name}: File too large", *arguments, "--output", name,
                                     preexec_fn=cap_files)
            self.assertEqual((self.folder / "old").read_text(), "old")
            self.assertEqual(sorted(os.listdir(self.folder)), ["net.json", "old", "result.json"])

    def test_a_full_disk_behind_standard_output(self) -> None:
        for arguments in [*self.writers(), ["live", "net.json"]]:
            with open(self.folder / "out", "w") as file:
                self.assert_reported("cannot write standard output: File too large", *arguments, stdout=file,
                                     preexec_fn=cap_files)

    def test_a_full_device(self) -> None:
        with open("/dev/full", "w") as full:
            for arguments in ["steiner", "net.json"], ["convert", EUROPE], ["live", "net.json"]:
                self.assert_reported("cannot write standard output: No space left on device", *arguments, stdout=full)

    def test_a_closed_pipe(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for arguments in [*self.writers(), ["live", "net.json"]]:
            self.assert_reported("cannot write standard output: Broken pipe", *arguments, stdout=writer)

    def test_live_stops_when_its_reader_goes_away(self) -> None:
        with subprocess.Popen([MCOPT, "live", "net.json"], cwd=self.folder, stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as live:
            assert live.stdin and live.stdout and live.stderr
            self.assertIn('"start"', live.stdout.readline())
            live.stdout.close()
            print("leave a", file=live.stdin, flush=True)
            self.assertEqual(live.wait(60), 3)
            self.assertIn("cannot write standard output: Broken pipe", live.stderr.read())


if __name__ == "__main__":
    tap.main()
