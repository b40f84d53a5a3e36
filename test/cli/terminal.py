"""The command and its surroundings: files, pipes, terminals and signals."""

import json
import os
import pty
import resource
import signal
import subprocess
from typing import Any

import command
import tap
from command import MCOPT, NETWORK


def hypercube() -> dict[str, Any]:
    """An instance whose optimum no search proves soon."""
    nodes = range(1 << 9)
    return {"nodes": [{"id": v} for v in nodes],
            "edges": [{"source": v, "target": v ^ 1 << bit} for v in nodes for bit in range(9) if v >> bit & 1],
            "groups": [{"source": 0, "receivers": [v for v in nodes if bin(v).count("1") % 2 == 0]}]}


class Output(command.CommandCase):
    def files(self) -> list[str]:
        return sorted(file.name for file in self.folder.iterdir())

    def test_a_file_is_replaced_through_its_link_and_keeps_its_permissions(self) -> None:
        old = self.folder / self.save("old.txt", "old")
        old.chmod(0o640)
        (self.folder / "link.txt").symlink_to("old.txt")
        self.assertEqual(self.mcopt("steiner", "net.json", "--output", "link.txt").stdout, "")
        self.assertIn("proved optimal", old.read_text())
        self.assertEqual(old.stat().st_mode & 0o777, 0o640)
        self.assertEqual(self.files(), ["link.txt", "net.json", "old.txt"])

    def test_a_link_may_lead_to_a_new_file(self) -> None:
        (self.folder / "out").mkdir()
        (self.folder / "out/link.txt").symlink_to("new.txt")
        self.mcopt("steiner", "net.json", "--output", "out/link.txt")
        self.assertIn("proved optimal", (self.folder / "out/new.txt").read_text())
        (self.folder / "loop").symlink_to("loop")
        self.assert_refused("cannot write loop", "steiner", "net.json", "--output", "loop", status=3)

    def test_a_failed_write_leaves_the_old_file(self) -> None:
        self.assert_refused("cannot write old.txt: File too large", "generate", "mesh", "--output",
                            self.save("old.txt", "old"), status=3,
                            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual((self.folder / "old.txt").read_text(), "old")
        self.assertEqual(self.files(), ["net.json", "old.txt"])

    def test_a_failed_solve_leaves_no_file(self) -> None:
        self.mcopt("steiner", "net.json", "--receivers", "i", "--output", "tree.txt", status=1)
        self.assertEqual(self.files(), ["net.json"])

    def test_a_bad_place_is_refused_before_any_work(self) -> None:
        self.assert_refused("cannot write no/tree.txt", "steiner", "absent.json", "--output", "no/tree.txt", status=3)
        self.assert_refused("Is a directory", "steiner", "absent.json", "--output", ".", status=3)

    def test_a_named_pipe_is_written_not_replaced(self) -> None:
        os.mkfifo(self.folder / "pipe")
        with open(os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)) as reader:
            self.mcopt("steiner", "net.json", "--output", "pipe")
            self.assertIn("proved optimal", reader.read())

    def test_a_closed_pipe_is_reported(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        for arguments in ["steiner", "net.json"], ["generate", "mesh", "--nodes", "5000"], ["--help"]:
            self.assert_refused("cannot write standard output: Broken pipe", *arguments, stdout=writer, status=3)
        os.close(writer)


class Terminal(command.CommandCase):
    def test_names_are_never_control_sequences(self) -> None:
        name = "Tromsø\x1b[2J\x9b\u202e\n"
        nodes = [{"id": node["id"], "label": name} for node in NETWORK["nodes"]]
        file = self.save("odd.json", NETWORK | {"nodes": nodes, "groups": [NETWORK["groups"][0] | {"name": name}]})
        for done in (self.mcopt("steiner", file), self.mcopt("info", file), self.mcopt(name, status=2),
                     self.mcopt("steiner", file, "--receivers", "i", status=1)):
            self.assertIn("Tromsø?[2J?", done.stdout + done.stderr)
            self.assertNotRegex(done.stdout + done.stderr, "[\x1b\x9b\u202e]")

    def test_progress_shows_and_ctrl_c_prints_the_best_so_far(self) -> None:
        screen, terminal = pty.openpty()
        arguments = ["steiner", self.save("cube.json", hypercube()), "--time-limit", "300"]
        with subprocess.Popen([MCOPT, *arguments], stdout=subprocess.PIPE, stderr=terminal, cwd=self.folder) as search:
            os.close(terminal)
            shown = b""
            while b"%" not in shown:
                shown += os.read(screen, 100)
            search.send_signal(signal.SIGINT)
            text = search.communicate()[0].decode()
        os.close(screen)
        self.assertRegex(shown.decode(), r"s  cost \d+  bound [\d.]+  gap [\d.]+%")
        self.assertEqual(search.returncode, 0)
        self.assertRegex(text, r"(?s)Cost +\d+.*, interrupted\n")

    def test_a_pipe_gets_no_progress(self) -> None:
        done = self.mcopt("steiner", self.save("cube.json", hypercube()), "--time-limit", "0.5", "--format", "json")
        self.assertEqual(done.stderr, "")
        self.assertEqual(json.loads(done.stdout)["status"], "feasible")


if __name__ == "__main__":
    tap.main()
