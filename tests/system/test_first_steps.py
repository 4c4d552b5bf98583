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


@pytest.mark.parametrize("typed, nearest", [
    ("write --line 2 x", "--row"), ("--line 2 write x", "--row"), ("clear --line=2", "--row"),
    ("write --timeout 5 x", "--ttl"), ("menu --time 5 x", "--timeout"),
    ("notify --colour red x", "--color"), ("write --titel x", None), ("menu --line 2 x", None),
    ("--hlep", "--help")])
def test_only_an_option_of_the_command_is_suggested(setup, typed, nearest):
    status, _, err = setup().run(LCDCTL, *typed.split())
    assert status == 2
    assert re.findall(r"the nearest is (--\w+)", err) == ([nearest] if nearest else [])


@pytest.mark.parametrize("typed", ["setup", "setup --yes", "--setup", "setup --help"])
def test_a_guess_at_the_setup_leads_there(setup, typed):
    status, _, err = setup().run(LCDCTL, *typed.split())
    assert (status, "sudo lcdd --setup" in err) == (2, True)


def test_help_fits_a_terminal_and_has_its_examples_first(lcd):
    for command in ["", *lcd.ctl("complete", "--", "").split()]:
        text = lcd.ctl("help", *command.split())
        assert [line for line in text.splitlines() if len(line) >= 80] == []
        assert not re.search(r"(?s)(Options|Commands):.*For example", text), command


def test_the_help_lists_the_options_of_each_type_of_widget(lcd):
    text = lcd.ctl("widget", "--help")
    groups = {name: set(re.findall(r"(?m)^  --(\w+)", lines))
              for name, lines in re.findall(r"(?s)For the type (\w+):\n(.*?)\n\n", text)}
    assert list(groups) == lcd.call("info")["widget_types"]
    for name, listed in groups.items():
        foreign = {"big": True} if name != "clock" else {"value": 1}
        said = lcd.refusal("widget.set", widget="w", type=name, **foreign)[1]
        assert listed == set(re.split(", | or ", said.split("it takes ")[1])), name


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
