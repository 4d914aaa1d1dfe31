"""Turns coloured output on stdin into an SVG picture of a terminal, on stdout."""

import html
import re
import sys

COLOURS = {"32": "#7ee787", "35": "#f778ba", "36": "#79c0ff"}
CELL_WIDTH, LINE_HEIGHT, MARGIN = 8, 18, 14


def spans(line: str) -> str:
    parts = re.split(r"\x1b\[([\d;]*)m", line)
    result = ""
    for style, text in zip(["0", *parts[1::2]], parts[::2]):
        codes = style.split(";")
        weight = ' font-weight="bold"' if "1" in codes else ""
        fill = f' fill="{COLOURS[codes[-1]]}"' if codes[-1] in COLOURS else ""
        if text:
            result += f"<tspan{weight}{fill}>{html.escape(text)}</tspan>"
    return result


def main() -> None:
    lines = sys.stdin.read().splitlines()
    columns = max(len(re.sub(r"\x1b\[[\d;]*m", "", line)) for line in lines)
    width = columns * CELL_WIDTH + 2 * MARGIN
    height = len(lines) * LINE_HEIGHT + 2 * MARGIN
    print(
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
        'font-family="monospace" font-size="13" fill="#e6edf3">\n'
        '<rect width="100%" height="100%" rx="6" fill="#161b22"/>'
    )
    for number, line in enumerate(lines, 1):
        place = f'x="{MARGIN}" y="{MARGIN - 4 + number * LINE_HEIGHT}"'
        print(f'<text {place} xml:space="preserve">{spans(line)}</text>')
    print("</svg>")


if __name__ == "__main__":
    main()
