"""Measures lcdd and Debian's LCDd on the fake devices; docs/performance.md has the method."""
import contextlib
import json
import os
import statistics
import string
import subprocess
import sys
import tempfile
import threading
import time
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "system"))
import stalls  # noqa: E402
from keys import Switches  # noqa: E402
from lcdproc import Peer, start_their_server  # noqa: E402
from programs import LCDCTL, Setup  # noqa: E402

WRITE_MS = 0.043 * 270 / 190
JUMP_MS = 0.039 * 270 / 190
DEBOUNCE_MS = 10
BACKPACK = {"board": "pcf8574"}
MODULE = {"size": "16x2", "controller": "aip31068", "light_address": 0x62,
          "config": {"panel": {"model": "grove-rgb", "controller": None}}}
LARGEST = {"size": "40x4", "lines": {"e2": 26}}
KEYS = {"keys": {"down": "GPIO5", "knob": "GPIO20, GPIO21", "inject": "yes"}}
THEIR_BACKPACK = {
    "ConnectionType": "i2c", "Device": "/dev/i2c-1", "Port": "0x27", "DelayBus": "false",
    "Backlight": "yes", "i2c_line_RS": "0x01", "i2c_line_RW": "0x02", "i2c_line_EN": "0x04",
    "i2c_line_BL": "0x08", "i2c_line_D4": "0x10", "i2c_line_D5": "0x20", "i2c_line_D6": "0x40",
    "i2c_line_D7": "0x80"}


class Ours(Setup):
    def begin(self):
        self.switches = Switches(self, [5, 20, 21])
        self.start()

    def show(self, rows):
        self.call("write", text=rows)

    def scroll(self, rows):
        self.call("write", text=rows, step=0.125, pause=0)

    def monitor(self, config=""):
        self.call("screen.delete")
        (self.folder / "monitor.conf").write_text(config)
        return self.spawn(LCDCTL, "monitor", "--config", self.folder / "monitor.conf", faked=False,
                          stderr=subprocess.DEVNULL)


class Theirs(Setup):
    def begin(self):
        size = f"{self.hardware.cols}x{self.hardware.rows}"
        self.daemon, self.port = start_their_server(self, "hd44780",
                                                    THEIR_BACKPACK | {"Size": size})
        self.peer = Peer(self.port).begin()
        self.peer.put(*[f"string: 1 {row} {{}}" for row in (1, 2, 3, 4)])

    def show(self, rows):
        self.peer.socket.sendall("".join(
            f"widget_set s w{i} 1 {i + 1} {row}\n" for i, row in enumerate(rows)).encode())
        assert all(self.peer.reply() == "success" for _ in rows)

    def scroll(self, rows):
        for i, row in enumerate(rows):
            self.peer.do(f"widget_add s m{i} scroller",
                         f"widget_set s m{i} 1 {i + 1} 16 {i + 1} m 1 {row}")

    def monitor(self):
        self.peer.do("screen_del s")
        return self.spawn("lcdproc", "-f", "-s", "127.0.0.1", "-p", self.port, faked=False,
                          stderr=subprocess.DEVNULL)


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


def cpu_seconds(process):
    """From the clock of clock_getcpuclockid(3), which also counts threads that have ended."""
    return time.clock_gettime(~process.pid << 3 | 2)


def private_mib(process):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.partition("RssAnon:")[2].split()[0]) / 1024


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


def full_frames(lcd):
    return [[letter * lcd.hardware.cols] * lcd.hardware.rows for letter in "abcdefghijklmno"]


def cell_latency(lcd):
    frames = [[letter + "eady"] for letter in string.ascii_uppercase]
    return median_over_frames(lcd, frames, lambda seen, sent: (seen["last_op"] - sent) / 1e6)


def frame_time(lcd):
    return median_over_frames(lcd, full_frames(lcd),
                              lambda seen, _: (seen["last_op"] - seen["first_op"]) / 1e6)


def frame_clocks(lcd):
    return median_over_frames(lcd, full_frames(lcd), lambda seen, _: seen["i2c_clocks"])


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
    return private_mib(lcd.daemon)


def redraw_share(lcd):
    before, start = cpu_seconds(lcd.daemon), time.monotonic()
    while (spent := time.monotonic() - start) < 3:
        lcd.show([chr(ord("a") + int(spent * 997) % 26) * 20] * 4)
        time.sleep(0.001)
    return 100 * (cpu_seconds(lcd.daemon) - before) / spent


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


def median_time(action):
    times = []
    for i in range(5000):
        start = time.monotonic()
        action(i)
        times.append(time.monotonic() - start)
    return statistics.median(times) * 1e6


def round_trip(lcd, screens):
    add_screens(lcd, screens)
    messages = [request(i, screens) for i in range(5000)]
    return median_time(lambda i: (lcd.client.send(messages[i]), lcd.client.lines.readline()))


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


def key_latency(lcd):
    lcd.do("write", screen="other", text="Ready")
    delays = []
    for _ in range(25):
        before, pressed = lcd.text(), time.monotonic_ns()
        lcd.switches.set(5, True)
        time.sleep(0.05)
        assert lcd.text() != before
        delays.append((lcd.hardware["last_op"] - pressed) / 1e6 - DEBOUNCE_MS)
        lcd.switches.set(5, False)
        time.sleep(0.05)
    return statistics.median(delays)


def menu_key_time(lcd, entries):
    lcd.call("menu.set", menu="m", items=[{"item": i} for i in range(entries)])
    lcd.call("menu.open", menu="m")
    return median_time(lambda _: lcd.call("key.press", key="down"))


def monitor_share(lcd, seconds=20):
    processes = [lcd.daemon, lcd.monitor()]
    time.sleep(2)
    before = sum(map(cpu_seconds, processes))
    time.sleep(seconds)
    assert processes[1].poll() is None
    assert lcd.text() not in ("", "ready")
    return 100 * (sum(map(cpu_seconds, processes)) - before) / seconds


def monitor_of_files(lcd, values, every):
    monitor = lcd.monitor("".join(
        f"[value v{i}]\nfile = /proc/uptime\nevery = {every}\n[screen s{i}]\nrow1 = {{v{i}}}\n"
        for i in range(values)))
    time.sleep(2)
    return monitor


def reading_cost(lcd, values):
    monitor = monitor_of_files(lcd, values, 0.2)
    before = cpu_seconds(monitor)
    time.sleep(5)
    return (cpu_seconds(monitor) - before) / (25 * values) * 1e6


def monitor_memory(lcd, values):
    return private_mib(monitor_of_files(lcd, values, 0.2))


def growth(lcd, updates=3600):
    processes = [lcd.daemon, monitor_of_files(lcd, 1, 0.01)]
    time.sleep(10)
    before, first = sum(map(private_mib, processes)), lcd.call("stats")["requests"]
    while lcd.call("stats")["requests"] < first + updates:
        time.sleep(5)
    return (sum(map(private_mib, processes)) - before) * 1024


def longest_stall(lcd, cases, *probe):
    waits = []
    for case in cases:
        lcd.kill()
        Path(f"{lcd.socket}.state").unlink(missing_ok=True)
        waits.append(stalls.longest_wait(lcd.start("--simulate"), case, *probe))
        print(f"{case.__name__}: {waits[-1]:.1f} ms", file=sys.stderr)
    return max(waits)


def reply_stall(lcd):
    return longest_stall(lcd, stalls.CASES, stalls.call("info"))


def costly_reads_stall(lcd):
    return longest_stall(lcd, stalls.COSTLY_READS, stalls.call("info"))


def frame_stall(lcd):
    return longest_stall(lcd, stalls.CASES,
                         stalls.call("write", screen="x", priority="background", text="a"),
                         stalls.call("sync"))


COLORS = {"red": 12, "green": 13, "blue": 19}
DIMMED = {"lines": COLORS, "config": {"backlight": {
    "gamma": 1, "color": "#1a80e6", **{c: f"gpio:GPIO{line}" for c, line in COLORS.items()}}}}


def dimming_share(lcd):
    before = cpu_seconds(lcd.daemon)
    time.sleep(3)
    return 100 * (cpu_seconds(lcd.daemon) - before) / 3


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
    ("Full frame, 16x2 module", "clocks", 288, frame_clocks, MODULE, False),
    ("Key to glass, after debouncing, GPIO", "ms", JUMP_MS, key_latency, {"config": KEYS}, False),
    ("A step of a 16x2 marquee", "ops", 3, marquee_operations, BACKPACK | {"size": "16x2"}, True),
    ("Wake-ups when idle", "a second", None, idle_wakeups, BACKPACK, True),
    ("... with GPIO keys and a light chip", "a second", None, idle_wakeups,
     MODULE | {"config": MODULE["config"] | KEYS}, False),
    ("Private memory", "MiB", None, private_memory, BACKPACK, True),
    ("Constant full redraws, GPIO", "% of a core", None, redraw_share, {}, False),
    ("Constant full redraws, PCF8574", "% of a core", None, redraw_share, BACKPACK, True),
    ("Pipelined request", "µs", None, pipelined_cost, BACKPACK, False),
    ("... among 25 screens", "µs", None, lambda lcd: pipelined_cost(lcd, 25), BACKPACK, False),
    ("... among 250", "µs", None, lambda lcd: pipelined_cost(lcd, 250), BACKPACK, False),
    ("Round trip among 25 screens", "µs", None, lambda lcd: round_trip(lcd, 25), BACKPACK, False),
    ("... among 250", "µs", None, lambda lcd: round_trip(lcd, 250), BACKPACK, False),
    *[(f"Round trip of a key in a menu of {n:,}", "µs", None, partial(menu_key_time, entries=n),
       BACKPACK | {"config": KEYS}, False) for n in (100, 1000)],
    ("Longest stall of another's reply", "ms", None, reply_stall, LARGEST, False),
    ("Longest stall of another's frame", "ms", None, frame_stall, LARGEST, False),
    ("... behind reads between changes", "ms", None, costly_reads_stall, LARGEST, False),
    ("Default monitor with the daemon", "% of a core", None, monitor_share, BACKPACK, True),
    *[(f"One reading by a monitor of {n} values", "µs", None, partial(reading_cost, values=n),
       BACKPACK, False) for n in (10, 100)],
    *[(f"Private memory of a monitor of {n} values", "MiB", None,
       partial(monitor_memory, values=n), BACKPACK, False) for n in (10, 100)],
    ("Growth of monitor and daemon in 3,600 updates", "KiB", None, growth, BACKPACK, False),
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
