#!/usr/bin/env python3
"""draw_wiring.py LCDD FOLDER: draws wiring-*.svg from the tables that `lcdd --check` prints."""

import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from xml.sax.saxutils import escape

Point = tuple[float, float]

BACKPACK = "[panel]\nmodel = 16x2\n[i2c]\naddress = 0x27\n"
GPIO = ("[panel]\nmodel = 16x2\n"
        "[gpio]\nrs = GPIO25\ne = GPIO24\ndata = GPIO23, GPIO17, GPIO18, GPIO22\n")
KNOB = BACKPACK + "[keys]\nknob = GPIO20, GPIO21\nenter = GPIO16\n"

# Each picture brings its own paper, so that it reads on a light page and on a dark one.
PAPER, INK, WHITE, METAL = "#f3f1ea", "#24292f", "#ffffff", "#cfd4da"
PI, PART = "#d5e8d4", "#27405e"
SUPPLIES = {"5 V": "#cf222e", "3.3 V": "#c75b00", "ground": INK}
SIGNAL_COLORS = ("#0b62d6", "#8250df", "#0a7f8c", "#bf3989", "#2c7d32", "#8a6a00")
SUPPLY_PINS = {1: "3.3 V", 17: "3.3 V", 2: "5 V", 4: "5 V", 6: "ground", 9: "ground", 39: "ground"}
PITCH, TAG_WIDTH = 32, 58
ODD_X, EVEN_X, PI_EDGE, FIRST_Y = 112, 144, 232, 92


@dataclass
class Row:
    pin: str
    signal: str
    goes_to: str

    def header_pin(self) -> int:
        found = re.search(r"header pin (\d+)", self.goes_to)
        return int(found[1]) if found else 0

    def supply(self) -> str:
        return next((name for name in SUPPLIES if self.goes_to.startswith(name)), "")


def read_table(lcdd: str, config: str) -> dict[str, Row]:
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(config)
        file.flush()
        printed = subprocess.check_output([lcdd, "--check", "--config", file.name]).decode()
    rows = re.findall(r"(?m)^([ \d]{3})  (.{6}) (.+)$", printed)
    return {signal.strip(): Row(pin.strip(), signal.strip(), rest) for pin, signal, rest in rows}


@dataclass
class Picture:
    """Boards lie beneath the wires, and pins and words above them."""

    title: str
    width: int
    height: int
    boards: list[str] = field(default_factory=list)
    wires: list[str] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)

    def text(self, at: Point, words: str, color: str = INK, anchor: str = "middle",
             size: int = 13) -> None:
        self.labels.append(f'<text x="{at[0]:g}" y="{at[1] + size * 0.36:.1f}" fill="{color}" '
                           f'text-anchor="{anchor}" font-size="{size}">{escape(words)}</text>')

    def dot(self, at: Point, radius: float, color: str) -> None:
        self.labels.append(f'<circle cx="{at[0]:g}" cy="{at[1]:g}" r="{radius}" fill="{color}"/>')

    def tag(self, at: Point, words: str, color: str, width: float, height: float = 18) -> None:
        self.labels.append(box((at[0] - width / 2, at[1] - height / 2), width, height, color, 4))
        self.text(at, words, WHITE, size=12)

    def wire(self, color: str, *points: Point) -> None:
        """It curves between points that differ in both directions."""
        path = f"M{points[0][0]:g} {points[0][1]:g}"
        for (x0, y0), (x, y) in zip(points, points[1:]):
            middle = (x0 + x) / 2
            curve = f"C{middle:g} {y0:g} {middle:g} {y:g} " if x0 != x and y0 != y else "L"
            path += f"{curve}{x:g} {y:g}"
        self.wires.append(f'<path d="{path}" stroke="{PAPER}" stroke-width="8"/>'
                          f'<path d="{path}" stroke="{color}" stroke-width="3.5"/>')

    def svg(self) -> str:
        return "\n".join([
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{self.width}" height="{self.height}" '
            f'viewBox="0 0 {self.width} {self.height}" font-family="sans-serif">',
            f"<title>{escape(self.title)}</title>",
            box((0, 0), self.width, self.height, PAPER, 10), *self.boards,
            '<g fill="none" stroke-linejoin="round">', *self.wires, "</g>", *self.labels,
            "</svg>\n"])


def box(corner: Point, width: float, height: float, color: str, radius: int = 8) -> str:
    return (f'<rect x="{corner[0]:g}" y="{corner[1]:g}" width="{width:g}" height="{height:g}" '
            f'rx="{radius}" fill="{color}"/>')


def header_point(pin: int) -> Point:
    return ODD_X if pin % 2 else EVEN_X, FIRST_Y + (pin - 1) // 2 * PITCH


def draw_pi(picture: Picture, last_pin: int) -> None:
    """Seen from above, with the header at the right edge, as far down as `last_pin`."""
    picture.boards.append(box((16, 16), PI_EDGE - 16, picture.height - 32, PI))
    picture.text((124, 36), "Raspberry Pi, from above", size=15)
    picture.text((124, 56), "pin 1 is at the SD card's end", size=12)
    for pin in range(1, last_pin + 1):
        picture.dot(header_point(pin), 11, WHITE)
        picture.text(header_point(pin), str(pin), "#57606a", size=11)
    if last_pin < 40:
        picture.text((128, header_point(last_pin)[1] + 28), "and so on, to pin 40", size=12)


def wire_from_pi(picture: Picture, pin: int, name: str, color: str, *points: Point) -> None:
    """The wire of an odd pin passes below its even neighbour. Each is labelled at both ends."""
    x, y = header_point(pin)
    side, lane = (-1, y + PITCH / 2) if pin % 2 else (1, y)
    picture.wire(color, (x, y), (x + PITCH * 0.8, lane), (PI_EDGE, lane), *points)
    picture.dot((x, y), 11.5, color)
    picture.text((x, y), str(pin), WHITE, size=12)
    picture.tag((x + side * (16 + TAG_WIDTH / 2), y), name, color, TAG_WIDTH)
    (x0, y0), (x1, y1) = points[-2:]
    if y0 == y1 and x1 - x0 > TAG_WIDTH:
        picture.tag((x1 - 40, y1), f"pin {pin}", color, 48)


def straight_to(pad: Point, length: int = 74) -> tuple[Point, Point]:
    return (pad[0] - length, pad[1]), pad


def wire_supply(picture: Picture, pin: int, *points: Point) -> None:
    wire_from_pi(picture, pin, SUPPLY_PINS[pin], SUPPLIES[SUPPLY_PINS[pin]], *points)


def draw_pads(picture: Picture, top: Point, names: list[str], side: int = 1) -> dict[str, Point]:
    """A column of pads on a part's edge, named on the right, or with side -1 on the left."""
    pads = {name: (top[0], top[1] + index * PITCH) for index, name in enumerate(names)}
    for name, (x, y) in pads.items():
        picture.dot((x, y), 6, METAL)
        picture.text((x + side * 14, y), name, WHITE, "start" if side > 0 else "end")
    return pads


def draw_part(picture: Picture, corner: Point, width: int, title: str,
              names: list[str]) -> dict[str, Point]:
    x, y = corner
    picture.boards.append(box(corner, width, len(names) * PITCH + 36, PART))
    picture.text((x + width / 2, y + len(names) * PITCH + 18), title, WHITE, size=14)
    return draw_pads(picture, (x, y + 20), names)


def draw_backpack(table: dict[str, Row]) -> Picture:
    picture = Picture("A backpack on a Raspberry Pi's header, through a level shifter", 800, 380)
    draw_pi(picture, 16)
    backpack = draw_part(picture, (680, 40), 104, "Backpack", ["GND", "VCC", "SDA", "SCL"])
    low = draw_part(picture, (420, 190), 130, "Level shifter", ["LV", "LV1", "LV2", "GND"])
    high = draw_pads(picture, (550, 210), ["HV", "HV1", "HV2"], side=-1)
    wire_supply(picture, 4, (574, 124), (574, 210), high["HV"])
    wire_supply(picture, 1, *straight_to(low["LV"]))
    wire_supply(picture, 9, *straight_to(low["GND"]))
    for channel, (signal, color) in enumerate(zip(("SDA", "SCL"), SIGNAL_COLORS), 1):
        wire_from_pi(picture, table[signal].header_pin(), signal, color,
                     *straight_to(low[f"LV{channel}"]))
        x, y = high[f"HV{channel}"]
        picture.wire(color, (x, y), (x + 22 * channel, y), backpack[signal])
    for signal in ("VCC", "GND"):
        pin = {"5 V": 2, "ground": 6}[table[signal].supply()]
        wire_supply(picture, pin, *straight_to(backpack[signal], 250))
    return picture


def draw_gpio(table: dict[str, Row]) -> Picture:
    picture = Picture("A panel on a Raspberry Pi's GPIO lines, with its potentiometer", 800, 690)
    draw_pi(picture, 34)
    rows = {f"{row.pin} {row.signal}": row for row in table.values() if row.pin}
    pads = draw_part(picture, (670, 126), 114, "Panel", list(rows))
    rails = {"5 V": 440, "ground": 570}
    for (name, left), pin, top in zip(rails.items(), (2, 6), (62, 34)):
        wire_supply(picture, pin, (400, top), (left, top), (left, 640))
        picture.tag((left, 650), name, SUPPLIES[name], TAG_WIDTH)

    def join(name: str, to: Point) -> None:
        picture.wire(SUPPLIES[name], (rails[name], to[1]), to)
        picture.dot((rails[name], to[1]), 6, SUPPLIES[name])

    colors = iter(SIGNAL_COLORS)
    for name, row in rows.items():
        x, y = pads[name]
        if row.header_pin():
            wire_from_pi(picture, row.header_pin(), row.goes_to.split()[0], next(colors),
                         *straight_to((x, y), 260))
        elif row.supply():
            join(row.supply(), (x, y))
        elif "potentiometer" in row.goes_to:
            for rail in rails:
                join(rail, (505, 100))
            picture.wire("#6e7781", (505, 100), (505, y), (x, y))
            picture.tag((505, 100), "10 kΩ", PART, 60, 30)
            picture.text((505, 72), "potentiometer")
            picture.text((512, 132), "middle", anchor="start", size=12)
        if "resistor" in row.goes_to:
            picture.tag((505, y), "resistor", PART, 66)
    return picture


def draw_knob(table: dict[str, Row]) -> Picture:
    picture = Picture("A KY-040 knob on a Raspberry Pi's header", 640, 750)
    draw_pi(picture, 40)
    pads = draw_part(picture, (470, 520), 154, "KY-040", ["CLK", "DT", "SW", "+", "GND"])
    picture.dot((575, 604), 30, METAL)
    picture.dot((575, 604), 14, "#8c959f")
    wire_supply(picture, 17, *straight_to(pads["+"]))
    wire_supply(picture, 39, *straight_to(pads["GND"]))
    for (pad, key), color in zip({"CLK": "knob A", "DT": "knob B", "SW": "enter"}.items(),
                                 SIGNAL_COLORS):
        row = table[key]
        wire_from_pi(picture, row.header_pin(), row.goes_to.split()[0], color,
                     *straight_to(pads[pad]))
    return picture


def main(lcdd: str, folder: str) -> None:
    for name, config, draw in (("backpack", BACKPACK, draw_backpack), ("gpio", GPIO, draw_gpio),
                               ("knob", KNOB, draw_knob)):
        picture = draw(read_table(lcdd, config))
        Path(folder, f"wiring-{name}.svg").write_text(picture.svg(), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
