#!/usr/bin/env python3
"""Prints the graph of the radial poster: the tiling with five squares round every vertex."""
import colorsys

DEGREE = 5
RINGS = 5


def colour(ring: float) -> str:
    channels = colorsys.hsv_to_rgb((0.14 - ring / 8) % 1, 0.55, 1)
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)


def next_ring(inward_degrees: list[int]) -> list[tuple[int, int]]:
    """The edges to the next ring, as pairs of positions. Neighbours share one child."""
    edges = []
    first = 0
    for parent, inward in enumerate(inward_degrees):
        children = DEGREE - inward
        edges += [(parent, first + child) for child in range(children)]
        first += children - 1
    size = first if len(inward_degrees) > 1 else DEGREE
    return [(parent, child % size) for parent, child in edges]


def main() -> None:
    print('graph tiling {\n  bgcolor="#10141f"; nodesep=0.02; pad=0.4; root=r0_0')
    print(f'  node [shape=circle, style=filled, label="", penwidth=0, fillcolor="{colour(0)}"]')
    print("  r0_0 [width=0.75]")
    inward_degrees = [0]
    for ring in range(1, RINGS + 1):
        edges = next_ring(inward_degrees)
        children = [child for _, child in edges]
        inward_degrees = [children.count(child) for child in range(max(children) + 1)]
        print(f'  node [width={0.75 * 0.68**ring:.2f}, fillcolor="{colour(ring)}"]')
        print(f'  edge [penwidth={7 * 0.72**ring:.1f}, color="{colour(ring - 0.5)}"]')
        for parent, child in edges:
            print(f"  r{ring - 1}_{parent} -- r{ring}_{child}")
    print("}")


if __name__ == "__main__":
    main()
