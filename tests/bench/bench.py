"""Measures lcdd and Debian's LCDd on the fake devices; docs/performance.md has the method."""
import argparse
import sys
from functools import partial
from pathlib import Path
from typing import Callable, NamedTuple

sys.path.insert(0, str(Path(__file__).parents[1] / "system"))
import build_cost  # noqa: E402
import growth  # noqa: E402
import monitor_costs as monitor  # noqa: E402
import panel_costs as panel  # noqa: E402
import request_costs as requests  # noqa: E402
from daemons import Earlier, Ours, Theirs, running  # noqa: E402
from serial_panels import Crystalfontz, MatrixOrbital  # noqa: E402

WRITE_MS = 0.043 * 270 / 190
JUMP_MS = 0.039 * 270 / 190
GPIO = {}
BACKPACK = {"board": "pcf8574"}
MODULE = {"size": "16x2", "controller": "aip31068", "light_address": 0x62,
          "config": {"panel": {"model": "grove-rgb", "controller": None}}}
LARGEST = {"size": "40x4", "lines": {"e2": 26}}
KEYS = {"config": {"keys": {"down": "GPIO5", "knob": "GPIO20, GPIO21", "inject": "yes"}}}
DIMMED = {"lines": panel.COLORS, "config": {"backlight": {
    "gamma": 1, "color": "#1a80e6",
    **{color: f"gpio:GPIO{line}" for color, line in panel.COLORS.items()}}}}
CFA635, MATRIX_ORBITAL = {"serial": Crystalfontz}, {"serial": MatrixOrbital}
SHARE = "% of a core"


class Row(NamedTuple):
    title: str
    unit: str
    measurement: Callable
    setup: dict = BACKPACK
    limit: float = 0  # what the hardware allows at best
    lcdproc: bool = False  # whether LCDd can do the job


ROWS = [
    Row("One cell, request to glass, GPIO", "ms", panel.cell_latency, GPIO, JUMP_MS),
    Row("One cell, request to glass, PCF8574", "ms", panel.cell_latency, BACKPACK, 1, True),
    Row("One cell, request to glass, CFA635", "ms", panel.serial_cell_latency, CFA635,
        7 * 10 / 115.2, True),
    Row("One cell, request to glass, Matrix Orbital", "ms", panel.serial_cell_latency,
        MATRIX_ORBITAL, 5 * 10 / 19.2, True),
    Row("Full frame, GPIO", "ms", panel.frame_time, GPIO, 79 * WRITE_MS),
    Row("Full frame, PCF8574", "clocks", panel.frame_clocks, BACKPACK, 2880, True),
    Row("Full frame, 16x2 module", "clocks", panel.frame_clocks, MODULE, 288),
    Row("Full frame, CFA635", "bytes", panel.serial_frame_bytes, CFA635, 4 * 26, True),
    Row("Full frame, Matrix Orbital", "bytes", panel.serial_frame_bytes, MATRIX_ORBITAL, 4 * 24,
        True),
    Row("Key to glass, after debouncing, GPIO", "ms", panel.key_latency, KEYS, JUMP_MS),
    Row("Key to its action, after debouncing", "ms", monitor.action_latency, KEYS),
    Row("A step of a 16x2 marquee", "ops", panel.marquee_operations, BACKPACK | {"size": "16x2"},
        3, True),
    Row("Wake-ups when idle", "a second", panel.idle_wakeups, lcdproc=True),
    Row("... with GPIO keys and a light chip", "a second", panel.idle_wakeups,
        MODULE | {"config": MODULE["config"] | KEYS["config"]}),
    Row("Private memory", "MiB", panel.private_memory, lcdproc=True),
    Row("Constant full redraws, GPIO", SHARE, panel.redraw_share, GPIO),
    Row("Constant full redraws, PCF8574", SHARE, panel.redraw_share, lcdproc=True),
    Row("Three channels dimmed in software", SHARE, panel.dimming_share, DIMMED),
    Row("... their error during redraws", "points", panel.dimming_error, DIMMED),
    Row("Pipelined request", "instructions", requests.request_instructions),
    *[Row(f"Pipelined request among {count} screens", "µs",
          partial(requests.pipelined_cost, screens=count)) for count in (25, 250)],
    *[Row(f"Round trip among {count} screens", "µs", partial(requests.round_trip, screens=count))
      for count in (25, 250)],
    *[Row(f"Round trip of a key in a menu of {count:,}", "µs",
          partial(requests.menu_key_time, entries=count), BACKPACK | KEYS)
      for count in (100, 1000)],
    Row("Longest stall of another's reply", "ms", requests.reply_stall, LARGEST),
    Row("Longest stall of another's frame", "ms", requests.frame_stall, LARGEST),
    Row("Longest stall behind reads between changes", "ms", requests.costly_reads_stall, LARGEST),
    Row("`lcdctl write`, whole process", "ms", requests.lcdctl_time, GPIO,
        requests.process_time("/bin/true")),
    Row("Default monitor with the daemon", SHARE, monitor.monitor_share, lcdproc=True),
    *[Row(f"One reading by a monitor of {count} values", "µs",
          partial(monitor.reading_cost, values=count)) for count in (10, 100)],
    *[Row(f"One reading by a monitor of {count} fields", "µs",
          partial(monitor.cost_of_fields, fields=count)) for count in (10, 100)],
    *[Row(f"Private memory of a monitor of {count} values", "MiB",
          partial(monitor.monitor_memory, values=count)) for count in (10, 100)],
    Row("Growth of monitor and daemon in an hour's work", "KiB", growth.of_the_monitor,
        BACKPACK | KEYS),
    Row("Growth in 1,000 unplugs", "KiB", growth.over_unplugs, CFA635),
    Row("Building the package", "s of CPU", build_cost.package_build_seconds),
]


def measure(kind, row):
    with running(kind, **row.setup) as lcd:
        figure = row.measurement(lcd)
    text = f"{figure:.0f}" if figure >= 100 else f"{figure:.3g}"
    return f"{text} ({figure / row.limit:.2f} x)" if row.limit else text


def measure_earlier(row):
    try:
        return measure(Earlier, row)
    except AssertionError:  # it lacks the feature
        return "cannot"


def print_row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


def main():
    parser = argparse.ArgumentParser(prog="./dev bench")
    parser.add_argument("--beside", metavar="REVISION")
    parser.add_argument("words", nargs="*")
    arguments = parser.parse_args()
    heads = ["Measurement", "Unit", "Limit", "lcdd", "LCDd", *filter(None, [arguments.beside])]
    print_row(*heads)
    print("|---" * len(heads) + "|")
    for row in ROWS:
        if all(word in row.title for word in arguments.words):
            print_row(row.title, row.unit, f"{row.limit:.4g}" if row.limit else "",
                      measure(Ours, row), measure(Theirs, row) if row.lcdproc else "",
                      *[measure_earlier(row)] if arguments.beside else [])


if __name__ == "__main__":
    main()
