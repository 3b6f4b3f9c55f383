#!/usr/bin/env python3
"""Prints the gates of an array multiplier for two numbers of BITS bits, as DOT."""
import itertools

BITS = 12
COLOURS = {"in": "#b08a2e", "and": "#5472a8", "xor": "#4b8a45", "or": "#b0524a"}
numbers = itertools.count()


def gate(kind: str, *inputs: str) -> str:
    name = f"g{next(numbers)}"
    print(f'  {name} [color="{COLOURS[kind]}"]')
    for source in inputs:
        print(f'  {source} -> {name} [color="{COLOURS[kind]}90"]')
    return name


def add(bits: list[str]) -> tuple[str, str]:
    """The sum and the carry of two or three bits."""
    total, carry = gate("xor", *bits[:2]), gate("and", *bits[:2])
    if len(bits) == 2:
        return total, carry
    return gate("xor", total, bits[2]), gate("or", carry, gate("and", total, bits[2]))


def main() -> None:
    print("digraph multiplier {\n  ranksep=0.35; nodesep=0.12")
    print("  node [shape=point, width=0.16]; edge [arrowhead=none, penwidth=1.5]")
    left, right = ([gate("in") for _ in range(BITS)] for _ in range(2))
    columns: list[list[str]] = [[] for _ in range(2 * BITS + 1)]
    for row, column in itertools.product(range(BITS), repeat=2):
        columns[row + column].append(gate("and", left[row], right[column]))
    for place, bits in enumerate(columns[:-1]):
        while len(bits) > 1:
            total, carry = add(bits[:3])
            bits[:] = [*bits[3:], total]
            columns[place + 1].append(carry)
    print("}")


if __name__ == "__main__":
    main()
