"""Draws ratios as horizontal bars, in SVG."""

from collections.abc import Mapping, Sequence
from html import escape

COLOURS = ("#1f6fb2", "#b0b7bf")
LEFT, SCALE, BAR, TOP = 190, 420, 11, 44


def draw(series: Sequence[str], ratios: Mapping[str, Sequence[float]]) -> str:
    """One group of bars for each key of `ratios`, with a line at 1."""
    pitch = BAR * len(series) + 8
    bottom = TOP + pitch * len(ratios)
    width = LEFT + SCALE * max(1.0, *(max(values) for values in ratios.values())) + 50
    parts = [f'<rect width="{width:.0f}" height="{bottom + 8}" fill="white"/>']
    for index, name in enumerate(series):
        x = LEFT + 150 * index
        parts.append(f'<rect x="{x}" y="8" width="10" height="10" fill="{COLOURS[index]}"/>')
        parts.append(f'<text x="{x + 14}" y="17">{escape(name)}</text>')
    for row, (name, values) in enumerate(ratios.items()):
        y = TOP + pitch * row
        parts.append(f'<text x="{LEFT - 8}" y="{y + BAR + 4}" text-anchor="end">{escape(name)}</text>')
        for index, value in enumerate(values):
            top, length = y + BAR * index, SCALE * value
            parts.append(f'<rect x="{LEFT}" y="{top}" width="{length:.0f}" height="{BAR - 1}" fill="{COLOURS[index]}"/>')
            parts.append(f'<text x="{LEFT + length + 4:.0f}" y="{top + 9}" font-size="10">{value:.2f}</text>')
    parts.append(f'<path d="M{LEFT + SCALE} {TOP - 6}V{bottom}" stroke="black" stroke-dasharray="3"/>')
    parts.append(f'<text x="{LEFT + SCALE}" y="{TOP - 10}" text-anchor="middle">ocamlopt</text>')
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{bottom + 8}" '
        'font-family="sans-serif" font-size="12">'
    )
    return "\n".join([opening, *parts, "</svg>", ""])
