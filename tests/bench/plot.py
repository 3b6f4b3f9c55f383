"""An SVG plot of time against size, with both axes logarithmic."""

import math
from dataclasses import dataclass
from html import escape

WIDTH, HEIGHT = 660, 400
LEFT, RIGHT, TOP, BOTTOM = 70, 620, 40, 350
COLOURS = ["#1565c0", "#d84315"]


@dataclass
class Sample:
    edges: int
    seconds: float
    finished: bool


class Axis:
    """Maps whole decades around the values to the pixels from `start` to `end`."""

    def __init__(self, values: list[float], start: int, end: int) -> None:
        low = math.floor(math.log10(min(values)))
        self.decades = range(low, max(low + 1, math.ceil(math.log10(max(values)))) + 1)
        self.start, self.end = start, end

    def __call__(self, value: float) -> float:
        share = (math.log10(value) - self.decades[0]) / (len(self.decades) - 1)
        return round(self.start + share * (self.end - self.start), 1)


def text(x: float, y: float, words: str, anchor: str = "middle", colour: str = "#333") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{colour}">{escape(words)}</text>'


def time_against_size(names: tuple[str, str], pairs: list[tuple[Sample, Sample]]) -> str:
    samples = [sample for pair in pairs for sample in pair]
    x = Axis([max(1, sample.edges) for sample in samples], LEFT, RIGHT)
    y = Axis([sample.seconds for sample in samples], BOTTOM, TOP)
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" '
             'font-family="sans-serif" font-size="13">',
             f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>']
    for edges in (10.0**decade for decade in x.decades):
        parts += [f'<path d="M{x(edges)} {TOP}V{BOTTOM}" stroke="#ddd"/>',
                  text(x(edges), BOTTOM + 18, f"{edges:,.0f}")]
    for seconds in (10.0**decade for decade in y.decades):
        parts += [f'<path d="M{LEFT} {y(seconds)}H{RIGHT}" stroke="#ddd"/>',
                  text(LEFT - 8, y(seconds) + 4, f"{seconds:g} s", "end")]
    parts += [text((LEFT + RIGHT) / 2, HEIGHT - 10, "edges"),
              text(RIGHT, TOP - 14, "○ stopped or failed", "end")]
    for index, (name, one, colour) in enumerate(zip(names, zip(*pairs), COLOURS)):
        parts.append(text(LEFT + 90 * index, TOP - 14, f"● {name}", "start", colour))
        parts += [f'<circle cx="{x(max(1, sample.edges))}" cy="{y(sample.seconds)}" r="3.5" '
                  f'stroke="{colour}" fill="{colour if sample.finished else "none"}" '
                  'opacity="0.75"/>' for sample in one]
    return "\n".join([*parts, "</svg>\n"])
