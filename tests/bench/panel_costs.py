"""What it takes to bring a change to the glass, and to keep the panel and its light going."""
import statistics
import string
import time

from daemons import Theirs, cpu_seconds, private_mib

DEBOUNCE_MS = 10
COLORS = {"red": 12, "green": 13, "blue": 19}


def median_over_frames(lcd, frames, figure):
    """Each frame goes to an idle daemon. The rests vary, so as not to lock onto LCDd's ticks."""
    figures = []
    for i, rows in enumerate(frames):
        time.sleep(0.05 + i * 0.037 % 0.125)
        lcd.hardware.reset_counts()
        sent = time.monotonic_ns()
        lcd.show(rows)
        time.sleep(0.3 if isinstance(lcd, Theirs) else 0.08)
        lcd.comes_to_show("\n".join(rows))
        figures.append(figure(lcd.hardware, sent))
    return statistics.median(figures)


def full_frames(lcd):
    return [[letter * lcd.hardware.cols] * lcd.hardware.rows for letter in "abcdefghijklmno"]


def cell_latency(lcd):
    frames = [[letter + "eady"] for letter in string.ascii_uppercase]
    return median_over_frames(lcd, frames, lambda seen, sent: (seen["last_op"] - sent) / 1e6)


def serial_cell_latency(lcd):
    frames = [[letter + "eady"] for letter in string.ascii_uppercase]
    return median_over_frames(lcd, frames, lambda _, sent: lcd.panel.shown_at * 1e3 - sent / 1e6)


def serial_frame_bytes(lcd):
    def received_since_last(*_):
        received, lcd.panel.received = lcd.panel.received, 0
        return received
    return median_over_frames(lcd, full_frames(lcd), received_since_last)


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
