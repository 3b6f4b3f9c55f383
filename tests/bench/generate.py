"""Seeded graphs of any size, written as DOT line by line."""

import math
import random
from collections.abc import Callable, Iterator
from pathlib import Path


def sparse_dag(nodes: int, chance: random.Random) -> Iterator[str]:
    """Each node has one or two edges from among the hundred before it."""
    for node in range(1, nodes):
        for _ in range(chance.randint(1, 2)):
            yield f"{chance.randrange(max(0, node - 100), node)} -> {node}"


def path(nodes: int, _: random.Random) -> Iterator[str]:
    for node in range(1, nodes):
        yield f"{node - 1} -> {node}"


def star(nodes: int, _: random.Random) -> Iterator[str]:
    for node in range(1, nodes):
        yield f"0 -> {node}"


def grid(nodes: int, _: random.Random) -> Iterator[str]:
    side = math.isqrt(nodes)
    for node in range(1, nodes):
        if node % side:
            yield f"{node - 1} -> {node}"
        if node >= side:
            yield f"{node - side} -> {node}"


def small_dag(first: int, chance: random.Random) -> str:
    """Ten nodes, numbered from `first`, and twelve edges."""
    heads = [*range(1, 10), *chance.choices(range(3, 10), k=3)]
    return "; ".join(f"{first + chance.randrange(head)} -> {first + head}" for head in heads)


def components(nodes: int, chance: random.Random) -> Iterator[str]:
    for first in range(0, nodes, 10):
        yield small_dag(first, chance)


def clusters(nodes: int, chance: random.Random) -> Iterator[str]:
    """Titled clusters of ten nodes, each with an edge from one of the twenty before it."""
    for first in range(0, nodes, 10):
        yield f"subgraph cluster_{first} {{ label=c{first}; {small_dag(first, chance)} }}"
        if first:
            yield f"{chance.randrange(max(0, first - 200), first)} -> {first}"


def long_edges(nodes: int, chance: random.Random) -> Iterator[str]:
    """Dependencies: a deep stack of packages, many of which also use one far below them.

    2,300 nodes have about 355,000 dummies.
    """
    width = 10
    for node in range(width, nodes):
        level = node - node % width
        yield f"{node} -> {level - width + chance.randrange(width)}"
        for _ in range(chance.choice((0, 1, 1, 2, 3, 5))):
            # The lower a package lies, the more users it has.
            yield f"{node} -> {int(level * chance.random() ** 2.2)}"


def record_ports(ports: int, _: random.Random) -> Iterator[str]:
    """One record, with an edge from each of its fields."""
    fields = "|".join(f"<p{port}> {port}" for port in range(ports))
    yield f'record [shape=record, label="{fields}"]'
    for port in range(ports):
        yield f"record:p{port} -> {port}"


def nested_clusters(depth: int, _: random.Random) -> Iterator[str]:
    """A path, each node of which lies one cluster deeper than the last."""
    for level in range(depth):
        yield f"subgraph cluster_{level} {{ {level}"
    yield "}" * depth
    for level in range(1, depth):
        yield f"{level - 1} -> {level}"


def turned_clusters(count: int, chance: random.Random) -> Iterator[str]:
    """Sibling clusters with a direction of their own, joined as a tree."""
    yield "clusterdir=true"
    for at in range(count):
        yield f"subgraph cluster_{at} {{ rankdir=LR; a{at} -> b{at} }}"
        if at:
            yield f"b{chance.randrange(max(0, at - 20), at)} -> a{at}"


def wrapped_star(nodes: int, chance: random.Random) -> Iterator[str]:
    yield "aspect=1"
    yield from star(nodes, chance)


def far_layers(edges: int, _: random.Random) -> Iterator[str]:
    for edge in range(edges):
        yield f"a{edge} -> b{edge} [minlen=25000]"


def lone_nodes(nodes: int, _: random.Random) -> Iterator[str]:
    return map(str, range(nodes))


def repeated_edges(edges: int, _: random.Random) -> Iterator[str]:
    for edge in range(edges):
        yield f"{edge % 1000} -> {edge % 999 + 1000}"


def multiplied_edges(edges: int, _: random.Random) -> Iterator[str]:
    ends = range(math.isqrt(edges))
    yield " -> ".join("{" + " ".join(f"{side}{end}" for end in ends) + "}" for side in "ab")


Family = Callable[[int, random.Random], Iterator[str]]

# Their size is the number of nodes, and their layout grows in step with it.
SCALABLE: dict[str, Family] = {
    "sparse-dag": sparse_dag,
    "path": path,
    "star": star,
    "grid": grid,
    "components": components,
    "clusters": clusters,
}
FAMILIES: dict[str, Family] = SCALABLE | {
    "long-edges": long_edges,
    "record-ports": record_ports,
    "nested-clusters": nested_clusters,
    "turned-clusters": turned_clusters,
    "wrapped-star": wrapped_star,
    "far-layers": far_layers,
    "lone-nodes": lone_nodes,
    "repeated-edges": repeated_edges,
    "multiplied-edges": multiplied_edges,
}


def write_graph(folder: Path, family: str, nodes: int) -> Path:
    file = folder / f"{family}-{nodes}.gv"
    with file.open("w") as out:
        out.write("digraph {\n")
        out.writelines(f"  {line}\n" for line in FAMILIES[family](nodes, random.Random(nodes)))
        out.write("}\n")
    return file
