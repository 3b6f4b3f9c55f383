"""Mixed requests while workers are killed and the daemon reloads. SUGI_SOAK sets their number."""

import contextlib
import os
import random
import signal
import unittest
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import GRAPH, Daemon, DaemonCase, ask, encoded, status_of, sugi, wait_until

REQUESTS = int(os.environ.get("SUGI_SOAK", 1000))
CLIENTS = 4
ROUNDS = 10
LIMIT = 100_000
# Each with its status, and its share of the bad requests.
BAD: list[tuple[str, bytes | None, int, int]] = [
    ("/graphviz/svg", b"digraph { a -> ", 400, 6),
    ("/", b'{"diagram_source": ', 400, 3),
    ("/graphviz/svg", b" " * (LIMIT + 1), 413, 5),
    ("/graphviz/svg/" + encoded(b" " * 10 * LIMIT), None, 413, 2),
    ("/graphviz/svg?pipeline=crashes", GRAPH, 500, 3),
    ("/graphviz/svg?pipeline=hangs&time-limit=0", GRAPH, 504, 1)]


def random_graph(seed: int) -> bytes:
    dice = random.Random(seed)
    edges = [f"n{dice.randrange(12)} -> n{dice.randrange(12)}" for _ in range(14)]
    return f"digraph {{ subgraph cluster {{ n1 n2 }} {' '.join(edges)} }}".encode()


def footprint(daemon: Daemon) -> tuple[int, int, int]:
    """Once it is at rest: the KiB of the server and of its largest child, and its open files."""
    wait_until(lambda: daemon.metric("sugid_connections") == 1)
    sizes = [int(status_of(process, "VmRSS") or 0) for process in daemon.descendants()]
    files = len(list(Path(f"/proc/{daemon.process.pid}/fd").iterdir()))
    return int(status_of(daemon.process.pid, "VmRSS")), max(sizes), files


class Soak(DaemonCase):
    def run_client(self, daemon: Daemon, good: dict[bytes, bytes], seed: int) -> Counter[str]:
        dice, outcomes = random.Random(seed), Counter[str]()
        with contextlib.closing(daemon.connect()) as connection:
            for _ in range(REQUESTS // ROUNDS // CLIENTS):
                source = dice.choice(list(good))
                path, body, status, _ = dice.choices(BAD, [case[3] for case in BAD])[0]
                if dice.random() < 0.85:
                    path, body, status = "/graphviz/svg", source, 200
                answer = ask(connection, path, body)
                if answer.status == 500 and "died without an answer" in answer.text:
                    outcomes["killed"] += 1
                    continue
                self.assertEqual(answer.status, status, answer.body[:200])
                if status == 200:
                    self.assertEqual(answer.body, good[source])
                outcomes[str(status)] += 1
        return outcomes

    def test_every_request_gets_its_answer_and_memory_stays_flat(self) -> None:
        daemon = self.start("--workers=2", "--grace=0.2", f"--limit=bytes={LIMIT}", "--quiet")
        good = {source: sugi("-Tsvg", source=source).stdout
                for source in map(random_graph, range(12))}
        outcomes, kills, footprints = Counter[str](), 0, []
        for turn in range(ROUNDS):
            with ThreadPoolExecutor(CLIENTS) as pool:
                clients = [pool.submit(self.run_client, daemon, good, turn * CLIENTS + client)
                           for client in range(CLIENTS)]
                daemon.metric("sugid_jobs_running")
                for worker in daemon.descendants("worker"):
                    with contextlib.suppress(ProcessLookupError):
                        os.kill(worker, signal.SIGKILL)
                        kills += 1
                if turn % 2 == 0:
                    daemon.reload()
                for client in clients:
                    outcomes += client.result()
            footprints.append(footprint(daemon))
        print(f"{dict(outcomes)}, {kills} kills; KiB, KiB and files by round: {footprints}")
        self.assertLessEqual(outcomes["killed"], kills)
        self.assertLessEqual({"200", "400", "413", "500", "504"}, set(outcomes))
        if not daemon.is_sanitized():
            for early, late, slack in zip(footprints[1], footprints[-1], (2048, 16384, 8)):
                self.assertLess(late, early + slack)


if __name__ == "__main__":
    unittest.main()
