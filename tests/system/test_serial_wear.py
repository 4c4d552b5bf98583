"""How lcdd spares the EEPROM of Adafruit's backpack."""
import time

import pytest
from programs import eventually
from serial_panels import Adafruit, MatrixOrbital

SIZE, NO_SCROLLING, CONTRAST, BRIGHTNESS, COLOR = 0xD1, 0x52, 0x50, 0x99, 0xD0
RED, BLUE, DARK = (255, 0, 0), (0, 0, 255), (0, 0, 0)


@pytest.fixture
def lcd(serial):
    """A red backpack whose wear counts from here."""
    running = serial(Adafruit(), serial={"baud": 115200}, backlight={"color": "red"}).start()
    assert running.panel.catch_up().wear == [SIZE, NO_SCROLLING, CONTRAST, BRIGHTNESS, COLOR]
    running.panel.wear.clear()
    return running


def light(lcd):
    return lcd.panel.catch_up().light


def settings_in_a_repair(lcd):
    lcd.panel.catch_up().commands.clear()
    lcd.call("panel.repair")
    return [command for command in lcd.panel.catch_up().commands
            if command[0] in (SIZE, NO_SCROLLING, CONTRAST, BRIGHTNESS, COLOR, 0x42, 0x46)]


def test_a_repair_resends_the_size_first_and_never_lights_it(lcd):
    first = [(SIZE, 16, 2), (CONTRAST, 204)]
    assert settings_in_a_repair(lcd) == first + [(BRIGHTNESS, 255), (COLOR, *RED), (0x42, 0)]
    lcd.do("backlight.set", on=False, color="blue")
    assert settings_in_a_repair(lcd) == first + [(0x46,)]
    assert lcd.panel.wear == []


@pytest.mark.parametrize("effect", ["blink", "breathe"])
def test_switching_and_effects_cost_nothing(lcd, effect):
    lcd.do("backlight.set", on=False)
    lcd.do("backlight.set", on=True, effect=effect, period=0.4)
    for wanted in (RED, DARK) * 3:
        eventually(lambda: light(lcd), wanted)
    assert lcd.panel.wear == []


def test_a_fade_is_one_step(lcd):
    lcd.call("backlight.set", color="blue", fade=1)
    eventually(lambda: light(lcd), BLUE)
    assert lcd.panel.wear == [COLOR]


@pytest.mark.parametrize("pause", [0, 0.08])
def test_a_knob_sends_only_where_it_stopped_and_sync_waits_for_that(lcd, pause):
    for level in range(4, 101, 4):
        time.sleep(pause)
        lcd.call("display.set", contrast=level)
    lcd.call("sync")
    assert (lcd.panel.catch_up().contrast, lcd.panel.wear) == (255, [CONTRAST])


def test_a_knob_that_never_stops_holds_up_neither_text_nor_sync(lcd):
    other, levels = lcd.connect(), iter(range(10**6))
    lcd.call("display.set", contrast=99)
    other.send([{"method": "write", "params": {"text": "goes on"}}, {"method": "sync", "id": 1}])
    other.socket.setblocking(False)

    def turn_and_listen():
        lcd.call("display.set", contrast=next(levels) % 50)
        return bool(other.lines.peek(1))
    eventually(turn_and_listen)
    assert lcd.text() == "goes on"


def test_the_last_value_is_not_put_off_at_exit(lcd):
    lcd.reload(display={"exit": "keep"})
    lcd.call("backlight.set", color="blue")
    lcd.stop()
    assert light(lcd) == BLUE


def test_when_the_writes_are_spent_the_rest_goes_on(lcd):
    for turn in range(30):
        lcd.reload(serial={"baud": (57600, 115200)[turn % 2]})
    assert lcd.panel.catch_up().wear == [NO_SCROLLING] * 25
    assert lcd.call("info")["reason"] is None
    lcd.call("write", text="text goes on")
    lcd.do("backlight.set", color="blue")
    assert "EEPROM" in lcd.comes_online()
    assert (COLOR, *RED) in settings_in_a_repair(lcd)
    assert (lcd.text(), light(lcd), len(lcd.panel.wear)) == ("text goes on", RED, 25)
    lcd.do("backlight.set", on=False)
    assert "EEPROM" in lcd.comes_online(), "or each blink would be logged"
    lcd.do("backlight.set", color="red")
    assert lcd.call("info")["reason"] is None
    lcd.do("backlight.set", color="blue")
    lcd.stop()
    lcd.start()
    assert light(lcd) == BLUE


def test_a_matrix_orbital_is_told_not_to_remember_before_any_setting(serial):
    panel = serial(MatrixOrbital()).start().panel.catch_up()
    assert [command for command in panel.commands if command != (0x48,)][0] == (0x93, 0)
