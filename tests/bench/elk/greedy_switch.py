#!/usr/bin/env python3
"""Table 6.2 of Schelten's thesis (2015) for a folder of ELK JSON diagrams: the crossings that each
variant of greedy switch saves after barycenter sweeps, counted in the drawing. Prints Markdown."""
from __future__ import annotations

import argparse
import statistics
import tempfile
from pathlib import Path

from compare import diagrams_in, lay_out

# Each with its options, and the thesis's mean gain, gain of the total and share made worse.
VARIANTS = {
    "two-sided": ("sides: two", (9.1, 11, 5.2)),
    "two-sided, both directions": ("sides: two, both-directions: true", (8.7, 10.7, 5.7)),
    "one-sided": ("sides: one", (12, 15.2, 5.2)),
    "one-sided, both directions": ("sides: one, both-directions: true", (11, 14.1, 6.7)),
    "one-sided, hyperedges": ("sides: one, hyperedges: true", (14, 14.6, 1.5)),
    "two-sided, ties": ("sides: two, ties: true", None),
    "one-sided, ties": ("sides: one, ties: true", None),
}
CHAIN = """version: 1
phases: [cycles/greedy, layering/network-simplex, dummies/insert,
  ordering/sweep: {{start: random, restarts: {restarts}, forgiveness: 1}}, dummies/ports,
  {refinement} ports/sort, placement/min-length, routing/orthogonal]
"""


def crossings(arguments: argparse.Namespace, refinement: str) -> list[int]:
    with tempfile.NamedTemporaryFile("w", suffix=".yaml") as chain:
        chain.write(CHAIN.format(restarts=arguments.starts - 1, refinement=refinement))
        chain.flush()
        command = [arguments.sugi, "--pipeline", chain.name, "-Telk"]
        return [lay_out([*command, "--seed", str(seed), str(file)], 1).figures["crossings"]
                for file in diagrams_in(arguments.folder) for seed in range(1, arguments.seeds + 1)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sugi", help="the program")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seeds", type=int, default=5, help="layouts of each diagram")
    parser.add_argument("--starts", type=int, default=7, help="random starts of the sweeps")
    arguments = parser.parse_args()
    plain = crossings(arguments, "")
    if not any(plain):
        parser.exit(message="barycenter leaves no crossing in these diagrams\n")
    print(f"{sum(map(bool, plain))} of {len(plain)} layouts have a crossing after barycenter. "
          "In brackets, the thesis.\n")
    print("| variant | mean gain, % | gain of the total, % | made worse, % |")
    print("| --- | --- | --- | --- |")
    for name, (options, thesis) in VARIANTS.items():
        refined = crossings(arguments, f"refine/greedy-switch: {{{options}}},")
        pairs = [(before, after) for before, after in zip(plain, refined) if before > 0]
        shares = (statistics.mean(1 - after / before for before, after in pairs),
                  1 - sum(refined) / sum(plain),
                  statistics.mean(after > before for before, after in pairs))
        cells = [f"{100 * share:.1f}" + (f" ({thesis[column]})" if thesis else "")
                 for column, share in enumerate(shares)]
        print(f"| {name} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
