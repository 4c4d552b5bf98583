"""Buttons, the knob, and what a key does outside a menu."""
import re
import signal
from pathlib import Path

import pytest
from keys import PLATE, Switches, heard, listener, press
from programs import LCDD, eventually

INJECT = {"keys": {"inject": "yes"}}


def keypad(setup, interrupts, **keys):
    lcd = setup(config={"keys": keys})
    switches = Switches(lcd, interrupts)
    lcd.start()
    eventually(lambda: lcd.hardware["line_reads"] >= len(",".join(keys.values()).split(",")))
    return lcd, switches, listener(lcd, "key")


def next_keys(client, count):
    return [client.receive()["params"]["key"] for _ in range(count)]


def test_a_bouncing_press_is_one_key_and_a_spike_is_none(setup):
    lcd, switches, client = keypad(setup, [5, 6], f1="GPIO5", f2="GPIO6")
    assert lcd.hardware["pulled_up"] == 1 << 5 | 1 << 6
    switches.play((0, 6, True), (1, 6, False))
    switches.play(*((ms, 5, ms % 2 == 0) for ms in (0, 1, 2, 3, 4, 61, 62, 63)))
    switches.play((30, 6, True), (60, 6, False))
    assert next_keys(client, 2) == ["f1", "f2"]
    assert heard(client) == []


def test_a_spun_knob_loses_no_detent(setup):
    lcd, switches, client = keypad(setup, [20, 21], knob="GPIO 20, GPIO 21")
    forth = [(20, True), (20, False), (20, True), (21, True), (20, False), (21, False)]
    back = [(21, True), (20, True), (21, False), (20, False)]
    # Stopped, the daemon finds both lines' queues full at once.
    tasks = list(Path(f"/proc/{lcd.daemon.pid}/task").iterdir())
    lcd.daemon.send_signal(signal.SIGSTOP)
    eventually(lambda: all("\tT (" in (task / "status").read_text() for task in tasks))
    switches.play(*((ms / 4, *edge) for ms, edge in enumerate(forth * 50 + back * 30)))
    lcd.daemon.send_signal(signal.SIGCONT)
    assert next_keys(client, 80) == ["cw"] * 50 + ["ccw"] * 30
    assert heard(client) == []


def test_arrows_repeat_and_a_held_enter_is_back(setup):
    lcd, switches, client = keypad(setup, [5, 6], up="GPIO5", enter="GPIO6")
    switches.play((0, 6, True), (50, 6, False))
    switches.play((20, 6, True))
    assert next_keys(client, 2) == ["enter", "back"]
    switches.set(6, False)
    switches.set(5, True)
    assert [client.receive()["params"] for _ in range(2)] == [
        {"key": "up", "repeat": repeat, "screen": None} for repeat in (False, True)]


def test_only_a_line_without_an_interrupt_is_polled(setup):
    lcd, switches, client = keypad(setup, [5], f1="GPIO5")
    switches.play((0, 5, True), (50, 5, False))
    assert next_keys(client, 1) == ["f1"]
    assert lcd.hardware["line_reads"] == 1
    lcd.reload(keys={"f2": "GPIO6"})
    eventually(lambda: lcd.hardware["line_reads"] > 5)
    switches.set(6, True)
    assert next_keys(client, 1) == ["f2"]


def test_a_busy_line_costs_only_its_key(setup):
    lcd = setup(config={"keys": {"f1": "GPIO5", "f2": "GPIO6"}}, busy_line=5)
    switches = Switches(lcd, [5, 6])
    lcd.start().do("write", text="still here")
    eventually(lambda: "[keys] f1: GPIO5" in (lcd.call("info")["reason"] or ""))
    client = listener(lcd, "key", "panel")
    switches.set(6, True)
    assert next_keys(client, 1) == ["f2"]
    assert lcd.text() == "still here"
    lcd.hardware.set(busy_line=-1)
    assert client.receive()["method"] == "panel"
    assert lcd.call("info")["reason"] is None
    switches.set(5, True)
    assert next_keys(client, 1) == ["f1"]
    assert lcd.log().count("doorbell") == 1


def test_the_plates_buttons_also_across_a_reset(setup):
    lcd = setup("16x2", board="adafruit-plate", config={"keys": {"board": "yes"}})
    switches, client = Switches(lcd), listener(lcd.start(), "key")

    def await_polls():
        reads = lcd.hardware["i2c_reads"]
        eventually(lambda: lcd.hardware["i2c_reads"] > reads + 5)

    for key, pin in PLATE.items():
        switches.set(pin, True)
        if key == "enter":
            await_polls()
            switches.set(pin, False)
        assert next_keys(client, 1)[0] in (key, "back" if key == "enter" else key)
        switches.set(pin, False)
        await_polls()
        heard(client)
    lcd.hardware.harm("power_cycle")
    await_polls()
    lcd.call("panel.repair")
    await_polls()
    assert heard(client) == []


def test_clients_press_keys_only_where_allowed(lcd):
    assert lcd.refusal("key.press", key="up")[0] == 3
    lcd.reload(**INJECT)
    client, keys = listener(lcd, "key"), [f"f{1 + i % 8}" for i in range(1000)]
    lcd.client.ask([{"method": "key.press", "params": {"key": key}} for key in keys])
    assert [event["key"] for event in heard(client)] == keys


def test_a_subscriber_that_cannot_get_every_key_is_closed(setup):
    lcd = setup(config=INJECT).start()
    client = listener(lcd, "key")
    for _ in range(12):
        lcd.client.ask([{"method": "key.press", "params": {"key": "f1"}}] * 1000)
    eventually(lambda: lcd.call("stats")["clients"], 1)
    assert 0 < len(client.lines.readlines()) < 12000


def test_keys_that_nobody_takes(setup):
    lcd = setup(config=INJECT).start()
    for name in ("one", "two", "secret", "three"):
        lcd.call("write", screen=name, text=name, duration=0.01 if name == "one" else 999,
                 priority="hidden" if name == "secret" else "normal")
    lcd.call("screen.show", screen="three")
    assert [press(lcd, key) for key in "up left ccw cw down right f1 back".split()] == (
        "two one three one two three three three".split())
    lcd.call("write", screen="one", text="held")
    press(lcd, "down")
    lcd.do("write", screen="new", text="new")
    assert lcd.text() == "held"
    lcd.do("write", screen="alert", priority="alert", text="alert")
    assert [lcd.text(), press(lcd, "back")] == ["alert", "held"]
    lcd.do("write", screen="alert", priority="alert", text="alert")
    assert press(lcd, "down") == "alert"


def test_a_screen_takes_its_keys_also_after_a_restart(setup):
    lcd = setup(config=INJECT).start()
    lcd.ctl("write", "--screen", "other", "--duration", "1h", "other")
    lcd.ctl("write", "--keys", "down,enter", "--duration", "1h", "taker")
    lcd.stop()
    client = listener(lcd.start(), "key")
    assert [press(lcd, key) for key in ("down", "enter", "up", "down")] == [
        "taker", "taker", "other", "taker"]
    assert [event["screen"] for event in heard(client)] == ["main", "main", None, None]


def test_the_first_key_after_idle_off_only_wakes_the_light(setup):
    lcd = setup(config=INJECT | {"backlight": {"output": "led:lcd", "idle_off": "2s"}}).start()
    for name in ("one", "two"):
        lcd.call("write", screen=name, text=name, duration=999)
    eventually(lambda: lcd.hardware.sysfs("leds/lcd/brightness"), "0")
    lcd.client.ask([{"method": "key.press", "params": {"key": "down"}}] * 2)
    assert (press(lcd, ""), lcd.hardware.sysfs("leds/lcd/brightness")) == ("one", "255")


@pytest.mark.parametrize("keys, cure", [
    ({"up": "GPIO25"}, "used twice, by [gpio] rs and by [keys] up"), ({"up": "5"}, "pin5"),
    ({"knob": "GPIO5"}, "give two lines"), ({"knob_steps": 3}, "1, 2 or 4"),
    ({"board": "yes"}, "adafruit-plate"), ({"debounce": "0.02"}, "0ms to 500ms")])
def test_mistakes_under_keys(setup, keys, cure):
    lcd = setup(config={"keys": keys})
    status, _, err = lcd.run(LCDD, "--check", "--config", lcd.file)
    assert status == 78
    assert cure in err


def test_check_shows_where_the_keys_go(setup):
    lcd = setup(config={"keys": {"enter": "BCM13", "knob": "GPIO20 GPIO21", "debounce": 20}})
    out = lcd.run(LCDD, "--check", "--config", lcd.file)[1]
    assert re.search("knob B GPIO21.*, and closes to ground", out)


def test_a_spike_that_one_poll_catches_is_no_key(setup):
    lcd, switches, client = keypad(setup, [], f1="GPIO5", f2="GPIO6")
    eventually(lambda: lcd.hardware["line_reads"] > 4)
    lcd.hardware.set(low_for_one_read=1 << 5)
    eventually(lambda: lcd.hardware["low_for_one_read"], 0)
    switches.set(6, True)
    assert next_keys(client, 1) == ["f2"]
    assert heard(client) == []
