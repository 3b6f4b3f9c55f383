#!/usr/bin/env python3
"""Prints Young's lattice as DOT: the ways to write each number up to LARGEST as a sum."""
import colorsys
from collections.abc import Iterator

LARGEST = 16
Partition = tuple[int, ...]


def colour(parts: Partition) -> str:
    """From green for many small parts to orange for one large part."""
    share = parts[0] / (parts[0] + len(parts))
    channels = colorsys.hsv_to_rgb((0.42 + 0.75 * share) % 1, 0.65, 0.72)
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)


def name(parts: Partition) -> str:
    return '"' + "+".join(map(str, parts)) + '"'


def successors(parts: Partition) -> Iterator[Partition]:
    """Each way to add 1, with the parts still in falling order."""
    for place, part in enumerate(parts):
        if place == 0 or parts[place - 1] > part:
            yield (*parts[:place], part + 1, *parts[place + 1:])
    yield (*parts, 1)


def main() -> None:
    print("digraph partitions {\n  pad=0.8; ranksep=1.8; nodesep=0.06")
    print("  node [shape=point, width=0.16]; edge [arrowhead=none, penwidth=2.2]")
    layer: list[Partition] = [(1,)]
    print(f'  "1" [color="{colour((1,))}"]')
    for _ in range(LARGEST - 1):
        edges = [(parts, larger) for parts in layer for larger in successors(parts)]
        layer = list(dict.fromkeys(larger for _, larger in edges))
        for parts in layer:
            print(f'  {name(parts)} [color="{colour(parts)}"]')
        for parts, larger in edges:
            print(f'  {name(parts)} -> {name(larger)} [color="{colour(larger)}a0"]')
    print("}")


if __name__ == "__main__":
    main()
