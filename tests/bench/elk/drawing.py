"""The geometry of a laid-out ELK JSON graph, whichever program made it, and what it measures."""
from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from html import escape
from typing import Any

Json = dict[str, Any]
Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, right, bottom

# Coordinates that differ by less are the same.
TOLERANCE = 0.05


@dataclass
class Edge:
    ends: tuple[str, str]
    ports: list[str]
    corners: list[Point]


@dataclass
class Drawing:
    size: Point
    nodes: list[Box] = field(default_factory=list)
    ports: list[Box] = field(default_factory=list)
    labels: list[tuple[Box, str]] = field(default_factory=list)
    junctions: list[Point] = field(default_factory=list)
    edges: list[Edge] = field(default_factory=list)
    boxes: dict[str, Box] = field(default_factory=dict)


def box_of(shape: Json, origin: Point) -> Box:
    left, top = origin[0] + shape.get("x", 0), origin[1] + shape.get("y", 0)
    return left, top, left + shape.get("width", 0), top + shape.get("height", 0)


def without_straight_points(line: list[Point]) -> list[Point]:
    corners: list[Point] = []
    for point in line:
        if corners and all(abs(a - b) < TOLERANCE for a, b in zip(corners[-1], point)):
            continue
        if len(corners) > 1 and any(abs(a - b) < TOLERANCE and abs(b - c) < TOLERANCE
                                    for a, b, c in zip(corners[-2], corners[-1], point)):
            corners.pop()
        corners.append(point)
    return corners


def read_drawing(root: Json) -> Drawing:
    drawing = Drawing((root.get("width", 0), root.get("height", 0)))
    edges: list[tuple[Json, str]] = []
    ports: set[str] = set()
    pending: list[tuple[Json, Point]] = [(root, (-root.get("x", 0), -root.get("y", 0)))]
    while pending:
        node, origin = pending.pop()
        box = drawing.boxes[node["id"]] = box_of(node, origin)
        if node is not root:
            drawing.nodes.append(box)
        for port in node.get("ports", []):
            drawing.ports.append(box_of(port, box[:2]))
            if port["id"] != node["id"]:
                drawing.boxes[port["id"]] = drawing.ports[-1]
                ports.add(port["id"])
            drawing.labels += [(box_of(label, drawing.ports[-1][:2]), label.get("text", ""))
                               for label in port.get("labels", [])]
        drawing.labels += [(box_of(label, box[:2]), label.get("text", ""))
                           for label in node.get("labels", [])]
        edges += [(edge, edge.get("container", node["id"])) for edge in node.get("edges", [])]
        pending += [(child, box[:2]) for child in node.get("children", [])]
    for edge, container in edges:
        left, top = drawing.boxes[container][:2]
        line = [(left + point["x"], top + point["y"]) for section in edge.get("sections", [])
                for point in (section["startPoint"], *section.get("bendPoints", []),
                              section["endPoint"])]
        source, target = (edge[role + "s"][0] if role + "s" in edge
                          else edge.get(role + "Port", edge[role]) for role in ("source", "target"))
        drawing.edges.append(Edge((source, target),
                                  [end for end in (source, target) if end in ports],
                                  without_straight_points(line)))
        drawing.labels += [(box_of(label, (left, top)), label.get("text", ""))
                           for label in edge.get("labels", [])]
        drawing.junctions += [(left + point["x"], top + point["y"])
                              for point in edge.get("junctionPoints", [])]
    return drawing


def nets_of(edges: list[Edge]) -> list[str]:
    """Names each edge's hyperedge: all edges that a chain of shared ports joins to it."""
    leader: dict[str, str] = {}

    def find(port: str) -> str:
        while leader.setdefault(port, port) != port:
            port = leader[port]
        return port

    for index, edge in enumerate(edges):
        for port in edge.ports:
            leader[find(f"port {port}")] = find(f"edge {index}")
    return [find(f"edge {index}") for index in range(len(edges))]


def touches(box: Box, point: Point) -> bool:
    return box[0] - 1 <= point[0] <= box[2] + 1 and box[1] - 1 <= point[1] <= box[3] + 1


def measure(drawing: Drawing) -> Counter[str]:
    """Counts each crossing and bend once as it is seen, and once for every edge that has it."""
    figures: Counter[str] = Counter()
    nets = nets_of(drawing.edges)
    # By the axis that they run along: (where across it, from, to, edge).
    lines: tuple[list[tuple[float, float, float, int]], ...] = ([], [])
    for index, edge in enumerate(drawing.edges):
        if not edge.corners or not all(touches(drawing.boxes[port], point) for port, point
                                       in zip(edge.ends, (edge.corners[0], edge.corners[-1]))):
            figures["faults"] += 1
        for a, b in zip(edge.corners, edge.corners[1:]):
            axis = int(abs(a[0] - b[0]) < TOLERANCE)
            figures["faults"] += abs(a[1 - axis] - b[1 - axis]) > TOLERANCE
            lines[axis].append((a[1 - axis], min(a[axis], b[axis]), max(a[axis], b[axis]), index))
    crossings = [(round(x, 1), round(y, 1))
                 for y, left, right, first in lines[0] for x, top, bottom, second in lines[1]
                 if left + TOLERANCE < x < right - TOLERANCE
                 and top + TOLERANCE < y < bottom - TOLERANCE and nets[first] != nets[second]]
    for parallel in lines:
        figures["faults"] += sum(
            abs(a[0] - b[0]) < TOLERANCE and min(a[2], b[2]) - max(a[1], b[1]) > 1
            and nets[a[3]] < nets[b[3]] for a in parallel for b in parallel)
    bends = [(round(x, 1), round(y, 1)) for edge in drawing.edges for x, y in edge.corners[1:-1]]
    figures.update({"crossings": len(set(crossings)), "edge crossings": len(crossings),
                    "bends": len(set(bends)), "edge bends": len(bends),
                    "area": round(drawing.size[0] * drawing.size[1])})
    return figures


def rectangle(box: Box, style: str) -> str:
    return (f'<rect x="{box[0]}" y="{box[1]}" width="{box[2] - box[0]}" '
            f'height="{box[3] - box[1]}" {style}/>')


def picture(drawings: list[Drawing]) -> str:
    """An SVG of the drawings, one below the other."""
    parts = []
    height = 0.0
    for drawing in drawings:
        parts.append(f'<g transform="translate(0 {height})">')
        parts += [rectangle(box, 'fill="#36c" fill-opacity=".1" stroke="#36c"')
                  for box in drawing.nodes]
        parts += [rectangle(box, 'fill="#36c"') for box in drawing.ports]
        for edge in drawing.edges:
            points = " ".join(f"{x},{y}" for x, y in edge.corners)
            parts.append(f'<polyline points="{points}" fill="none" stroke="black"/>')
        parts += [rectangle(box, 'fill="#fc6" fill-opacity=".6"')
                  + f'<text x="{box[0]}" y="{box[3] - 4}" font-size="10">{escape(text)}</text>'
                  for box, text in drawing.labels]
        parts += [f'<circle cx="{x}" cy="{y}" r="2"/>' for x, y in drawing.junctions]
        parts.append("</g>")
        height += drawing.size[1] + 30
    width = max(drawing.size[0] for drawing in drawings)
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'font-family="sans-serif">{rectangle((0, 0, width, height), "fill=%r" % "white")}'
            + "\n".join(parts) + "</svg>\n")
