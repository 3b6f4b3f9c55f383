"""The shipped nginx example, with one of its two daemons stopped under load."""

import contextlib
import http.client
import socket
import subprocess
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor

from harness import GRAPH, PATIENCE, SOURCE, DaemonCase, ask, require, sugi, wait_until

NGINX = require("nginx")
DRAWN = 'sugid_requests_total{route="draw",code="200"}'


class Balancer(DaemonCase):
    def start_nginx(self, daemons: list[str]) -> str:
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            address = f"127.0.0.1:{probe.getsockname()[1]}"
        example = (SOURCE / "pipeline/daemon/examples/nginx.conf").read_text()
        for port, actual in zip((8001, 8002, 8080), [*daemons, address]):
            self.assertIn(f"127.0.0.1:{port}", example)
            example = example.replace(f"127.0.0.1:{port}", actual)
        folders = "".join(f"{kind}_temp_path {kind};"
                          for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
        (self.folder / "nginx.conf").write_text(
            "daemon off; master_process off; pid pid; events {}\n"
            f"http {{ access_log off; {folders}\n{example}}}\n")
        nginx = subprocess.Popen([NGINX, "-p", self.folder, "-c", "nginx.conf", "-e", "errors"])
        self.addCleanup(nginx.wait)
        self.addCleanup(nginx.kill)
        wait_until((self.folder / "pid").exists)
        return address

    def test_no_request_is_lost_when_a_daemon_stops(self) -> None:
        first, second, svg = self.start(), self.start(), sugi("-Tsvg").stdout
        address, done = self.start_nginx([first.address, second.address]), threading.Event()

        def load() -> None:
            connection = http.client.HTTPConnection(address, timeout=PATIENCE)
            with contextlib.closing(connection):
                while not done.is_set():
                    self.assert_drawn(ask(connection, "/graphviz/svg", GRAPH), svg)

        with ThreadPoolExecutor() as pool:
            clients = [pool.submit(load) for _ in range(4)]
            try:
                wait_until(lambda: min(first.metric(DRAWN), second.metric(DRAWN)) >= 30)
                first.process.terminate()
                self.assertEqual(first.process.wait(PATIENCE), 0)
                target = second.metric(DRAWN) + 60
                wait_until(lambda: second.metric(DRAWN) >= target)
            finally:
                done.set()
            for client in clients:
                client.result()


if __name__ == "__main__":
    unittest.main()
