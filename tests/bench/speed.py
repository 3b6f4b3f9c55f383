"""Whole-process time: as a share of dot's, as the graph grows, and at the limits."""

import argparse
import json
import statistics
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from generate import write_graph
from process import Run, run
from table import heading, row


@dataclass
class Share:
    """Graphs that sugi and its peer both draw."""
    name: str
    title: str
    format: str
    folder: str = ""  # in --graphs
    family: str = ""  # generated instead
    size: int = 0
    text_cache: bool = True
    small: bool = True  # small graphs are drawn several times, and the fastest counts


@dataclass
class Growth:
    """A generated family at a size and at ten times that."""
    family: str
    size: int
    counts: str = "nodes"


@dataclass
class Extreme:
    """A small or huge input that must be drawn or refused within bounds."""
    family: str
    size: int
    title: str


SHARES = [
    Share("start-up", "One edge to SVG", "svg", family="path", size=2),
    Share("svg", "Hand-written graphs to SVG", "svg", "handwritten"),
    Share("no-cache", "The same with an empty text cache", "svg", "handwritten", text_cache=False),
    Share("png", "Hand-written graphs to PNG", "png", "handwritten"),
    Share("tools-png", "Tools' graphs to PNG", "png", "tools"),
    Share("large", "Large graphs to SVG", "svg", "large", small=False),
    Share("long-edges", "Long edges to SVG", "svg", family="long-edges", size=2300, small=False),
]
GROWTHS = [
    Growth("grid", 10_000),
    Growth("components", 10_000),
    Growth("clusters", 10_000),
    Growth("record-ports", 3_000, "ports"),
    Growth("nested-clusters", 90, "levels"),
    Growth("turned-clusters", 3_000, "clusters"),
    Growth("wrapped-star", 800),
]
EXTREMES = [
    Extreme("far-layers", 1_000, "edges with minlen=25000"),
    Extreme("lone-nodes", 2_000_001, "nodes"),
    Extreme("repeated-edges", 4_000_001, "edges, one a line"),
    Extreme("multiplied-edges", 4_004_001, "edges in one statement"),
]
NAMES = [share.name for share in SHARES] + [case.family for case in GROWTHS] + [
    case.family for case in EXTREMES]

# --quick takes every eighth file of a folder, and generates graphs of a tenth of the size.
QUICK_EVERY = 8
QUICK_SHRINK = 10
# A peer that takes longer than this on a small graph is stopped, and counts as taking this long.
SMALL_TIMEOUT = 10
# A run that takes longer than this is not repeated.
REPEAT_BELOW = 1.0


class Bench:
    def __init__(self, args: argparse.Namespace, sugi: list[str], scratch: Path) -> None:
        self.args = args
        self.sugi = sugi
        self.scratch = scratch
        self.failed = False
        self.caches = 0

    def seconds(self, one: Run) -> float:
        return one.processor_seconds if self.args.processor_time else one.seconds

    def scaled(self, size: int) -> int:
        return max(size // QUICK_SHRINK, 2) if self.args.quick else size

    def draw(self, command: list[str], timeout: float, text_cache: bool = True) -> Run:
        self.caches += 1
        cache = self.scratch / f"cache{0 if text_cache else self.caches}"
        return run(command, self.scratch / "drawing", timeout, {"SUGI_CACHE_DIR": str(cache)})

    def ours(self, flags: list[str], text_cache: bool = True) -> Run:
        one = self.draw(self.sugi + flags, self.args.timeout, text_cache)
        if not one.succeeded:
            print(f"bench: sugi did not draw {flags[-1]}\n{one.errors}", end="", file=sys.stderr)
            self.failed = True
        return one

    def side_by_side(self, share: Share, graph: Path) -> tuple[Run, Run]:
        """They take turns, so that a change in the machine's load meets both."""
        flags = [f"-T{share.format}", str(graph)]
        if share.small and share.text_cache:
            for _ in range(2):  # the cache learns a font in its second run
                self.ours(["-Tcanon", str(graph)])
        timeout = min(self.args.timeout, SMALL_TIMEOUT) if share.small else self.args.timeout
        ours: list[Run] = []
        peers: list[Run] = []
        for _ in range(self.args.repeat * (10 if share.name == "start-up" else 1)):
            if not ours or ours[0].seconds < REPEAT_BELOW:
                ours.append(self.ours(flags, share.text_cache))
            if not peers or peers[0].seconds < REPEAT_BELOW:
                peers.append(self.draw(self.args.peer + flags, timeout))
        return min(ours, key=self.seconds), min(peers, key=self.seconds)

    def graphs_of(self, share: Share) -> list[Path]:
        if share.family:
            return [write_graph(self.scratch, share.family, self.scaled(share.size))]
        if self.args.graphs is None:
            return []
        found = sorted((self.args.graphs / share.folder).glob("*.gv"))
        if not found:
            sys.exit(f"bench: no .gv file in {self.args.graphs / share.folder}")
        return found[::QUICK_EVERY if self.args.quick else 1]

    def crossings(self, graph: Path) -> Optional[int]:
        one = self.ours(["--stats", "-Tcanon", str(graph)])
        return json.loads(one.errors.splitlines()[-1]).get("crossings") if one.succeeded else None

    def share_row(self, share: Share) -> None:
        graphs = self.graphs_of(share)
        # A graph on which the peer fails says nothing about speed.
        pairs = [(ours, peer) for ours, peer in (self.side_by_side(share, one) for one in graphs)
                 if ours.succeeded and (peer.succeeded or peer.timed_out)]
        if not pairs:
            row(share.title, 0 if graphs else "needs --graphs", *["-"] * 5)
            return
        mine, theirs = (statistics.geometric_mean(self.seconds(pair[side]) for pair in pairs)
                        for side in (0, 1))
        counts = [] if share.small else [self.crossings(graph) for graph in graphs]
        known = [count + 1 for count in counts if count is not None]
        row(share.title, len(pairs), f"{1000 * mine:,.1f}", f"{1000 * theirs:,.1f}",
            f"{mine / theirs:.3f}", sum(peer.timed_out for _, peer in pairs),
            f"{statistics.geometric_mean(known) - 1:,.0f}" if known else "-")

    def growth_row(self, growth: Growth) -> None:
        size = self.scaled(growth.size)
        graphs = [write_graph(self.scratch, growth.family, n) for n in (size, 10 * size)]
        # Both sizes get as many runs, or the machine's noise would count as growth.
        turns = [[self.ours(["-Tsvg", str(graph)]) for graph in graphs]
                 for _ in range(self.args.repeat)]
        best = [min(runs, key=self.seconds) for runs in zip(*turns)]
        small, large = (self.seconds(one) for one in best)
        row(growth.family, f"{size:,} to {10 * size:,} {growth.counts}", f"{small:.3f}",
            f"{large:.3f}", f"{large / small:.1f}" if best[1].succeeded else "failed",
            f"{best[1].megabytes:.0f}")

    def extreme_row(self, extreme: Extreme) -> None:
        size = extreme.size
        graph = write_graph(self.scratch, extreme.family, size)
        one = self.draw([*self.sugi, "-Tsvg", str(graph)], self.args.timeout)
        limit = one.errors.partition("the limit on ")[2].partition(";")[0]
        refused = one.status == 1 and limit != ""
        self.failed |= not (one.succeeded or refused)
        row(f"{size:,} {extreme.title}",
            "drawn" if one.succeeded else f"refused: {limit}" if refused else "failed",
            f"{self.seconds(one):.2f}", f"{one.megabytes:.0f}")

    def print_tables(self) -> None:
        only = self.args.only or NAMES
        peer = Path(self.args.peer[0]).name
        if shares := [share for share in SHARES if share.name in only]:
            heading("work (geometric means)", "graphs", "sugi ms", f"{peer} ms", f"sugi ÷ {peer}",
                    f"{peer} stopped", "sugi crossings")
            for share in shares:
                self.share_row(share)
            print()
        if growths := [growth for growth in GROWTHS if growth.family in only]:
            heading("graph, to SVG", "size", "small s", "large s", "growth", "large MB")
            for growth in growths:
                self.growth_row(growth)
            print()
        # A smaller input would not reach a limit, so --quick has only those that --only names.
        if self.args.quick and not self.args.only:
            return
        if extremes := [extreme for extreme in EXTREMES if extreme.family in only]:
            heading("input", "result", "s", "MB")
            for extreme in extremes:
                self.extreme_row(extreme)
            print()


def speed(args: argparse.Namespace, sugi: list[str], scratch: Path) -> bool:
    bench = Bench(args, sugi, scratch)
    bench.print_tables()
    return not bench.failed
