"""The files of lcdctl monitor --example, each on made-up sources."""
import json
import re
import socket

import pytest
from monitor import Monitor
from programs import LCDCTL, eventually, lines, screens
from projects import (KLIPPER, MDSTAT, PADD, PICTURES, SHOWN, SIZES, WTTR, install_programs,
                      running, show, start_panel)


@pytest.fixture
def small(setup):
    return start_panel(setup, "16x2")


def comes_to_read(lcd, *rows):
    eventually(lambda: [line.strip() for line in lines(lcd)], list(rows))


def big_texts(lcd, screen):
    reply = lcd.client.ask({"method": "screen.get", "params": {"screen": screen}})
    return [widget["text"] for widget in reply.get("result", {}).get("widgets", [])
            if widget["type"] == "big"]


def test_they_are_listed_and_completed(lcd):
    assert re.findall(r"(?m)^(\w+) +\w.{20,66}$", lcd.ctl("monitor", "--example")) == list(SHOWN)
    assert lcd.ctl("complete", "--", "monitor", "--example", "").split() == list(SHOWN)
    assert lcd.ctl("monitor", "--example=Clock") == lcd.ctl("monitor", "--example", "clock")


@pytest.mark.parametrize("arguments, words", [
    ("--example wether", "lists them"), ("clock", "--example NAME"),
    ("--example clock --check", "either")])
def test_wrong_usage(lcd, arguments, words):
    status, out, err = lcd.run(LCDCTL, "monitor", *arguments.split())
    assert (status, out) == (2, "")
    assert words in err


def test_without_a_daemon_it_names_the_size(setup):
    status, out, err = setup().run(LCDCTL, "monitor", "--example", "clock")
    assert (status, "row4" in out, "20x4" in err) == (0, True, True)


@pytest.mark.parametrize("size", ["8x2", "16x1", "16x2", "16x4", "20x4", "40x2"])
def test_each_is_short_and_passes_its_check(setup, size):
    lcd = setup(size).start("--simulate")
    environment, file = install_programs(lcd), lcd.folder / "monitor.conf"
    for name in SHOWN:
        text = lcd.ctl("monitor", "--example", name)
        assert len(text.splitlines()) < 60
        assert not re.search(r"(?m)^#(if|el|end)|\n\n\n", text)
        file.write_text(text)
        status, out, err = lcd.run(LCDCTL, "monitor", "--check", "--config", file,
                                   env=environment, faked=False)
        assert (status, "[screen" in out) == (0, True), err
        assert "warning" not in err


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("name", SHOWN)
def test_the_manual_has_its_picture(setup, name, size):
    """tests/system/projects.py draws them anew."""
    if name == "default" and len(socket.gethostname()) > 10:
        pytest.skip("this host's name leaves no room for the time beside it")
    lcd = start_panel(setup, size)
    with running(lcd, name):
        show(lcd, SHOWN[name])
        assert lcd.ctl("show", "--svg") == (PICTURES / f"{name}-{size}.svg").read_text()


def test_default_is_what_runs_without_a_file(small):
    def check(text):
        (small.folder / "file").write_text(text)
        out = small.run(LCDCTL, "monitor", "--check", "--config", small.folder / "file")[1]
        return re.findall(r"\[screen \w+\]|│(?:CPU|Mem|Disk|Temp|Up) ", out)
    printed = small.ctl("monitor", "--example", "default")
    assert check(printed) == check("")
    assert printed.endswith("{>}{time}\n")


def test_clock(small):
    with running(small, "clock", time="21:59") as monitor:
        eventually(lambda: big_texts(small, "clock"), ["21:59"])
        monitor.put(time="22:00")
        eventually(lambda: small.hardware["light_levels"], 0)
        small.call("key.press", key="f1")
        eventually(lambda: small.hardware["light_levels"], 1)
        monitor.put(time="07:00")
        eventually(lambda: big_texts(small, "clock"), ["07:00"])
        assert "alarm" not in screens(small)
        monitor.put(weekday=5)
        comes_to_read(small, "⏰ 07:00", "Good morning")


def test_radio(small):
    with running(small, "radio") as monitor:
        comes_to_read(small, "♫ Jazz Radio", "Take Five")
        small.ctl("key", *["cw"] * 6, "ccw")
        comes_to_read(small, "🔊 Volume     50%", "█" * 8)
        small.ctl("key", "f1")
        eventually(lambda: "Late jazz" in lines(small)[0])
        small.ctl("key", "enter")
        eventually(lambda: monitor.mpd.heard, ["clear", "load Late jazz", "play"])
        small.ctl("key", "f2")
        eventually(lambda: "playing" in screens(small), False)
        assert big_texts(small, "clock") == ["18:42"]
        monitor.reload(monitor.file.read_text().replace("hold = 3s", "hold = 100ms"))
        eventually(lambda: "reloaded" in monitor.log())
        small.ctl("key", "--hold", "500ms", "f1")
        eventually((small.folder / "systemctl").exists)


def test_radio_says_why_a_station_is_silent(small):
    with running(small, "radio") as monitor:
        comes_to_read(small, "♫ Jazz Radio", "Take Five")
        monitor.mpd.set(state="stop", error="No such host")
        comes_to_read(small, "⚠ Cannot play", "No such host")
        del monitor.mpd.status["error"]
        monitor.mpd.set(state="play")
        eventually(lambda: "error" in screens(small), False)
        assert "mpd:" not in monitor.log()


def test_nas(small):
    with running(small, "nas") as monitor:
        assert show(small, "nas")[0] == "💾 1.2T free"
        monitor.put(disk=95, free=2e10)
        comes_to_read(small, "⚠ Disk 95% full", "19G free")
        monitor.put(disk=50, mdstat=MDSTAT.replace("[2/2] [UU]", "[2/1] [U_]"))
        comes_to_read(small, "⚠ RAID degraded", "See /proc/mdstat")
        (small.folder / "mdstat").unlink()
        eventually(lambda: "raid" in screens(small), False)


def test_thermometer(small):
    with running(small, "thermometer") as monitor:
        eventually(lambda: big_texts(small, "room"), ["21.6"])
        monitor.put(temperature=85000)
        eventually(lambda: "85" in monitor.log())
        assert big_texts(small, "room") == ["21.6"]
        monitor.put(temperature=-10500)
        comes_to_read(small, "❄ -10.5°C", "Risk of frost")
        assert big_texts(small, "room") == ["-10.5"]


@pytest.mark.parametrize("reading", [85000, 127937])
def test_thermometer_rejects_what_the_sensor_gives_after_a_fault(small, reading):
    with running(small, "thermometer", temperature=reading) as monitor:
        eventually(lambda: "is outside valid = -40..84" in monitor.log())
        eventually(lambda: big_texts(small, "room"), ["--"])


def test_thermometer_in_fahrenheit(small):
    (small.folder / "28-00000a1b2c3d").mkdir()
    (small.folder / "28-00000a1b2c3d/temperature").write_text("21562\n")
    text = re.sub(r"(?m)^#(?=\S)", "", small.ctl("monitor", "--example", "thermometer"))
    text = text.replace("{room|.1|big}°C", "{fahrenheit|.1|big}°F")
    with Monitor(small, text.replace("/sys/bus/w1/devices/", "@")):
        eventually(lambda: big_texts(small, "room"), ["70.8"])


def test_weather(small):
    with running(small, "weather", wttr=json.dumps(WTTR | {"t": "-3°C", "f": "-8°C"})):
        assert show(small, "weather") == ["⛅ -3°C     18:42", "Partly cloudy"]
        assert show(small, "wind") == ["Feels like  -8°C", "↙11km/h     💧71%"]


def test_pihole(small):
    with running(small, "pihole") as monitor:
        assert show(small, "pihole") == ["🛡 Blocked  20.5%", "9874 of 48213"]
        monitor.put(padd=json.dumps(PADD | {"blocking": "disabled"}))
        comes_to_read(small, "⚠ Not blocking", "disabled")


def test_printer(small):
    def put(**stats):
        monitor.put(klipper=json.dumps(KLIPPER | {"print_stats": KLIPPER["print_stats"] | stats}))
    with running(small, "printer") as monitor:
        assert show(small, "file") == ["printing 1:04:15", "benchy"]
        put(state="standby", filename="")
        comes_to_read(small, "standby    18:42", "🔥 215°C Bed 60°C")
        put(state="error", message="Move too far")
        comes_to_read(small, "⚠ Print failed", "Move too far")
