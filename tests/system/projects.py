"""The ready projects on made-up sources. Run as a script, it draws the pictures of the manual."""
import contextlib
import json
import re
import tempfile

from hardware import REPO
from monitor import Monitor, file_value
from monitor_peers import Mpd
from programs import LCDCTL, Setup, eventually, lines

PICTURES = REPO / "docs/projects"
SIZES = ("16x2", "20x4")

# Sections that replace the built-in values, so that nothing depends on this machine.
HOST = {"hostname": "attic", "ip": "192.168.1.20", "time": "18:42", "weekday": 6, "temp": 47,
        "date": "Sat 14 Mar", "cpu": 23, "memory": 41, "disk": 67,
        "free": 1.3e12, "rx": "1.2MB/s", "tx": "35kB/s", "uptime": "3d 4h", "load": 0.4}

MDSTAT = """Personalities : [raid1]
md0 : active raid1 sdb1[1] sda1[0]
      3906885440 blocks super 1.2 [2/2] [UU]
      bitmap: 0/30 pages [0KB], 65536KB chunk

unused devices: <none>
"""

# What wttr.in puts in place of each %x of a one-line format.
WTTR = {"c": "⛅\ufe0f  ", "C": "Partly cloudy", "t": "+14°C", "f": "+12°C", "w": "↙11km/h",
        "h": "71%"}

# Part of the reply to Pi-hole's GET /api/padd.
PADD = {"blocking": "enabled", "active_clients": 14, "gravity_size": 121860,
        "recent_blocked": "ads.example.net",
        "queries": {"total": 48213, "blocked": 9874, "percent_blocked": 20.479953765869141}}

# Klipper's objects, of which Moonraker returns those that the query names.
KLIPPER = {"print_stats": {"filename": "boats/benchy.gcode", "print_duration": 3855.2,
                           "total_duration": 3990.8, "state": "printing", "message": ""},
           "virtual_sdcard": {"progress": 0.4213, "is_active": True, "file_position": 1702931},
           "extruder": {"temperature": 214.87, "target": 215.0, "power": 0.43},
           "heater_bed": {"temperature": 60.02, "target": 60.0, "power": 0.21}}

# No test reaches the network, or shuts anything down.
PROGRAMS = {
    "systemctl": '#!/bin/sh\necho "$@" >@systemctl',
    "pihole": '#!/bin/sh\n[ "$*" = "api padd" ] && cat @padd',
    "curl": r'''#!/usr/bin/python3 -IS
import json, re, sys
place, query = sys.argv[-1].split("?")
if place == "https://wttr.in/":
    codes, format = json.load(open("@wttr")), query.split("format=")[1].replace("\\n", "\n")
    sys.stdout.buffer.write(re.sub("%(.)", lambda code: codes[code[1]], format).encode())
elif place == "http://localhost:7125/printer/objects/query":
    objects = json.load(open("@klipper"))
    status = {name: objects[name] for name in query.split("&")}
    print(json.dumps({"result": {"eventtime": 578243.57, "status": status}}))
'''}

# The screen that the picture shows.
SHOWN = {"default": "monitor1", "clock": "clock", "radio": "playing", "nas": "nas",
         "thermometer": "room", "weather": "weather", "pihole": "pihole", "printer": "job"}


def start_panel(setup, size):
    return setup(size, board="pcf8574",
                 config={"display": {"rotate": "1h"}, "keys": {"inject": "yes"}}).start()


def install_programs(lcd):
    folder = lcd.folder / "bin"
    folder.mkdir(exist_ok=True)
    for name, text in PROGRAMS.items():
        (folder / name).write_text(re.sub(r"@(?=\w)", f"{lcd.folder}/", text))
        (folder / name).chmod(0o755)
    return {"PATH": f"{folder}:{LCDCTL.parent}:/usr/bin:/bin", "MPD_HOST": f"{lcd.folder}/mpd"}


def example(lcd, name):
    """With its files moved into the test's folder."""
    # Printed, the default screens would lack the temperature on a machine without a sensor.
    text = "" if name == "default" else lcd.ctl("monitor", "--example", name)
    for real, made_up in (("/sys/bus/w1/devices/28-*/", "@"), ("' /proc/", "' @"), (":/srv", ""),
                          ("time:%u", "weekday")):
        text = text.replace(real, made_up)
    return re.sub(r"every = \d.*", "every = 200ms", text) + "".join(map(file_value, HOST))


@contextlib.contextmanager
def running(lcd, name, **files):
    sources = {"mdstat": MDSTAT, "temperature": 21562, "wttr": json.dumps(WTTR),
               "padd": json.dumps(PADD, indent=2), "klipper": json.dumps(KLIPPER)}
    with Mpd(lcd.folder / "mpd") as mpd, Monitor(
            lcd, example(lcd, name), install_programs(lcd),
            **HOST | sources | files) as monitor:
        monitor.mpd = mpd
        yield monitor


def show(lcd, screen):
    """The rows of that screen, once all its values have come."""
    def is_complete():
        if "error" in lcd.client.ask({"method": "screen.show", "params": {"screen": screen}}):
            return False
        return "--" not in json.dumps(lcd.call("screen.get", screen=screen))
    eventually(is_complete)
    return lines(lcd)


def draw(name, size):
    with tempfile.TemporaryDirectory() as folder, contextlib.closing(
            start_panel(lambda *size, **keys: Setup(folder, *size, **keys), size)) as lcd:
        with running(lcd, name):
            show(lcd, SHOWN[name])
            (PICTURES / f"{name}-{size}.svg").write_text(lcd.ctl("show", "--svg"))


if __name__ == "__main__":
    PICTURES.mkdir(exist_ok=True)
    for project in SHOWN:
        for panel in SIZES:
            draw(project, panel)
