"""What the monitor costs."""
import json
import os
import select
import statistics
import time

from daemons import cpu_seconds, private_mib
from panel_costs import DEBOUNCE_MS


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


def cost_of_fields(lcd, fields):
    """Each field has a row of its own, and changes with each of five readings a second."""
    lines = lcd.folder / "fields"
    for reading in "01":
        (lcd.folder / reading).write_text(json.dumps({f"f{i}": reading for i in range(fields)}))
    monitor = lcd.monitor(
        f"[value v]\ncommand = echo >>{lines}; cat {lcd.folder}/$(($(wc -l <{lines}) % 2))\n"
        "every = 0.2\n" + "".join(f"[screen s{i}]\nrow1 = {{v:f{i}}}\n" for i in range(fields)))
    time.sleep(2)
    assert lcd.text() in ("0", "1"), lcd.text()
    before, first = cpu_seconds(monitor), lines.stat().st_size
    time.sleep(5)
    readings = lines.stat().st_size - first
    assert readings <= 26, "the source is read more than once for its fields"
    return (cpu_seconds(monitor) - before) / readings * 1e6


def action_latency(lcd):
    """Until the command's first word is done, which the shell does without another program."""
    pipe = lcd.folder / "ran"
    os.mkfifo(pipe)
    delays, runs = [], os.open(pipe, os.O_RDWR)
    lcd.monitor(f"[screen s]\nrow1 = x\n[action a]\nkey = down\ncommand = echo >{pipe}\n")
    lcd.comes_to_show("x")
    for _ in range(25):
        time.sleep(0.05)
        pressed = time.monotonic()
        lcd.switches.set(5, True)
        assert select.select([runs], [], [], 5)[0] and os.read(runs, 8) == b"\n"
        delays.append((time.monotonic() - pressed) * 1e3 - DEBOUNCE_MS)
        time.sleep(0.02)
        lcd.switches.set(5, False)
    return statistics.median(delays)
