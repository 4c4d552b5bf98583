"""Measures lcdd and Debian's LCDd on the fake devices; docs/performance.md has the method."""
import contextlib
import json
import os
import statistics
import string
import sys
import tempfile
import threading
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "system"))
from lcdproc import Peer, start_their_server  # noqa: E402
from programs import LCDCTL, Setup  # noqa: E402

WRITE_MS = 0.043 * 270 / 190
JUMP_MS = 0.039 * 270 / 190
BACKPACK = {"board": "pcf8574"}
THEIR_BACKPACK = {
    "ConnectionType": "i2c", "Device": "/dev/i2c-1", "Port": "0x27", "DelayBus": "false",
    "Backlight": "yes", "i2c_line_RS": "0x01", "i2c_line_RW": "0x02", "i2c_line_EN": "0x04",
    "i2c_line_BL": "0x08", "i2c_line_D4": "0x10", "i2c_line_D5": "0x20", "i2c_line_D6": "0x40",
    "i2c_line_D7": "0x80"}


class Ours(Setup):
    def begin(self):
        self.start()

    def show(self, rows):
        self.call("write", text=rows)

    def scroll(self, rows):
        self.call("write", text=rows, step=0.125, pause=0)


class Theirs(Setup):
    def begin(self):
        size = f"{self.hardware.cols}x{self.hardware.rows}"
        self.daemon, port = start_their_server(self, "hd44780", THEIR_BACKPACK | {"Size": size})
        self.peer = Peer(port).begin()
        self.peer.put(*[f"string: 1 {row} {{}}" for row in (1, 2, 3, 4)])

    def show(self, rows):
        self.peer.socket.sendall("".join(
            f"widget_set s w{i} 1 {i + 1} {row}\n" for i, row in enumerate(rows)).encode())
        assert all(self.peer.reply() == "success" for _ in rows)

    def scroll(self, rows):
        for i, row in enumerate(rows):
            self.peer.do(f"widget_add s m{i} scroller",
                         f"widget_set s m{i} 1 {i + 1} 16 {i + 1} m 1 {row}")


@contextlib.contextmanager
def running(kind, size="20x4", **options):
    with tempfile.TemporaryDirectory() as folder:
        lcd = kind(folder, size, **options)
        try:
            lcd.begin()
            lcd.show(["ready"])
            lcd.comes_to_show("ready")
            yield lcd
            assert kind is Theirs or not lcd.hardware.objection(), lcd.hardware.objection()
        finally:
            lcd.close()


def cpu_seconds(lcd):
    files = Path(f"/proc/{lcd.daemon.pid}").glob("task/*/schedstat")
    return sum(int(file.read_text().split()[0]) for file in files) / 1e9


def median_over_frames(lcd, frames, figure):
    """Each frame goes to an idle daemon. The rests vary, so as not to lock onto LCDd's ticks."""
    figures = []
    for i, rows in enumerate(frames):
        time.sleep(0.05 + i * 0.037 % 0.125)
        lcd.hardware.reset_counts()
        sent = time.monotonic_ns()
        lcd.show(rows)
        time.sleep(0.3 if isinstance(lcd, Theirs) else 0.04)
        assert lcd.text() == "\n".join(rows), lcd.text()
        figures.append(figure(lcd.hardware, sent))
    return statistics.median(figures)


FULL_FRAMES = [[letter * 20] * 4 for letter in "abcdefghijklmno"]


def cell_latency(lcd):
    frames = [[letter + "eady"] for letter in string.ascii_uppercase]
    return median_over_frames(lcd, frames, lambda seen, sent: (seen["last_op"] - sent) / 1e6)


def frame_time(lcd):
    return median_over_frames(lcd, FULL_FRAMES,
                              lambda seen, _: (seen["last_op"] - seen["first_op"]) / 1e6)


def frame_clocks(lcd):
    return median_over_frames(lcd, FULL_FRAMES, lambda seen, _: seen["i2c_clocks"])


def marquee_operations(lcd):
    """Over one pass of a text that has no blank on the glass meanwhile."""
    lcd.scroll([string.ascii_lowercase * 2, string.ascii_uppercase * 2])

    def operations_at(letter):
        while not lcd.text().startswith(letter):
            time.sleep(0.001)
        return lcd.hardware["writes"] + lcd.hardware["instructions"]
    return -(operations_at("c") - operations_at("w")) / (ord("w") - ord("c"))


def idle_wakeups(lcd):
    time.sleep(1.5)
    before = lcd.status("voluntary_ctxt_switches")
    time.sleep(4)
    return (lcd.status("voluntary_ctxt_switches") - before) / 4


def private_memory(lcd):
    time.sleep(1.5)
    return lcd.status("RssAnon") / 1024


def redraw_share(lcd):
    before, start = cpu_seconds(lcd), time.monotonic()
    while (spent := time.monotonic() - start) < 3:
        lcd.show([chr(ord("a") + int(spent * 997) % 26) * 20] * 4)
        time.sleep(0.001)
    return 100 * (cpu_seconds(lcd) - before) / spent


def add_screens(lcd, screens):
    for screen in range(screens):
        lcd.call("write", screen=screen, text="x", duration=999)


def request(i, screens):
    params = {"screen": f"{i % screens}", "row": 1, "text": f"n={i}"}
    return json.dumps({"method": "write", "params": params}).encode() + b"\n"


def pipelined_cost(lcd, screens=1, count=100_000):
    add_screens(lcd, screens)
    requests = b"".join(request(i, screens) for i in range(count))

    def one_burst():
        start = time.monotonic()
        threading.Thread(target=lcd.client.send, args=(requests,)).start()
        assert all(b"result" in lcd.client.lines.readline() for _ in range(count))
        return (time.monotonic() - start) / count * 1e6
    return statistics.median(one_burst() for _ in range(9))


def round_trip(lcd, screens):
    add_screens(lcd, screens)
    times = []
    for i in range(5000):
        message, start = request(i, screens), time.monotonic()
        lcd.client.send(message)
        lcd.client.lines.readline()
        times.append(time.monotonic() - start)
    return statistics.median(times) * 1e6


def process_time(*command):
    times = []
    for i in range(200):
        start = time.monotonic()
        assert os.waitpid(os.posix_spawn(command[0], [*command, str(i)], {}), 0)[1] == 0
        times.append(time.monotonic() - start)
        time.sleep(0.005)
    return statistics.median(times) * 1e3


def lcdctl_time(lcd):
    lcd.stop()
    lcd.start("--simulate")
    return process_time(LCDCTL, "--socket", lcd.socket, "write")


COLORS = {"red": 12, "green": 13, "blue": 19}
DIMMED = {"lines": COLORS, "config": {"backlight": {
    "gamma": 1, "color": "#1a80e6", **{c: f"gpio:GPIO{line}" for c, line in COLORS.items()}}}}


def dimming_share(lcd):
    before = cpu_seconds(lcd)
    time.sleep(3)
    return 100 * (cpu_seconds(lcd) - before) / 3


def dimming_error(lcd):
    before, start = [lcd.hardware[f"{color}_ns"] for color in COLORS], time.monotonic_ns()
    redraw_share(lcd)
    after, span = [lcd.hardware[f"{color}_ns"] for color in COLORS], time.monotonic_ns() - start
    return max(100 * abs((b - a) / span - level / 255)
               for a, b, level in zip(before, after, (0x1a, 0x80, 0xe6)))


# title, unit, physical limit, measurement, setup, whether LCDd can do it
MEASUREMENTS = [
    ("One cell, request to glass, GPIO", "ms", JUMP_MS, cell_latency, {}, False),
    ("One cell, request to glass, PCF8574", "ms", 1.0, cell_latency, BACKPACK, True),
    ("Full frame, GPIO", "ms", 79 * WRITE_MS, frame_time, {}, False),
    ("Full frame, PCF8574", "clocks", 2880, frame_clocks, BACKPACK, True),
    ("A step of a 16x2 marquee", "ops", 3, marquee_operations, BACKPACK | {"size": "16x2"}, True),
    ("Wake-ups when idle", "a second", None, idle_wakeups, BACKPACK, True),
    ("Private memory", "MiB", None, private_memory, BACKPACK, True),
    ("Constant full redraws, GPIO", "% of a core", None, redraw_share, {}, False),
    ("Constant full redraws, PCF8574", "% of a core", None, redraw_share, BACKPACK, True),
    ("Pipelined request", "µs", None, pipelined_cost, BACKPACK, False),
    ("... among 25 screens", "µs", None, lambda lcd: pipelined_cost(lcd, 25), BACKPACK, False),
    ("... among 250", "µs", None, lambda lcd: pipelined_cost(lcd, 250), BACKPACK, False),
    ("Round trip among 25 screens", "µs", None, lambda lcd: round_trip(lcd, 25), BACKPACK, False),
    ("... among 250", "µs", None, lambda lcd: round_trip(lcd, 250), BACKPACK, False),
    ("`lcdctl write`, whole process", "ms", process_time("/bin/true"), lcdctl_time, {}, False),
    ("Three channels dimmed in software", "% of a core", None, dimming_share, DIMMED, False),
    ("... their error during redraws", "points", None, dimming_error, DIMMED, False),
]


def measure(kind, measurement, options, limit):
    with running(kind, **options) as lcd:
        figure = measurement(lcd)
    text = f"{figure:.0f}" if figure >= 100 else f"{figure:.3g}"
    return f"{text} ({figure / limit:.2f} x)" if limit else text


def main():
    print("| Measurement | Unit | Limit | lcdd | LCDd |\n|---|---|---|---|---|")
    for title, unit, limit, measurement, options, theirs_too in MEASUREMENTS:
        if all(word in title for word in sys.argv[1:]):
            ours = measure(Ours, measurement, options, limit)
            theirs = measure(Theirs, measurement, options, limit) if theirs_too else ""
            print(f"| {title} | {unit} | {f'{limit:.4g}' if limit else ''} | {ours} | {theirs} |",
                  flush=True)


if __name__ == "__main__":
    main()
