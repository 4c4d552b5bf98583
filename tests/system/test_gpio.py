"""A panel on GPIO lines, through the real libgpiod."""
import errno
import itertools

import pytest
from hardware import GPIO4, GPIO8
from programs import LCDCTL, eventually, fill

SIZES = "8x1 8x2 12x2 16x1 16x1-linear 16x2 16x4 20x1 20x2 20x4 24x2 40x2".split()
READING = {"lines": {"rw": 27}, "config": {"gpio": {"read": "yes"}}}


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("lines", [GPIO4, GPIO8], ids=["4-bit", "8-bit"])
def test_every_size_shows_its_text(setup, size, lines):
    fill(setup(size, lines=lines).start())


@pytest.mark.parametrize("chip", ["fake-header", "gpiochip0", "0", "/dev/gpiochip0"])
def test_lines_by_number(setup, chip):
    fill(setup(config={"gpio": {"chip": chip, "rs": 25, "data": "23 17 gpio18 22"}}).start())


def test_lines_on_two_chips_with_rw_held_low(setup):
    fill(setup(lines={"e": 33, "d5": 34, "rw": 35}).start())


def test_one_line_under_two_names_is_reported(setup):
    lcd = setup(config={"gpio": {"chip": "fake-header", "rs": 24}}).start()
    assert "24 and GPIO24 are the same line" in lcd.refusal("sync")[1]


def test_odd_row_addresses(setup):
    lcd = setup("16x2", config={"panel": {"row_addresses": "0x40, 0x00"}}).start()
    lcd.do("write", text="first\nsecond")
    assert lcd.text() == "second\nfirst"


def test_only_changes_reach_the_bus(lcd):
    text = fill(lcd)
    lcd.hardware.reset_counts()
    lcd.do("write", text=text)
    assert lcd.hardware["calls"] == 0
    lcd.do("write", row=3, col=7, text="!")
    assert (lcd.hardware["instructions"], lcd.hardware["writes"]) == (1, 1)


@pytest.mark.parametrize("khz", [25, 100])
def test_a_slow_clone_takes_one_setting(setup, khz):
    fill(setup(khz=khz, config={"panel": {"oscillator_khz": khz}}).start())


def test_the_fake_notices_a_controller_that_is_too_slow(setup):
    lcd = setup(khz=10).start()
    lcd.do("write", text="too fast for it")
    assert lcd.hardware.objection() == "the controller was still busy"


@pytest.mark.parametrize("seed", range(8))
def test_start_from_any_state(setup, seed):
    lcd = setup(lines=GPIO8 if seed % 4 == 0 else GPIO4)
    lcd.hardware.harm("scramble", seed)
    fill(lcd.start())
    assert lcd.hardware.cursors() == []


@pytest.mark.parametrize("pulses", [1, 2, 5])
def test_start_after_death_between_nibbles(lcd, pulses):
    lcd.hardware.set(die_in=pulses)
    lcd.client.send({"method": "write", "params": {"text": "cut short"}})
    lcd.daemon.wait(30)
    assert lcd.hardware["inside_byte"] == pulses % 2
    fill(lcd.start())


@pytest.mark.parametrize("harm", ["glitch", "scramble", "power_cycle"])
@pytest.mark.parametrize("read", ["no", "yes"])
def test_periodic_repair_heals(setup, harm, read):
    lcd = setup(lines={"rw": 27}, config={"panel": {"repair": "100ms"}, "gpio": {"read": read}})
    lcd.start().do("write", text="€ one")
    euro = lcd.hardware.dots(0, 0)
    lcd.hardware.harm(harm, 3)
    lcd.call("write", text="€ two")
    eventually(lambda: (lcd.text(), lcd.hardware.dots(0, 0)), ("@ two", euro))


def test_repair_neither_clears_nor_changes_the_glass(lcd):
    text = fill(lcd)
    lcd.hardware.reset_counts()
    lcd.ctl("repair")
    assert (lcd.hardware["clears"], lcd.hardware["writes"], lcd.text()) == (0, 80, text)


def test_a_held_line_is_named_and_awaited(setup):
    lcd = setup(busy_line=17).start()
    status, _, err = lcd.run(LCDCTL, "write", "patience")
    assert status == 4
    assert "GPIO17" in err
    assert "doorbell" in err
    assert lcd.run(LCDCTL, "status")[0] == 4
    lcd.hardware.set(busy_line=-1)
    lcd.comes_to_show("patience")
    assert lcd.log().count("doorbell") == 1


@pytest.mark.parametrize("options, reason", [
    ({"forbidden": 1}, "/dev/gpiochip0: permission denied"),
    ({"config": {"gpio": {"e": "GPIO99"}}}, "has no line GPIO99"),
    ({"config": {"gpio": {"chip": "other"}}}, "there is no GPIO chip other"),
])
def test_missing_hardware_is_explained(setup, options, reason):
    info = setup(**options).start().call("info")
    assert not info["online"]
    assert reason in info["reason"]


def test_a_chip_returns_under_another_number(lcd):
    watcher = lcd.connect()
    watcher.call("subscribe", events=["panel"])
    lcd.hardware.set(absent=1, generation=1)
    lcd.call("write", text="é meanwhile")
    assert watcher.receive()["params"] == {"online": False}
    (lcd.folder / "dev/gpiochip0").rename(lcd.folder / "dev/gpiochip7")
    lcd.hardware.harm("power_cycle")
    lcd.hardware.set(absent=0)
    lcd.comes_to_show("@ meanwhile")
    eventually(lambda: lcd.call("info")["online"])
    assert lcd.hardware["clears"] == 1


def test_an_error_at_any_point_of_a_byte_is_outlived(lcd):
    for calls in range(1, 16):
        lcd.hardware.set(fail_in=calls, fail_with=errno.EIO)
        fill(lcd, calls)
    assert lcd.call("stats")["bus_errors"] == 15


def test_a_stuck_bus_holds_up_no_reply(lcd):
    lcd.hardware.set(stuck=1)
    waiting = lcd.connect()
    waiting.send([{"method": "write", "params": {"text": "one"}}, {"method": "sync"}])
    eventually(lambda: lcd.call("frame.get")["lines"][0].strip(), "one")
    lcd.call("write", text="two")
    assert lcd.text() == ""
    lcd.hardware.set(stuck=0)
    assert len(waiting.receive()) == 2
    lcd.comes_to_show("two")


@pytest.mark.parametrize("lines", [GPIO4, GPIO8], ids=["4-bit", "8-bit"])
def test_the_busy_flag_paces_a_controller_slower_than_the_waits(setup, lines):
    lcd = setup(khz=110, lines=lines | {"rw": 27}, config=READING["config"]).start()
    fill(lcd)
    assert lcd.call("info")["reason"] is None


def test_a_dead_busy_flag_falls_back_to_waits(setup):
    lcd = setup(config={"gpio": {"rw": "GPIO27", "read": "yes"}}).start()
    lcd.hardware.reset_counts()
    fill(lcd)
    assert "busy flag" in lcd.call("info")["reason"]
    assert "busy flag" in lcd.log()
    assert lcd.refusal("panel.verify")[0] == 4
    lcd.hardware.reset_counts()
    fill(lcd, 1)


def test_a_brown_out_does_not_end_reading(setup):
    lcd = setup(**READING).start()
    lcd.hardware.harm("power_cycle")
    lcd.call("write", text="in the dark")
    eventually(lambda: "result" in lcd.client.ask({"method": "panel.verify"}))
    eventually(lambda: lcd.call("panel.verify")["wrong"], 0)
    assert (lcd.text(), lcd.call("info")["reason"]) == ("in the dark", None)


def test_verify_counts_and_mends(setup):
    lcd = setup(**READING).start()
    text = fill(lcd)
    for index in (0, 39, 79):
        lcd.hardware.harm("corrupt", index)
    lcd.hardware.reset_counts()
    assert lcd.ctl("verify") == "80 bytes checked, 3 wrong and mended\n"
    assert (lcd.text(), lcd.hardware["writes"], lcd.hardware.objection()) == (text, 3, "")


def test_verify_needs_read(lcd):
    assert lcd.refusal("panel.verify")[0] == 3


def test_two_controllers_share_glyphs_and_one_cursor(setup):
    lcd = setup("40x4", lines={"e2": 20, "rw": 27}, config=READING["config"]).start()
    fill(lcd)
    lcd.do("write", text="€\n\n\n€", cursor={"row": 1, "col": 40})
    lcd.do("screen.set", cursor={"row": 3, "col": 2, "style": "both"})
    assert lcd.hardware.dots(0, 0) == lcd.hardware.dots(3, 0) != [0] * 8
    assert lcd.hardware.cursors() == [(2, 1, 3)]
    lcd.hardware.harm("corrupt", 80 + 5)
    assert lcd.call("panel.verify") == {"checked": 2 * 88, "wrong": 1}


def test_the_timing_holds_through_constant_redraws(setup):
    lcd = setup().start()
    letters = itertools.cycle("abcdefghijklmnopqrstuvw")
    while lcd.call("stats")["frames"] < 15:
        lcd.call("write", text=[next(letters) * 20] * 4)
    fill(lcd)


def test_the_other_kind_of_16x1_shows_a_clean_half(setup):
    lcd = setup("16x1-linear", config={"panel": {"model": "16x1"}}).start()
    for text in ("0123456789abcdef", "123456789abcdefg", "", "ab"):
        lcd.do("write", text=text)
        assert lcd.text() == text[:8]
