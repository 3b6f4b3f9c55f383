#!/usr/bin/env python3
"""Lays out a folder of ELK JSON diagrams with sugi and with elkjs, and measures both alike.

Installs elkjs with npm into a cache folder outside the checkout. Prints Markdown.
"""
from __future__ import annotations

import argparse
import json
import os
import shlex
import statistics
import subprocess
import sys
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from drawing import Drawing, measure, picture, read_drawing

PEER = "elkjs@0.13.0"
COUNTS = ("crossings", "edge crossings", "bends", "edge bends", "area")


@dataclass
class Run:
    drawing: Drawing
    figures: Counter[str]
    milliseconds: float
    stderr: str


def install_peer(peer: str) -> Path:
    cache = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "sugi" / peer
    if not (cache / "node_modules" / "elkjs").is_dir():
        cache.mkdir(parents=True, exist_ok=True)
        print(f"installing {peer} into {cache}", file=sys.stderr)
        subprocess.run(["npm", "install", "--no-package-lock", "--no-save", "--ignore-scripts",
                        "--prefix", str(cache), peer], check=True, stdout=sys.stderr)
    return cache / "node_modules"


def diagrams_in(folder: Path) -> list[Path]:
    files = sorted(folder.glob("*.json"))
    if not files:
        sys.exit(f"{folder} has no .json file")
    return files


def lay_out(command: list[str], repeats: int) -> Run:
    """Keeps the fastest of the runs."""
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        done = subprocess.run(command, capture_output=True, text=True)
        if done.returncode != 0:
            sys.exit(f"{shlex.join(command)} failed: {done.stderr}")
        runs.append((1000 * (time.perf_counter() - start), done.stdout, done.stderr))
    milliseconds, output, stderr = min(runs)
    drawing = read_drawing(json.loads(output))
    return Run(drawing, measure(drawing), milliseconds, stderr)


def print_summary(pairs: list[tuple[Run, Run]]) -> None:
    print("\n| figure | sugi | elkjs | ratio of totals | geometric mean of ratios |")
    print("| --- | --- | --- | --- | --- |")
    rows = {name: [(float(ours.figures[name]), float(peer.figures[name])) for ours, peer in pairs]
            for name in COUNTS}
    rows["ms, whole process"] = [(ours.milliseconds, peer.milliseconds) for ours, peer in pairs]
    rows["ms, against the layout call alone"] = [(ours.milliseconds, float(peer.stderr))
                                                 for ours, peer in pairs]
    for name, values in rows.items():
        ours, peer = (sum(column) for column in zip(*values))
        mean = statistics.geometric_mean([(a + 1) / (b + 1) for a, b in values if a or b] or [1])
        print(f"| {name} | {ours:.0f} | {peer:.0f} | {ours / max(peer, 1):.2f} | {mean:.2f} |")
    faults = [sum(run.figures["faults"] for run in side) for side in zip(*pairs)]
    print(f"| faults | {faults[0]} | {faults[1]} | | |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sugi", help="the command, with any flags, as one word")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--pictures", type=Path, help="write SVGs here, sugi's above elkjs's")
    parser.add_argument("--repeats", type=int, default=3, help="runs to take the fastest of")
    parser.add_argument("--peer", default=PEER,
                        help="the release of elkjs; d2's options need elkjs@0.8.2")
    arguments = parser.parse_args()
    files = diagrams_in(arguments.folder)
    os.environ["NODE_PATH"] = str(install_peer(arguments.peer))

    print("| diagram, sugi / elkjs | crossings | bends | ms |\n| --- | --- | --- | --- |")
    pairs = []
    for file in files:
        ours = lay_out([*shlex.split(arguments.sugi), "-Telk", str(file)], arguments.repeats)
        peer = lay_out(["node", str(Path(__file__).with_name("layout.js")), str(file)],
                       arguments.repeats)
        pairs.append((ours, peer))
        counts = [f"{ours.figures[name]} / {peer.figures[name]}" for name in ("crossings", "bends")]
        print(f"| {file.stem} | {' | '.join(counts)} "
              f"| {ours.milliseconds:.0f} / {peer.milliseconds:.0f} |")
        if arguments.pictures:
            arguments.pictures.mkdir(parents=True, exist_ok=True)
            (arguments.pictures / f"{file.stem}.svg").write_text(
                picture([ours.drawing, peer.drawing]), encoding="utf-8")
    print_summary(pairs)


if __name__ == "__main__":
    main()
