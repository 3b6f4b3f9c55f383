"""Compares sugid with dot processes on small graphs that all differ, and prints the ratios."""

import contextlib
import random
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import Daemon, ask

GRAPHS = 200
NODES = 12


def small_graph(seed: int) -> bytes:
    dice = random.Random(seed)
    heads = [*range(1, NODES), *dice.sample(range(2, NODES), 4)]
    edges = [f"g{seed}_{dice.randrange(head)} -> g{seed}_{head}" for head in heads]
    return f"digraph {{ {' '.join(edges)} }}".encode()


def timed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def post_each(daemon: Daemon, seeds: range) -> list[float]:
    with contextlib.closing(daemon.connect()) as connection:
        def post(source: bytes) -> None:
            assert ask(connection, "/graphviz/svg", source).status == 200

        return [timed(lambda: post(source)) for source in map(small_graph, seeds)]


def compare(daemon: Daemon, folder: Path) -> None:
    files = [folder / f"{seed}.gv" for seed in range(GRAPHS)]
    for seed, file in enumerate(files):
        file.write_bytes(small_graph(seed))

    def run(command: list[str], names: str = "") -> float:
        return timed(lambda: subprocess.run(command, input=names, text=True, check=True,
                                            stdout=subprocess.DEVNULL))

    ours = statistics.median(post_each(daemon, range(GRAPHS)))
    dots = statistics.median(run(["dot", "-Tsvg", str(file)]) for file in files)
    print(f"median time: sugid {1000 * ours:.2f} ms, dot {1000 * dots:.1f} ms,"
          f" ratio {ours / dots:.3f}")

    shares = [range(client * GRAPHS, (client + 1) * GRAPHS) for client in range(1, 5)]
    with ThreadPoolExecutor(len(shares)) as pool:
        ours = len(shares) * GRAPHS / timed(
            lambda: list(pool.map(lambda seeds: post_each(daemon, seeds), shares)))
    dots = GRAPHS / run(["xargs", "-P2", "-n1", "dot", "-Tsvg"], "\n".join(map(str, files)))
    print(f"graphs a second: sugid {ours:.0f}, xargs -P2 dot {dots:.0f}, ratio {ours / dots:.1f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        served = Daemon(Path(scratch), "--workers=2")
        try:
            compare(served, Path(scratch))
        finally:
            served.stop()
