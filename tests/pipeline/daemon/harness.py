"""Starts daemons on loopback, and talks to them."""

import base64
import contextlib
import http.client
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import unittest
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from email.message import Message
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[3]
BUILD = Path(os.environ.get("SUGI_BUILD", SOURCE / "build"))
FAULTY = BUILD / "tests/faulty"
GRAPH = b"digraph { a -> {b c}; b -> d; c -> d; a -> d }"
PATIENCE = 60


def chain(deed: str = "none", router: str = "splines") -> str:
    """A pipeline file with a third party's phase that does the deed."""
    return (f"phases: [cycles/greedy, layering/longest-path, faulty/phase: {{deed: {deed}}},"
            f" dummies/insert, ordering/sweep, placement/brandes-koepf, routing/{router}]\n")


def sugi(*arguments: str, source: bytes = GRAPH) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run([str(BUILD / "bin/sugi"), *arguments], input=source, capture_output=True,
                          timeout=PATIENCE)


def encoded(source: bytes) -> str:
    return base64.urlsafe_b64encode(zlib.compress(source, 9)).decode()


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


def require(program: str) -> str:
    """The program's path. Without it, the script ends as skipped."""
    path = shutil.which(program) or shutil.which(program, path="/usr/sbin")
    if path is None:
        print(f"skipped: {program} is not installed")
        sys.exit(77)
    return path


def children(parent: int) -> list[int]:
    with contextlib.suppress(OSError):
        return [int(n) for n in Path(f"/proc/{parent}/task/{parent}/children").read_text().split()]
    return []


def status_of(process: int, name: str) -> str:
    with contextlib.suppress(OSError):
        found = re.search(rf"^{name}:\s*(\S+)", Path(f"/proc/{process}/status").read_text(), re.M)
        return found[1] if found else ""
    return ""


@dataclass
class Answer:
    status: int
    headers: Message
    body: bytes

    @property
    def text(self) -> str:
        return self.body.decode()


def ask(connection: http.client.HTTPConnection, path: str, body: bytes | None = None,
        headers: dict[str, str] | None = None) -> Answer:
    """A POST if there is a body, else a GET."""
    connection.request("GET" if body is None else "POST", path, body, headers or {})
    response = connection.getresponse()
    return Answer(response.status, response.headers, response.read())


class Daemon:
    """Has the faulty plugin, and a pipeline named after each of its deeds."""

    def __init__(self, folder: Path, *flags: str) -> None:
        self.folder = Path(tempfile.mkdtemp(dir=folder))
        shutil.copy(FAULTY / "faulty.so", self.folder)
        for deed in "none throws flattens crashes hangs hogs exits searches".split():
            (self.folder / f"{deed}.yaml").write_text(chain(deed))
        listen = [] if {"--config", "--listen"} & set(flags) else ["--listen", "127.0.0.1:0"]
        with open(self.folder / "log", "wb") as log:
            self.process = subprocess.Popen(
                [BUILD / "bin/sugid", *listen, "--plugin-dir", self.folder, "--pipeline-dir",
                 self.folder, *flags], stderr=log)
        wait_until(lambda: "listening on" in self.log() or self.process.poll() is not None)
        found = re.search(r"listening on (\S+)", self.log())
        assert found, self.log()
        self.address = found[1]

    def log(self) -> str:
        return (self.folder / "log").read_text()

    def connect(self) -> http.client.HTTPConnection:
        return http.client.HTTPConnection(self.address, timeout=PATIENCE)

    def socket(self) -> socket.socket:
        host, port = self.address.split(":")
        return socket.create_connection((host, int(port)), PATIENCE)

    def ask(self, path: str, body: bytes | None = None,
            headers: dict[str, str] | None = None) -> Answer:
        with contextlib.closing(self.connect()) as connection:
            return ask(connection, path, body, headers)

    def metric(self, name: str) -> float:
        found = re.search(rf"^{re.escape(name)} (\S+)$", self.ask("/metrics").text, re.M)
        return float(found[1]) if found else 0

    def descendants(self, name: str = "") -> list[int]:
        found = children(self.process.pid)
        found += [worker for child in found for worker in children(child)]
        return [process for process in found if status_of(process, "Name").endswith(name)]

    def is_sanitized(self) -> bool:
        """Such a build has no cap on memory, and holds on to what it has freed."""
        libraries = Path(f"/proc/{self.process.pid}/maps").read_text()
        return "libasan" in libraries or "libclang_rt.asan" in libraries

    def reload(self) -> None:
        before = self.log().count("reloaded")
        self.process.send_signal(signal.SIGHUP)
        wait_until(lambda: self.log().count("reloaded") > before)

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()


class DaemonCase(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def start(self, *flags: str) -> Daemon:
        daemon = Daemon(self.folder, *flags)
        self.addCleanup(daemon.stop)
        return daemon

    def assert_drawn(self, answer: Answer, expected: bytes) -> None:
        self.assertTrue(expected)
        self.assertEqual((answer.status, answer.body), (200, expected))

    def assert_refused(self, answer: Answer, status: int, cause: str) -> None:
        self.assertEqual(answer.status, status, answer.body[:300])
        self.assertIn(cause, answer.text)
