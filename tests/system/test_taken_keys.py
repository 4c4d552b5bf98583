"""key.take, holds and releases."""
import select
import subprocess

import pytest
from keys import Switches, heard, listener, press
from programs import LCDCTL, eventually


@pytest.fixture
def lcd(setup):
    running = setup(config={"keys": {"inject": "yes"}}).start()
    for name in ("one", "two"):
        running.do("write", screen=name, text=name, duration=999)
    return running


def wired(setup, **keys):
    """Its lines are GPIO5 and GPIO6."""
    lcd = setup(config={"keys": keys | {"inject": "yes"}})
    switches = Switches(lcd, [5, 6])
    lcd.start().do("write", text="home")
    eventually(lambda: lcd.hardware["line_reads"] >= len(keys))
    return lcd, switches


def taker(lcd, *keys, **params):
    client = lcd.connect()
    client.call("key.take", keys=keys, **params)
    return client


def taken(client):
    return [event["key"] for event in heard(client) if event.get("taken")]


def next_event(client):
    """Such as "key f1", "key f1 0.5" for a hold, or "release f1"."""
    message = client.receive()
    params = message["params"]
    return f"{message['method']} {params['key']} {params.get('hold', '')}".strip()


def test_a_taken_key_loses_its_effect_even_under_an_alert(lcd):
    owner, other = taker(lcd, "cw", "back"), listener(lcd, "key")
    assert press(lcd, "cw") == "two"
    lcd.do("write", screen="door", priority="alert", text="door")
    assert press(lcd, "back f1") == "door"
    assert taken(owner) == ["cw", "back"]
    assert heard(other) == [
        {"key": key, "repeat": False, "screen": None} for key in ("cw", "back", "f1")]


def test_a_taker_that_subscribes_hears_of_each_key_once(lcd):
    owner = taker(lcd, "f1")
    owner.call("subscribe", events=["key", "release"])
    press(lcd, "f1 cw")
    assert heard(owner) == [
        {"key": "f1", "repeat": False, "screen": None, "taken": True}, {"key": "f1", "seconds": 0},
        {"key": "cw", "repeat": False, "screen": None}]


def test_the_newest_taker_wins_until_it_leaves_or_lets_go(lcd):
    first, second = taker(lcd, "cw", "f1"), taker(lcd, "cw")
    press(lcd, "cw f1")
    assert (taken(first), taken(second)) == (["f1"], ["cw"])
    second.close()
    eventually(lambda: lcd.call("stats")["clients"], 2)
    press(lcd, "cw")
    assert taken(first) == ["cw"]
    first.call("key.take", keys=[])
    assert press(lcd, "cw f1") == "one"
    assert heard(first) == []


def test_a_menu_and_a_screen_that_lists_the_key_come_first(lcd):
    owner = taker(lcd, "cw", "enter", "f1")
    lcd.call("menu.set", menu="m", items=["a", "b"])
    lcd.call("menu.open", menu="m")
    assert press(lcd, "cw f1") == " a\n>b"
    lcd.call("menu.delete", menu="m")
    lcd.call("screen.set", screen="two", keys=["cw"])
    assert press(lcd, "cw enter") == "two"
    assert taken(owner) == ["f1", "enter"]


def test_a_key_that_is_taken_on_one_screen(lcd):
    owner = taker(lcd, "down", screen="one")
    assert press(lcd, "down down") == "one"
    assert [event["screen"] for event in heard(owner) if "taken" in event] == ["one"]
    owner.call("key.take", keys=["down"], screen="one", bound=True)
    assert press(lcd, "down") == "two"


def test_a_short_press_of_a_key_that_is_taken_for_holding_has_its_usual_effect(lcd):
    owner = taker(lcd, "down", hold=0.05)
    assert press(lcd, "down") == "one"
    assert heard(owner) == []
    owner.call("key.take", keys=["down"], hold=0.1, append=True)
    lcd.call("key.press", key="down", seconds=0.7)
    assert [next_event(owner) for _ in range(3)] == [
        "key down 0.05", "key down 0.1", "release down"]
    assert press(lcd, "") == "one"


def test_a_short_press_goes_to_an_older_taker(lcd):
    short, long = taker(lcd, "f1"), taker(lcd, "f1", hold=60)
    press(lcd, "f1")
    assert (taken(short), heard(long)) == (["f1"], [])


def test_a_release_tells_how_long_the_key_was_down(lcd):
    owner = taker(lcd, "up")
    lcd.ctl("key", "--hold", "600ms", "up")
    events = [owner.receive()["params"] for _ in range(3)]
    assert [event.get("repeat") for event in events] == [False, True, None]
    assert events[2] == {"key": "up", "seconds": 0.6}


def test_a_taken_enter_comes_at_once_and_is_never_back(setup):
    lcd, switches = wired(setup, enter="GPIO5")
    owner, other = taker(lcd, "enter"), listener(lcd, "key")
    switches.set(5, True)
    assert next_event(owner) == "key enter"
    switches.play((700, 5, False))
    assert next_event(owner) == "release enter"
    assert [event["key"] for event in heard(other)] == ["enter"]


def test_a_key_whose_line_is_lost_is_released_and_is_no_short_press(setup):
    lcd, switches = wired(setup, f1="GPIO5", f2="GPIO6")
    owner = taker(lcd, "f1", "f2")
    owner.call("key.take", keys=["f2"], hold=60, append=True)
    switches.play((0, 6, True), (30, 5, True))
    assert next_event(owner) == "key f1"
    lcd.reload(keys={"f1": "GPIO7", "f2": "GPIO8"})
    assert next_event(owner) == "release f1"
    assert heard(owner) == []


def test_in_the_dark_only_a_key_that_is_taken_everywhere_counts(setup):
    lcd = setup(config={"keys": {"inject": "yes"},
                        "backlight": {"output": "led:lcd", "idle_off": "1s"}}).start()
    lcd.do("write", text="home")
    owner = taker(lcd, "f1")
    owner.call("key.take", keys=["f2"], screen="main", append=True)
    for key in ("f1", "f2"):
        eventually(lambda: lcd.hardware.sysfs("leds/lcd/brightness"), "0")
        press(lcd, key)
        assert lcd.hardware.sysfs("leds/lcd/brightness") == "255"
    assert taken(owner) == ["f1"]


def test_what_cannot_be_taken(setup):
    lcd = setup().start()
    assert "knob" in lcd.refusal("key.take", keys=["cw"], hold=1)[1]
    assert "no key f1" in lcd.call("key.take", keys=["f1"])["warnings"][0]
    lcd.client.ask([{"method": "key.take", "params": {"keys": ["f1"], "append": True}}] * 255)
    assert lcd.refusal("key.take", keys=["f1"], append=True)[0] == 2


def test_lcdctl_prints_the_keys_that_it_takes_also_after_a_restart(lcd):
    child = lcd.spawn(LCDCTL, "key", "--take", "f1,f2", stdout=subprocess.PIPE, faked=False)

    def press_until_printed(key):
        lcd.ctl("key", "f3", key)
        return select.select([child.stdout], [], [], 0.05)[0] and child.stdout.read1().split()[-1]

    eventually(lambda: press_until_printed("f1"), b"f1")
    lcd.stop()
    lcd.start()
    eventually(lambda: press_until_printed("f2"), b"f2")
