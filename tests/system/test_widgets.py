"""Big digits, also the monitor's, a bar's figure, icons, and times with units."""
import subprocess

import pytest
from monitor import Monitor, file_value
from programs import LCDCTL, eventually, lines


@pytest.mark.parametrize("align, col", [("left", 0), ("center", 8), ("right", 17)])
def test_big_digits_are_aligned(lcd, align, col):
    lcd.ctl("widget", "n", "big", "8", "--align", align)
    assert lcd.text().splitlines()[0] == " " * col + "\xff@\xff"


def test_big_digits_follow_lines_and_outlast_words(lcd):
    def picture(text):
        lcd.do("widget.set", widget="t", type="big", text=text)
        return lines(lcd)
    first, last = picture("5:00"), picture("4:59")
    child = lcd.spawn(LCDCTL, "widget", "t", "big", "--follow", stdin=subprocess.PIPE,
                      stderr=subprocess.PIPE, bufsize=0)
    child.stdin.write(b"5:01\n5:00\npaused\n")
    assert b"only digits" in child.stderr.readline()
    assert lines(lcd) == first
    assert child.communicate(b"\r4:59") == (None, b"")
    assert (child.returncode, lines(lcd)) == (0, last)


@pytest.mark.parametrize("rows, reading, shown", [
    ("row1 = {>}{v|big}{>}\nrow3 = x", "10", ["    ▔█  █▔█", "    ▂█▂ █▂█", "x", ""]),
    ("row2 = {>}{v|big}\nrow4 =", "10", ["", "         ▔█  █▔█", "         ▂█▂ █▂█", ""]),
    ("row3 = In{v|.1|big}°C{>}!", "0.96", ["", "", "In▔█  █▔█ °C   !", "  ▂█▂▖█▂█"]),
    ("row3 = {v|big}", "1kB/s", ["", "", "▔█  kB/s", "▂█▂"]),
    ("row3 = {v|duration|big}", "60", ["", "", "▔█ ▪█▔█ █▔█", "▂█▂▪█▂█ █▂█"]),
    ("row3 = {v|big}{v|bar}", "100", ["", "", "▔█  █▔█ █▔█ ████", "▂█▂ █▂█ █▂█"]),
    ("row3 = {v|.0|big}%", "none", ["", "", "▂▂▂ ▂▂▂ %", ""]),
    ("row3 = {v|big}", "off", ["", "", "off", ""]),
    ("row3 = {v|big}", "10000", ["", "", "▔█ █▔██▔██▔██▔█", " █ █▂██▂██▂██▂█"]),
    ("row3 = {v|big} rpm", "10000", ["", "", "▕∏∏∏∏ rpm", "▕⊔⊔⊔⊔"]),
    ("row1 = {v|big}\nrow2 = x", "10", ["10", "x", "", ""]),
    ("row1 = {v|big}", "1" * 17, ["1" * 16, "", "", ""])])
def test_the_monitors_big_values(setup, rows, reading, shown):
    lcd = setup("16x4").start()
    with Monitor(lcd, file_value("v") + f"[screen s]\n{rows}", v=reading) as monitor:
        eventually(lambda: lines(lcd), shown)
        assert ("stay small" in monitor.log()) == ("row2 = x" in rows)


def test_a_big_value_changes_in_place(setup):
    lcd = setup("16x2").start()
    with Monitor(lcd, file_value("v") + "[screen s]\nrow1 = {v|big}", v=1) as monitor:
        eventually(lambda: lines(lcd), ["▔█", "▂█▂"])
        monitor.put(v=0)
        eventually(lambda: lines(lcd), ["█▔█", "█▂█"])
        assert monitor.log() == ""


@pytest.mark.parametrize("params, shown", [
    ({}, ["        0%"]),
    ({"value": 40}, ["██     40%"]),
    ({"value": 99.9}, ["█████  99%"]),
    ({"value": 100}, ["█████ 100%"]),
    ({"value": 15, "min": 10, "max": 35}, ["█      20%"]),
    ({"value": 100, "width": 4}, ["100%"]),
    ({"value": 100, "width": 3}, ["100"]),
    ({"value": 100, "width": 2}, [""]),
    ({"value": 50, "width": 4, "height": 3, "direction": "up"}, [" 50%", "", "████", ""])])
def test_a_bar_with_its_figure(lcd, params, shown):
    lcd.do("widget.set", widget="b", type="bar", percent=True, **{"width": 10} | params)
    assert lines(lcd)[:len(shown)] == shown


def test_every_listed_icon_is_shown_with_a_shape(lcd):
    listed = dict(line.split(" ", 1) for line in lcd.ctl("glyph", "--builtin").splitlines())
    assert set("♥🔔⏰🏠💾🔌♫♬█") < set(listed)
    assert listed["♥"] == "..... .#.#. ##### ##### .###. ..#.. ..... ....."
    for icon in [*listed, *"🏡💽🎵🎶"]:
        assert lcd.do("write", text=icon) == {}
        assert len(lcd.text()) == 1, icon
        assert lcd.text() != "?", icon


@pytest.mark.parametrize("given, seconds", [("5s", 5), ("500ms", 0.5), ("1.5 m", 90), ("2H", 7200),
                                            ("7", 7)])
def test_every_time_takes_units(lcd, given, seconds):
    lcd.call("write", text="x", ttl=given, duration=given, step=given, pause=given,
             backlight={"period": given, "fade": given})
    screen = lcd.call("screen.get")
    assert [screen["ttl"], screen["duration"], screen["widgets"][0]["step"],
            screen["widgets"][0]["pause"], *screen["backlight"].values()] == [seconds] * 6


@pytest.mark.parametrize("given", ["5 furlongs", "1ms", "-5s", "s", "1e9h"])
def test_a_wrong_time_is_refused(lcd, given):
    assert '"500ms"' in lcd.refusal("write", text="x", ttl=given)[1]
