"""Compares sugi with dot, or shows how sugi's time and memory grow. Prints Markdown."""

import argparse
import filecmp
import json
import shlex
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from generate import FAMILIES, SCALABLE, write_graph
from plot import Sample, time_against_size
from process import Run, fastest
from speed import NAMES, speed
from table import heading, row


@dataclass
class Drawn:
    run: Run
    figures: Optional[dict[str, float]]

    def time(self) -> str:
        if self.run.timed_out:
            return f"over {self.run.seconds:g}"
        return f"{self.run.seconds:.3f}" if self.figures else "failed"

    def figure(self, name: str) -> str:
        return f"{self.figures[name]:,.0f}" if self.figures else "-"


def draw(args: argparse.Namespace, command: list[str], graph: Path, scratch: Path) -> Drawn:
    drawing = scratch / "drawing"
    run = fastest([*command, "-Tplain", str(graph)], drawing, args.timeout, args.repeat)
    if not run.succeeded:
        return Drawn(run, None)
    with drawing.open("rb") as plain:
        measured = subprocess.run([args.build / "tests/bench_measure"], stdin=plain,
                                  capture_output=True, check=False)
    return Drawn(run, json.loads(measured.stdout) if measured.returncode == 0 else None)


def ratios(ours: Drawn, peer: Drawn) -> dict[str, float]:
    """A peer that was stopped counts as taking that long."""
    found = {}
    if ours.figures and (peer.figures or peer.run.timed_out):
        found["time"] = ours.run.seconds / peer.run.seconds
    if ours.figures and peer.figures:
        for name in ("crossings", "area", "length"):
            if ours.figures[name] or peer.figures[name]:
                found[name] = (ours.figures[name] + 1) / (peer.figures[name] + 1)
    return found


def find_graphs(args: argparse.Namespace, scratch: Path) -> list[Path]:
    if not args.paths:
        return [write_graph(scratch, family, nodes)
                for family in args.families for nodes in args.nodes]
    graphs: list[Path] = []
    for path in args.paths:
        found = sorted([*path.rglob("*.gv"), *path.rglob("*.dot")]) if path.is_dir() else [path]
        if not found or not path.exists():
            sys.exit(f"bench: no .gv or .dot file at {path}")
        graphs += found
    return graphs


def compare(args: argparse.Namespace, sugi: list[str], scratch: Path) -> bool:
    graphs = find_graphs(args, scratch)
    name = Path(args.peer[0]).name
    heading("graph", "nodes", "edges", "sugi s", f"{name} s", "sugi crossings", f"{name} crossings",
            "area ratio")
    all_ratios: dict[str, list[float]] = {"time": [], "crossings": [], "area": [], "length": []}
    samples: list[tuple[Sample, Sample]] = []
    for graph in graphs:
        ours, peer = draw(args, sugi, graph, scratch), draw(args, args.peer, graph, scratch)
        found = ratios(ours, peer)
        for figure, ratio in found.items():
            all_ratios[figure].append(ratio)
        row(graph.stem, ours.figure("nodes"), ours.figure("edges"), ours.time(), peer.time(),
            ours.figure("crossings"), peer.figure("crossings"),
            f"{found['area']:.2f}" if "area" in found else "-")
        if not ours.figures:
            print(f"bench: sugi did not draw {graph}\n{ours.run.errors}", end="", file=sys.stderr)
            continue
        edges = int(ours.figures["edges"])
        samples.append((Sample(edges, ours.run.seconds, True),
                        Sample(edges, peer.run.seconds, peer.figures is not None)))
    print(f"\nsugi ÷ {name}, geometric means: " + ", ".join(
        f"{figure} {statistics.geometric_mean(values):.3g} ({len(values)} graphs)"
        for figure, values in all_ratios.items() if values))
    if args.plot and samples:
        args.plot.write_text(time_against_size(("sugi", name), samples))
    return len(samples) == len(graphs)


def phase_seconds(run: Run) -> dict[str, float]:
    """From --stats. What no phase accounts for is parsing, measuring and painting."""
    phases = json.loads(run.errors.splitlines()[-1])["phases"]
    seconds: dict[str, float] = {}
    for phase in phases:
        seconds[phase["name"]] = seconds.get(phase["name"], 0) + phase["seconds"]
    return seconds | {"input and output": run.seconds - sum(seconds.values())}


def scale_family(args: argparse.Namespace, sugi: list[str], family: str,
                 scratch: Path) -> Optional[list[str]]:
    """Prints the family's row, and returns the cells of its phases' rows."""
    runs = []
    for nodes, threads in ((args.nodes[0], 2), (args.nodes[1], 2), (args.nodes[1], 1)):
        graph = write_graph(scratch, family, nodes)
        command = [*sugi, "--stats", "--threads", str(threads), "-Tsvg", str(graph)]
        runs.append(fastest(command, scratch / f"drawing{threads}", args.timeout, args.repeat))
        if not runs[-1].succeeded:
            print(f"bench: sugi did not draw {graph.name}\n{runs[-1].errors}", end="",
                  file=sys.stderr)
            return None
    small, large, alone = runs
    same = filecmp.cmp(scratch / "drawing1", scratch / "drawing2", shallow=False)
    row(family, f"{small.seconds:.2f}", f"{large.seconds:.2f}",
        f"{large.seconds / small.seconds:.1f}", f"{small.megabytes:.0f}", f"{large.megabytes:.0f}",
        f"{large.megabytes / small.megabytes:.1f}", f"{alone.seconds / large.seconds:.2f}",
        "yes" if same else "NO")
    before, single = phase_seconds(small), phase_seconds(alone)
    return [f"{family} | {phase} | {seconds:.2f} | {seconds / before[phase]:.1f} | "
            f"{single[phase] / seconds:.2f}"
            for phase, seconds in phase_seconds(large).items()
            if seconds > large.seconds / 20 and before[phase] > 0] if same else None


def scaling(args: argparse.Namespace, sugi: list[str], scratch: Path) -> bool:
    small, large = (f"{nodes:,}" for nodes in args.nodes)
    heading("graph", f"s at {small}", f"s at {large}", "growth", f"MB at {small}", f"MB at {large}",
            "growth", "1 thread ÷ 2", "same bytes")
    results = [scale_family(args, sugi, family, scratch) for family in args.families]
    print("\nPhases that take over a twentieth of the time:\n")
    heading("graph", "phase", f"s at {large}", "growth", "1 thread ÷ 2")
    for phases in results:
        for cells in phases or []:
            row(cells)
    return None not in results


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_arguments() -> argparse.Namespace:
    common = argparse.ArgumentParser(add_help=False)
    common.add_argument("--pipeline", default="default", help="sugi's preset or YAML file")
    common.add_argument("--repeat", type=positive, default=3, help="take the fastest of so many")
    common.add_argument("--timeout", type=positive, default=120, metavar="SECONDS")
    families = argparse.ArgumentParser(add_help=False)
    families.add_argument("--families", nargs="+", choices=FAMILIES, default=list(SCALABLE))
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__,
                                     epilog="scripts/bench kernels runs the Google Benchmarks.")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    modes = parser.add_subparsers(required=True)
    mode = modes.add_parser("compare", parents=[common, families],
                            help="time, crossings and area beside dot")
    mode.add_argument("paths", nargs="*", type=Path, help="files or folders; default: generated")
    mode.add_argument("--nodes", nargs="+", type=positive, default=[30, 100, 300, 1000, 3000])
    mode.add_argument("--peer", type=shlex.split, default="dot", metavar="COMMAND")
    mode.add_argument("--plot", type=Path, metavar="FILE.svg", help="plot time against size")
    mode.set_defaults(action=compare)
    mode = modes.add_parser("scaling", parents=[common, families],
                            help="growth, and one thread against two")
    mode.add_argument("--nodes", nargs=2, type=positive, default=[10_000, 100_000])
    mode.set_defaults(action=scaling)
    mode = modes.add_parser("speed", parents=[common], help="shares of dot's time, growth, limits")
    mode.add_argument("--graphs", type=Path, metavar="FOLDER",
                      help="with .gv files in its subfolders handwritten, tools and large")
    mode.add_argument("--only", nargs="+", choices=NAMES, metavar="ROW", help=", ".join(NAMES))
    mode.add_argument("--quick", action="store_true", help="fewer and smaller graphs")
    mode.add_argument("--peer", type=shlex.split, default="dot", metavar="COMMAND")
    mode.add_argument("--processor-time", action="store_true",
                      help="user and system time in place of wall time, for a busy machine")
    mode.set_defaults(action=speed)
    return parser.parse_args()


def main() -> int:
    args = parse_arguments()
    sugi = [str(args.build / "bin/sugi"), "--pipeline", args.pipeline]
    try:
        with tempfile.TemporaryDirectory() as scratch:
            return 0 if args.action(args, sugi, Path(scratch)) else 1
    except OSError as error:
        sys.exit(f"bench: {error}")


if __name__ == "__main__":
    sys.exit(main())
