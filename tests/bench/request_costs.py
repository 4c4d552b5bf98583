"""What a request costs its client, the daemon and the other clients."""
import json
import os
import re
import statistics
import subprocess
import sys
import threading
import time
from pathlib import Path

import stalls


def add_screens(lcd, screens):
    for screen in range(screens):
        lcd.call("write", screen=screen, text="x", duration=999)


def request(i, screens):
    params = {"screen": f"{i % screens}", "row": 1, "text": f"n={i}"}
    return json.dumps({"method": "write", "params": params}).encode() + b"\n"


def burst(lcd, requests):
    """Returns the seconds that each of the requests took."""
    start, count = time.monotonic(), requests.count(b"\n")
    threading.Thread(target=lcd.client.send, args=(requests,)).start()
    assert all(b"result" in lcd.client.lines.readline() for _ in range(count))
    return (time.monotonic() - start) / count


def pipelined_cost(lcd, screens=1):
    add_screens(lcd, screens)
    requests = b"".join(request(i, screens) for i in range(100_000))
    return statistics.median(burst(lcd, requests) for _ in range(9)) * 1e6


def instructions_for(lcd, count):
    lcd.stop()
    report = lcd.folder / "valgrind"
    lcd.daemon = lcd.spawn("valgrind", "--tool=cachegrind", "--cache-sim=no",
                           "--cachegrind-out-file=/dev/null", f"--log-file={report}", lcd.lcdd,
                           "--simulate", "--socket", lcd.socket, "--config", lcd.file,
                           faked=False, stderr=subprocess.DEVNULL)
    lcd.await_socket()
    lcd.call("write", text="Keeps the cost of frames out", priority="high")
    burst(lcd, b"".join(request(i, 1) for i in range(count)))
    lcd.stop()
    return int(re.search(r"refs: +([0-9,]+)", report.read_text())[1].replace(",", ""))


def request_instructions(lcd, count=20_000):
    """The difference of two runs, which leaves out the daemon's start and end."""
    return -(instructions_for(lcd, count) - instructions_for(lcd, 2 * count)) / count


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
    return process_time(lcd.lcdctl, "--socket", lcd.socket, "write")


def menu_key_time(lcd, entries):
    lcd.call("menu.set", menu="m", items=[{"item": i} for i in range(entries)])
    lcd.call("menu.open", menu="m")
    return median_time(lambda _: lcd.call("key.press", key="down"))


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
