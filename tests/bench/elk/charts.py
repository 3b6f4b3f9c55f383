#!/usr/bin/env python3
"""Writes random charts of nested boxes as ELK JSON, with the options that Mermaid or d2 sends."""
from __future__ import annotations

import argparse
import json
import random
from pathlib import Path
from typing import Any

Json = dict[str, Any]

MERMAID_GROUP: Json = {
    "elk.hierarchyHandling": "INCLUDE_CHILDREN",
    "nodePlacement.strategy": "BRANDES_KOEPF",
    "elk.layered.nodePlacement.bk.fixedAlignment": "NONE",
    "elk.layered.mergeEdges": False,
}
MERMAID_ROOT: Json = {
    **MERMAID_GROUP,
    "elk.algorithm": "elk.layered",
    "spacing.baseValue": 40,
    "elk.layered.considerModelOrder.strategy": "NODES_AND_EDGES",
    "elk.layered.unnecessaryBendpoints": True,
    "elk.layered.mergeHierarchyEdges": True,
}
D2: Json = {
    "elk.hierarchyHandling": "INCLUDE_CHILDREN",
    "elk.layered.thoroughness": 8,
    "elk.layered.nodePlacement.bk.fixedAlignment": "BALANCED",
    "elk.layered.considerModelOrder.strategy": "NODES_AND_EDGES",
    "elk.layered.cycleBreaking.strategy": "GREEDY_MODEL_ORDER",
    "elk.nodeSize.constraints": "MINIMUM_SIZE",
    "elk.contentAlignment": "H_CENTER V_CENTER",
    "elk.spacing.edgeNode": 40,
    "elk.spacing.nodeSelfLoop": 50,
    "elk.layered.spacing.edgeEdgeBetweenLayers": 50,
    "spacing.nodeNodeBetweenLayers": 70,
    "spacing.edgeNodeBetweenLayers": 40,
}


def group_options(client: str, title_width: int, direction: str) -> Json:
    if client == "mermaid":
        return {**MERMAID_GROUP, "spacing.baseValue": 30,
                "nodeLabels.placement": "[H_CENTER V_TOP, INSIDE]"}
    # ELK reads this size in the frame of a layout to the right, and d2 makes up for that.
    least = (title_width + 45, 81)[::-1 if direction == "DOWN" else 1]
    return {**D2, "elk.layered.crossingMinimization.forceNodeModelOrder": True,
            "elk.nodeSize.minimum": str(least),
            "elk.padding": "[top=50,left=50,bottom=50,right=50]"}


def random_edges(rng: random.Random, groups: list[list[str]], loose: list[str]) -> list[list[str]]:
    """Most edges run from earlier to later groups, as those of a chart that tells a story do."""
    pairs = [[rng.choice(group[:at]), group[at]]
             for group in groups for at in range(1, len(group)) if rng.random() < 0.6]
    everyone = [name for group in groups for name in group]
    for name in loose:
        pairs.append([name, rng.choice(everyone)][::rng.choice((1, -1))])
    for _ in range(len(everyone) * 2 // 3):
        first, second = sorted(rng.sample(range(len(groups)), 2), reverse=rng.random() < 0.1)
        pairs.append([rng.choice(groups[first]), rng.choice(groups[second])])
    return [pair for at, pair in enumerate(pairs) if pair not in pairs[:at]]


def chart(client: str, seed: int) -> Json:
    rng = random.Random(f"{client} {seed}")
    direction = rng.choice(("DOWN", "DOWN", "RIGHT"))
    groups = [[f"{letter}{at}" for at in range(rng.randint(3, 6))] for letter in "abcd"]
    loose = [f"n{at}" for at in range(rng.randint(0, 3))]

    def node(name: str) -> Json:
        return {"id": name, "width": rng.randrange(70, 130, 2),
                "height": 54 if client == "mermaid" else 66}

    def group(names: list[str]) -> Json:
        width = rng.randint(40, 160)
        return {"id": names[0][0], "children": [node(name) for name in names],
                "labels": [{"text": f"group {names[0][0]}", "width": width, "height": 22}],
                "layoutOptions": group_options(client, width, direction)}

    def edge(source: str, target: str) -> Json:
        labelled = rng.random() < 0.2
        label = {"text": "label" * labelled, "width": 44 * labelled, "height": 22 * labelled,
                 "layoutOptions": {"edgeLabels.inline": True}}
        return {"id": f"{source}-{target}", "sources": [source], "targets": [target],
                "labels": [label] if labelled or client == "mermaid" else []}

    return {"id": "root",
            "layoutOptions": {**(MERMAID_ROOT if client == "mermaid" else D2),
                              "elk.direction": direction},
            "children": [*map(group, groups), *map(node, loose)],
            "edges": [edge(*pair) for pair in random_edges(rng, groups, loose)]}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("client", choices=("mermaid", "d2"))
    parser.add_argument("folder", type=Path)
    parser.add_argument("--count", type=int, default=20)
    parser.add_argument("--first-seed", type=int, default=0)
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for seed in range(arguments.first_seed, arguments.first_seed + arguments.count):
        (arguments.folder / f"{arguments.client}-{seed:02}.json").write_text(
            json.dumps(chart(arguments.client, seed)), encoding="utf-8")


if __name__ == "__main__":
    main()
