"""Backlight and contrast outputs."""
import os
import shutil

import pytest
from programs import LCDCTL, LCDD, eventually

RGB_LINES = {"red": 12, "green": 13, "blue": 19}
RGB = {color: f"gpio:GPIO{line}" for color, line in RGB_LINES.items()}


def rgb(setup, **keys):
    return setup("16x2", lines=RGB_LINES, config={"backlight": RGB | keys})


def history(lcd, channel=0):
    """The pin's share of high time after each write while it was enabled."""
    return [float(share) for share in
            lcd.hardware.sysfs(f"pwm/pwmchip0/pwm{channel}/history").split()]


@pytest.mark.parametrize("active_low", [0, 1])
def test_switched_lines(setup, active_low):
    lcd = rgb(setup, frequency=0, active_low=active_low).start()
    for arguments, lit in ((["orange"], 0b011), (["#f40", "1%"], 0b001), (["off"], 0),
                           (["-0.5%"], 0), (["0,0,1"], 0b100), (["0%"], 0), (["+10%"], 0b100)):
        assert lcd.run(LCDCTL, "backlight", *arguments)[0] == 0
        assert lcd.hardware["light_levels"] == lit ^ 7 * active_low
    assert lcd.ctl("backlight") == "on #000001 10%\n"


def test_software_pwm_dims_and_stops_at_the_ends(setup):
    lcd = rgb(setup, color="#ff8000").start()
    lcd.hardware.reset_counts()
    eventually(lambda: lcd.hardware["light_edges"] > 20)
    assert lcd.hardware["red_ns"] > lcd.hardware["green_ns"] > lcd.hardware["blue_ns"] == 0
    lcd.do("backlight.set", color="cyan")
    lcd.hardware.reset_counts()
    lcd.call("panel.repair")
    assert (lcd.hardware["light_levels"], lcd.hardware["light_edges"]) == (0b110, 0)


def test_a_stuck_bus_does_not_stop_the_dimming(setup):
    lcd = setup(board="pcf8574", lines={"red": 12},
                config={"backlight": {"output": "gpio:GPIO12", "brightness": 50}}).start()
    lcd.hardware.set(stuck=1)
    lcd.call("write", text="held up")
    lcd.hardware.reset_counts()
    eventually(lambda: lcd.hardware["light_edges"] > 20)
    assert lcd.text() == ""
    lcd.hardware.set(stuck=0)


def test_a_light_configured_off_never_flashes(setup):
    lcd = rgb(setup, on="no").start()
    lcd.reload(backlight={"frequency": 100})
    lcd.call("panel.repair")
    lcd.stop()
    assert lcd.hardware["light_edges"] == 0


def test_screens_alerts_and_idling(setup):
    lcd = rgb(setup, frequency=0, color="blue", idle_off="200ms").start()
    eventually(lambda: lcd.hardware["light_levels"], 0)
    lcd.do("write", text="routine")
    assert lcd.hardware["light_levels"] == 0
    lcd.ctl("notify", "--color", "red", "--ttl", "off", "hot")
    assert lcd.hardware["light_levels"] == 0b001
    lcd.ctl("notify", "--ttl", "off", "plain")
    assert lcd.hardware["light_levels"] == 0b100
    lcd.ctl("dismiss")
    eventually(lambda: lcd.hardware["light_levels"], 0)


@pytest.mark.parametrize("exit, levels", [("clear", 0), ("keep", 0b011)])
def test_exit(setup, exit, levels):
    lcd = rgb(setup, color="orange")
    lcd.configure(display={"exit": exit})
    lcd.start().do("write", text="last")
    lcd.stop()
    assert (lcd.hardware["light_levels"], lcd.text()) == (levels, "last" if levels else "")


@pytest.mark.parametrize("active_low", [0, 1])
@pytest.mark.parametrize("fixed_polarity", [0, 1])
def test_kernel_pwm_is_exported_and_never_flashes(setup, active_low, fixed_polarity):
    keys = {"output": "pwm:0/0", "on": "no", "gamma": 1, "active_low": active_low}
    lcd = setup(udev_delay_ms=50, fixed_polarity=fixed_polarity, config={"backlight": keys}).start()
    eventually(lambda: lcd.call("info")["reason"], None)
    lcd.stop()
    lcd.start()
    assert set(history(lcd)) == {active_low}
    lcd.do("backlight.set", brightness=30)
    assert history(lcd)[-1] == (0.7 if active_low else 0.3)


def test_the_period_can_shrink_and_grow_under_a_full_duty(setup):
    lcd = setup(config={"backlight": {"output": "pwm:0/1"}}).start()
    for frequency in (25000, 100):
        lcd.reload(backlight={"frequency": frequency})
        assert lcd.hardware.sysfs("pwm/pwmchip0/pwm1/period") == str(10**9 // frequency)
        assert (history(lcd, 1)[-1], lcd.call("info")["reason"]) == (1, None)


def test_white_balance_fade_and_contrast(setup):
    lcd = setup("16x2", config={
        "panel": {"model": "mpja-35066"}, "contrast": {"output": "pwm:0/3", "level": 30},
        "backlight": {"red": "pwm:0/0", "green": "pwm:0/1", "blue": "led:lcd"}}).start()
    assert (history(lcd, 0), history(lcd, 1), history(lcd, 3)) == ([1], [0.75], [0.3])
    assert lcd.hardware.sysfs("leds/lcd/brightness") == "125"
    assert lcd.hardware.sysfs("leds/lcd/trigger") == "none"
    lcd.ctl("contrast", "+35")
    assert (history(lcd, 3)[-1], lcd.ctl("contrast")) == (0.65, "65\n")
    lcd.do("backlight.set", brightness=1)
    assert lcd.hardware.sysfs("leds/lcd/brightness") == "1"
    lcd.ctl("backlight", "100", "--fade", "300ms")
    eventually(lambda: history(lcd)[-1], 1)
    assert history(lcd)[1:] == sorted(history(lcd)[1:])


def test_the_contrast_frequency(setup):
    lcd = setup(config={"contrast": {"output": "pwm:0/0", "frequency": 1000}}).start()
    assert (lcd.hardware.sysfs("pwm/pwmchip0/pwm0/period"), history(lcd)) == ("1000000", [0.5])


def test_a_multicolour_led(setup):
    lcd = setup(config={"backlight": dict.fromkeys(RGB, "led:lcd") | {"color": "#ff0080"}})
    lcd.hardware.put("sys/class/leds/lcd/multi_index", "green blue red")
    lcd.hardware.put("sys/class/leds/lcd/multi_intensity", "255 255 255")
    lcd.start()
    assert lcd.hardware.sysfs("leds/lcd/multi_intensity") == "0 56 255"
    assert lcd.hardware.sysfs("leds/lcd/brightness") == "255"


def test_a_failing_output_is_reported_and_retried_while_text_works(setup):
    lcd = setup(config={"backlight": {"output": "led:late"}}).start()
    lcd.ctl("write", "dark")
    status, _, err = lcd.run(LCDCTL, "backlight", "on")
    assert status == 0
    assert "no /sys/class/leds/late" in err
    assert "leds/late" in lcd.log()
    assert lcd.text() == "dark"
    assert lcd.call("info")["online"]
    leds = lcd.folder / "sys/class/leds"
    shutil.copytree(leds / "lcd", leds / "ready").rename(leds / "late")
    eventually(lambda: lcd.call("info")["reason"], None)
    assert lcd.hardware.sysfs("leds/late/brightness") == "255"


def test_a_led_that_comes_late_may_turn_out_not_to_dim(setup):
    lcd = setup(config={"backlight": {"output": "led:late", "brightness": 10}}).start()
    assert lcd.call("info")["dimmable"]
    leds = lcd.folder / "sys/class/leds"
    ready = shutil.copytree(leds / "lcd", leds / "ready")
    (ready / "max_brightness").write_text("1")
    ready.rename(leds / "late")
    eventually(lambda: lcd.call("info")["dimmable"], False)
    eventually(lambda: lcd.hardware.sysfs("leds/late/brightness"), "1")


def test_an_output_that_blocks_in_write_has_failed(setup):
    lcd = setup(config={"backlight": {"output": "led:lcd"}}).start()
    lcd.hardware.set(sysfs_stuck=1)
    lcd.do("backlight.set", brightness=1)
    assert "backlight: lcd blocks" in lcd.call("info")["reason"]
    assert "lcd blocks" in lcd.log()
    lcd.do("write", text="still here")
    assert lcd.text() == "still here"
    lcd.hardware.set(sysfs_stuck=0)
    eventually(lambda: lcd.log().endswith("the panel is online\n"))
    assert lcd.hardware.sysfs("leds/lcd/brightness") == "1"
    lcd.hardware.set(sysfs_stuck=1)
    lcd.stop()
    assert lcd.text() == ""


def test_a_blocked_output_is_logged_though_nobody_waits_for_it(setup):
    lcd = setup(config={"backlight": {"output": "led:lcd"}}).start()
    lcd.hardware.set(sysfs_stuck=1)
    lcd.call("backlight.set", brightness=1)
    eventually(lambda: "lcd blocks" in lcd.log())
    lcd.hardware.set(sysfs_stuck=0)


def test_an_output_that_would_block_in_open_has_failed(setup):
    lcd = setup(config={"backlight": {"output": "led:lcd"}})
    (lcd.folder / "sys/class/leds/lcd/brightness").unlink()
    os.mkfifo(lcd.folder / "sys/class/leds/lcd/brightness")
    assert "leds/lcd/brightness" in lcd.start().call("info")["reason"]


def test_a_reload_gives_back_the_outputs_that_it_removes(setup):
    keys = {"red": "pwm:0/0", "green": "pwm:0/1", "blue": "led:lcd"}
    lcd = setup(config={"backlight": keys}).start()
    lcd.reload(backlight=dict.fromkeys(keys) | {"output": "pwm:0/1"})
    names = "pwm0/enable", "unexport", "pwm1/enable"
    assert [lcd.hardware.sysfs(f"pwm/pwmchip0/{name}") for name in names] == ["0", "0", "1"]
    assert (history(lcd, 0)[-1], set(history(lcd, 1))) == (0, {1})
    assert lcd.hardware.sysfs("leds/lcd/brightness") == "0"


@pytest.mark.parametrize("params, forms", [
    ({"color": "reddish"}, "#rrggbb"), ({"color": [0, 256, 0]}, "0-255"), ({"color": 7}, "CSS"),
    ({"brightness": 101, "color": "red"}, "0 to 100"), ({"effect": "flash"}, "breathe")])
def test_bad_settings_name_the_forms_and_change_nothing(setup, params, forms):
    lcd = rgb(setup).start()
    before = lcd.call("backlight.get")
    code, message = lcd.refusal("backlight.set", **params)
    assert code == -32602
    assert forms in message
    assert lcd.call("backlight.get") == before


def test_absent_outputs(lcd):
    assert lcd.refusal("backlight.set", on=True)[0] == lcd.refusal("backlight.get")[0] == 3
    assert lcd.refusal("display.set", on=False, contrast=1)[0] == 3
    assert lcd.call("display.get") == {"on": True, "contrast": None}
    lcd.do("write", text="all the same", backlight={"color": "red"})
    assert lcd.text() == "all the same"


DIM, BREATHE, RED, ORANGE = ({"brightness": 40}, {"effect": "breathe"}, {"color": "red"},
                             {"color": "orange"})
ALWAYS_SHOWN = [{"brightness": 0}, {"brightness": 100}, {"effect": "blink"}, {"color": "white"},
                {"on": True}]


@pytest.mark.parametrize("light, dimmable, unshown", [
    ({}, False, [DIM, BREATHE, RED, ORANGE]),
    ({"output": "gpio:GPIO12", "frequency": 0}, False, [DIM, BREATHE, RED, ORANGE]),
    ({"output": "pwm:0/0"}, True, [RED, ORANGE]),
    (RGB | {"frequency": 0}, False, [DIM, BREATHE, ORANGE]),
    (RGB, True, [])])
def test_a_light_says_what_it_cannot_show(setup, light, dimmable, unshown):
    lcd = setup(board="pcf8574", lines=RGB_LINES, config={"backlight": light}).start()
    assert lcd.call("info")["dimmable"] is dimmable
    for change in [DIM, BREATHE, RED, ORANGE, *ALWAYS_SHOWN]:
        assert ("warnings" in lcd.call("backlight.set", **change)) == (change in unshown), change
        assert ("warnings" in lcd.call("write", text="x", backlight=change)) == (change in unshown)
    for change in (DIM, RED, ORANGE):
        lcd.configure(backlight={"brightness": None, "color": None} | change)
        status, _, err = lcd.run(LCDD, "--check", "--config", lcd.file)
        assert (status, "warning" in err) == (0, change in unshown), err


def test_lcdctl_warns_once_of_a_light_that_cannot_dim(setup):
    lcd = setup(board="pcf8574").start()
    for command in ("lcdctl backlight 30%",
                    "(echo a; sleep 0.1; echo b) | lcdctl write --follow --brightness 30"):
        status, _, err = lcd.run("sh", "-c", command)
        assert (status, err.count("only on and off")) == (0, 1)


def test_toggle(setup):
    lcd = setup(board="pcf8574").start()
    for word, lit in (("toggle", 0), ("Toggle", 1), ("0%", 0), ("toggle", 1)):
        lcd.ctl("backlight", word)
        assert lcd.hardware["light_levels"] == lit
