"""sugid under crashes, hangs, overload, odd clients and signals."""

import os
import signal
import socket
import unittest
from concurrent.futures import ThreadPoolExecutor

from harness import GRAPH, PATIENCE, Daemon, DaemonCase, chain, status_of, sugi, wait_until


def post(path: str) -> bytes:
    return f"POST {path} HTTP/1.1\r\nContent-Length: {len(GRAPH)}\r\n\r\n".encode() + GRAPH


def read_to_end(client: socket.socket) -> bytes:
    return b"".join(iter(lambda: client.recv(65536), b""))


class Resilience(DaemonCase):
    def occupy(self, daemon: Daemon) -> socket.socket:
        """Starts a job that hangs until the socket is closed."""
        client = self.enterContext(daemon.socket())
        client.sendall(post("/dot/svg?pipeline=hangs"))
        wait_until(lambda: daemon.metric("sugid_jobs_running") == 1)
        return client

    def test_a_bad_plugin_costs_one_request(self) -> None:
        daemon, svg = self.start("--grace", "1", "--workers", "1"), sugi("-Tsvg").stdout
        cases = [("crashes", 500, "crashed in faulty/phase"), ("exits", 500, "exited in faulty/"),
                 ("throws", 500, "faulty/phase failed: a bad day"), ("flattens", 500, "contract"),
                 ("hangs&time-limit=0.5", 504, "stopped in faulty/phase")]
        if not daemon.is_sanitized():
            cases.append(("hogs", 507, "out of memory"))
        for deed, status, cause in cases:
            self.assert_refused(daemon.ask(f"/dot/svg?pipeline={deed}", GRAPH), status, cause)
            self.assert_drawn(daemon.ask("/dot/svg", GRAPH), svg)

    def test_the_limit_on_memory_holds_for_each_worker(self) -> None:
        daemon = self.start("--limit", "memory=100")
        if not daemon.is_sanitized():
            hungry = b"digraph { edge [minlen=50000]; a -> {" + b"".join(
                b" %d" % node for node in range(40)) + b"} }"
            self.assert_refused(daemon.ask("/dot/svg", hungry), 507, "a worker may use 100 MiB")
        self.assertEqual(daemon.ask("/dot/svg", GRAPH).status, 200)

    def test_at_the_deadline_the_layout_so_far_comes_back(self) -> None:
        answer = self.start().ask("/dot/svg?pipeline=searches&time-limit=0.1", GRAPH)
        self.assertEqual((answer.status, answer.headers["Sugi-Time-Limit-Reached"]), (200, "true"))
        self.assertEqual(answer.text.count('class="edge"'), 5)

    def test_a_full_queue_says_when_to_retry_and_a_client_that_leaves_frees_its_place(self) -> None:
        daemon = self.start("--workers", "1", "--queue", "0", "--grace", "1000")
        client = self.occupy(daemon)
        refused = daemon.ask("/dot/svg", GRAPH)
        self.assertEqual((refused.status, refused.headers["Retry-After"]), (503, "1"))
        wait_until(lambda: len(daemon.descendants("worker")) == 2)
        workers = daemon.descendants("worker")
        client.close()
        wait_until(lambda: any(status_of(worker, "State") == "" for worker in workers))
        self.assertEqual(daemon.ask("/dot/svg", GRAPH).status, 200)

    def test_killing_idle_processes_costs_no_request(self) -> None:
        daemon = self.start()
        for name in ("worker", "nursery", ""):
            self.assertEqual(daemon.ask("/dot/svg", GRAPH).status, 200)
            wait_until(lambda: daemon.descendants(name))
            victims = daemon.descendants(name)
            for victim in victims:
                os.kill(victim, signal.SIGKILL)
            wait_until(lambda: all(status_of(victim, "State") == "" for victim in victims))
        self.assertEqual(daemon.ask("/dot/svg", GRAPH).status, 200)

    def test_a_reload_takes_new_files_and_keeps_the_old_if_one_is_bad(self) -> None:
        daemon = self.start()
        before = daemon.ask("/dot/svg?pipeline=none", GRAPH)
        (daemon.folder / "none.yaml").write_text(chain(router="orthogonal"))
        self.assert_drawn(daemon.ask("/dot/svg?pipeline=none", GRAPH), before.body)
        daemon.reload()
        after = daemon.ask("/dot/svg?pipeline=none", GRAPH)
        self.assertNotEqual(after.body, before.body)
        for name in ("none.yaml", "faulty.so"):
            good = (daemon.folder / name).read_bytes()
            (daemon.folder / name).write_text("phases: [")
            daemon.reload()
            self.assertIn(name, daemon.log().splitlines()[-1])
            for _ in range(4):
                self.assert_drawn(daemon.ask("/dot/svg?pipeline=none", GRAPH), after.body)
            (daemon.folder / name).write_bytes(good)

    def test_a_running_job_outlives_a_reload_and_a_request_to_stop(self) -> None:
        daemon = self.start()
        with ThreadPoolExecutor() as pool:
            answer = pool.submit(daemon.ask, "/dot/svg?pipeline=searches&time-limit=2", GRAPH)
            wait_until(lambda: daemon.metric("sugid_jobs_running") == 1)
            daemon.reload()
            others = daemon.descendants()
            daemon.process.terminate()
            self.assertEqual(answer.result().status, 200)
        self.assertEqual(daemon.process.wait(PATIENCE), 0)
        wait_until(lambda: all(status_of(other, "State") in ("", "Z") for other in others))

    def test_http_in_its_less_usual_forms(self) -> None:
        daemon = self.start("--idle-timeout", "1", "--limit", "bytes=1000")
        chunked = (b"POST /dot/svg HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n"
                   b"%x\r\n%s\r\n0\r\n\r\n")
        cases = [(post("/dot/svg") * 3, [200] * 3), (chunked % (len(GRAPH), GRAPH), [200]),
                 (chunked % (2000, b" " * 2000), [413]), (b"GET /health HTTP/1.0\r\n\r\n", [200]),
                 (b"HEAD /health HTTP/1.1\r\n\r\nhello\r\n\r\n", [200, 400]), (b"", []),
                 (post("/dot/svg")[:-1], [408]), (b"GET /health HT", [408])]
        clients = [self.enterContext(daemon.socket()) for _ in cases]
        for client, (sent, _) in zip(clients, cases):
            client.sendall(sent)
        for client, (sent, statuses) in zip(clients, cases):
            answers = read_to_end(client).split(b"HTTP/1.1 ")[1:]
            self.assertEqual([int(answer[:3]) for answer in answers], statuses, sent)


if __name__ == "__main__":
    unittest.main()
