"""What a beginner types, and the help and the hints that come back."""
import re
import socket

import pytest
from programs import LCDCTL, LCDD


@pytest.mark.parametrize("options, ttl", [
    (["--duration", "30s"], 30), (["--duration", "30s", "--ttl", "9"], 9),
    (["--ttl", "off", "--duration", "30s"], None), (["--duration", "off"], 5)])
def test_an_alert_stays_for_its_duration(lcd, options, ttl):
    lcd.ctl("notify", *options, "Tea")
    assert lcd.call("screen.get", screen="notify").get("ttl") == ttl


@pytest.mark.parametrize("command", ["write", "notify"])
def test_a_typed_backslash_and_n_shows_as_it_is_with_a_hint(lcd, command):
    status, _, err = lcd.run(LCDCTL, command, r"a\nb")
    assert (status, lcd.ctl("show").split()) == (0, [r"a\nb"])
    assert f"an argument for each row, as in: lcdctl {command} " in err


@pytest.mark.parametrize("is_there, status, state", [(True, 0, "online"), (False, 4, "offline")])
def test_the_patterns_end_with_a_report(setup, is_there, status, state):
    lcd = setup(board="pcf8574", config={"i2c": {"address": None if is_there else "0x20"}}).start()
    got, out, _ = lcd.run(LCDCTL, "test", "--duration", "1ms")
    report = out[out.index("issue tracker"):]
    assert got == status
    assert f"{state}, model 20x4, bus i2c" in report
    assert f"lcdd {lcd.call('info')['version']}" in report
    assert socket.gethostname() not in re.findall(r"[\w.-]+", report)
    assert max(map(len, out.splitlines())) < 80


def test_check_begins_with_the_four_wires_of_a_backpack(setup):
    lcd = setup(board="pcf8574")
    table = lcd.run(LCDD, "--check", "--config", lcd.file)[1].split("\n\n")[1]
    assert [line.split()[0] for line in table.splitlines()] == ["Pin", "GND", "VCC", "SDA", "SCL"]
