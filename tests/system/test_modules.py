"""Controllers with an I2C port of their own, their light chips, and OLEDs."""
import errno
import re

import pytest
from hardware import GPIO4, GPIO8, REPO, SMBUS_BLOCKS, SMBUS_BYTES
from programs import HAS_GPIO, LCDD, eventually, fill

RGB_MODULES = [("grove-rgb", 0x62), ("grove-rgb", 0x30), ("waveshare-rgb", 0x60),
               ("dfrobot-rgb", 0x60), ("dfrobot-rgb", 0x2d)]
SMILE = [1, 2, 4, 8, 16, 8, 4, 2]


def module(setup, model, light_address=0, controller="aip31068", size="16x2", **options):
    """The config names nothing but the model."""
    lcd = setup(size, controller=controller, light_address=light_address, **options)
    lcd.configure(panel={"model": model, "controller": None})
    return lcd


@pytest.mark.parametrize("model, address", RGB_MODULES)
def test_an_rgb_module_shows_text_and_colour(setup, model, address):
    lcd = module(setup, model, address).start()
    assert lcd.hardware.glow() == (255, 255, 255)
    for color, glow in (("red", (255, 0, 0)), ("cyan", (0, 255, 255)), ("blue", (0, 0, 255))):
        lcd.do("backlight.set", color=color)
        assert lcd.hardware.glow() == glow
    lcd.do("backlight.set", brightness=50)
    assert lcd.hardware.glow()[2] == pytest.approx(255 * 0.5 ** 2.2, abs=1)
    lcd.hardware.reset_counts()
    fill(lcd)
    assert lcd.hardware["light_writes"] == 0
    lcd.stop()
    assert (lcd.hardware.glow(), lcd.text(), lcd.hardware.objection()) == ((0, 0, 0), "", "")


@pytest.mark.parametrize("model, address, current", [
    ("waveshare-i2c", 0x6b, 0x00), ("dfrobot-mono", 0x6b, 0x04), ("dfrobot-mono", 0x60, 0xff)])
def test_a_module_with_one_colour(setup, model, address, current):
    lcd = module(setup, model, address).start()
    assert (lcd.hardware.glow(), lcd.call("info")["backlight_type"]) == ((0, 0, 255), "mono")
    if address == 0x6b:
        assert lcd.hardware.remote.remote_light_register(3) == current
    lcd.call("backlight.set", on=False, fade=0.1)
    eventually(lcd.hardware.glow, (0, 0, 0))


def test_a_light_chip_beside_a_backpack(setup):
    keys = {"chip": "PCA9633", "address": 60, "color": "yellow"}
    lcd = setup(board="pcf8574", light_address=0x60, config={"backlight": keys}).start()
    fill(lcd)
    assert (lcd.hardware.glow(), lcd.hardware["light_levels"]) == ((255, 255, 0), 1)


def test_a_missing_light_chip_costs_only_the_light(setup):
    lcd = module(setup, "grove-rgb", 0x60).start()
    fill(lcd)
    info = lcd.call("info")
    assert info["online"]
    assert "0x62" in info["reason"]
    assert "0x30" in info["reason"]
    assert lcd.hardware["light_writes"] == 0, "that address is another module's"
    lcd.hardware.set(light_address=0x30)
    eventually(lambda: lcd.call("info")["reason"], None)
    assert lcd.hardware.glow() == (255, 255, 255)


@pytest.mark.parametrize("model, address", RGB_MODULES[:2] + [("waveshare-i2c", 0x6b)])
def test_a_repair_restores_the_light(setup, model, address):
    lcd = module(setup, model, address, config={"backlight": {"color": "blue"}}).start()
    lcd.hardware.harm("reset_light")
    assert lcd.hardware.glow() == (0, 0, 0)
    lcd.call("panel.repair")
    assert lcd.hardware.glow() == (0, 0, 255)


@pytest.mark.parametrize("method, params", [("write", {"text": "back"}),
                                            ("backlight.set", {"color": "red"})])
def test_a_loose_cable_brings_text_and_light_back(setup, method, params):
    lcd = module(setup, "grove-rgb", 0x62).start()
    lcd.do("write", text="kept")
    lcd.hardware.set(absent=1)
    lcd.call(method, **params)
    eventually(lambda: "0x" in (lcd.call("info")["reason"] or ""))
    lcd.hardware.harm("power_cycle")
    lcd.hardware.set(absent=0)
    lcd.comes_to_show(params.get("text", "kept"))
    eventually(lambda: lcd.hardware.glow()[0], 255)


@pytest.mark.parametrize("controller", ["aip31068", "st7032"])
@pytest.mark.parametrize("adapter", [
    {}, {"i2c_khz": 250}, {"i2c_khz": 400}, {"i2c_khz": 1000}, {"i2c_functions": SMBUS_BLOCKS},
    {"i2c_functions": SMBUS_BYTES}, {"longest_transfer": 7}], ids=str)
def test_bytes_are_paced_on_any_adapter(setup, controller, adapter):
    config = {"i2c": {"clock_khz": adapter.get("i2c_khz")}}
    fill(setup("20x2", controller=controller, config=config, **adapter).start())


@pytest.mark.parametrize("before", ["", "12345", "\n12345", "12x45"])
def test_a_row_is_one_run(setup, before):
    lcd = setup("16x2", controller="aip31068").start()
    lcd.do("write", text=before)
    lcd.hardware.reset_counts()
    lcd.do("write", text=["x" * 16] * 2)
    assert lcd.text() == "x" * 16 + "\n" + "x" * 16
    assert lcd.hardware["calls"] == 2
    assert lcd.hardware["i2c_clocks"] == 364


def test_an_error_at_any_byte_is_outlived(setup):
    lcd = setup("8x2", controller="aip31068").start()
    for byte in range(1, 6):
        lcd.hardware.set(fail_in=byte, fail_with=errno.EREMOTEIO)
        fill(lcd, byte)


def test_an_st7032_sets_its_own_contrast_and_keeps_its_glyphs(setup):
    lcd = module(setup, "aqm1602", controller="st7032").start()
    assert [lcd.hardware[name] for name in ("contrast", "booster", "gain")] == [35, 1, 4]
    lcd.do("glyph.set", char="☺", dots=SMILE)
    for level, steps in ((100, 63), (0, 0), (60, 38)):
        lcd.ctl("contrast", str(level))
        lcd.do("write", text=f"☺ {level}")
        assert (lcd.hardware["contrast"], lcd.text()) == (steps, f"@ {level}")
    assert (lcd.hardware.dots(0, 0), lcd.hardware.objection()) == (SMILE, "")
    for seed in range(8):
        lcd.hardware.harm("scramble", seed)
        lcd.call("panel.repair")
        assert (lcd.hardware["contrast"], lcd.hardware["booster"], lcd.text()) == (38, 1, "@ 60")
    lcd.reload(panel={"supply": "5 V"})
    assert [lcd.hardware[name] for name in ("booster", "gain", "clears")] == [0, 1, 1]


def test_an_st7036_is_at_its_own_address(setup):
    lcd = module(setup, "nhd-c0220biz", controller="st7032", size="20x2", address=0x3c).start()
    fill(lcd)
    assert lcd.hardware["contrast"] == 49


def test_a_bar_needs_no_full_block_and_only_the_slots_that_there_are(setup):
    lcd = module(setup, "aqm0802", controller="st7032", size="8x2", config={"panel": {"slots": 2}})
    lcd.start().do("widget.set", widget="level", type="bar", value=55)
    cells = lcd.hardware.cells()[0]
    assert [list(cell.dots)[3] for cell in cells[:5]] == [31, 31, 31, 31, 24]
    for character in "ABC":
        lcd.call("glyph.set", char=character, dots=[ord(character) % 32] * 8)
    lcd.do("write", row=2, text="ABC")
    codes = {cell.code for row in lcd.hardware.cells() for cell in row}
    assert codes & set(range(16)) == {0, 1}


def test_a_wrong_address_is_searched_for_without_a_read(setup):
    lcd = setup("16x2", controller="aip31068", config={"i2c": {"address": "0x3c"}}).start()
    assert "something answers at 0x3e" in lcd.refusal("sync")[1]
    assert lcd.hardware["i2c_reads"] == 0


@pytest.mark.parametrize("wiring", [{"lines": GPIO4}, {"board": "pcf8574"}], ids=str)
def test_an_oled_starts_from_whatever_was_left(setup, wiring):
    lcd = setup("16x2", controller="ws0010", config={"panel": {"rom": "ws0010-russian"}}, **wiring)
    fill(lcd.start())
    for seed in range(4):
        lcd.kill()
        lcd.hardware.harm("scramble", seed)
        lcd.start().hardware.reset_counts()
        fill(lcd, seed)
        assert lcd.hardware["function"] == 0x2a


def test_an_oled_on_eight_wires_with_the_busy_flag(setup):
    lcd = setup("40x2", controller="ws0010", lines=GPIO8 | {"rw": 27},
                config={"gpio": {"read": "yes"}}).start()
    fill(lcd)
    assert lcd.call("panel.verify") == {"checked": 80, "wrong": 0}


@pytest.mark.parametrize("model, light, contrast", [
    ("grove-rgb", "rgb", 50), ("waveshare-i2c", "mono", 50), ("aqm0802", "none", 51)])
def test_the_simulator_has_the_modules(setup, model, light, contrast):
    lcd = module(setup, model).start("--simulate")
    lcd.do("write", text="é|")
    info = lcd.call("info")
    assert (info["online"], info["reason"], info["backlight_type"]) == (True, None, light)
    assert lcd.call("display.get")["contrast"] == contrast
    assert lcd.ctl("show", "--svg").startswith("<svg")
    assert lcd.hardware["calls"] == 0


@pytest.mark.parametrize("controller, is_oled", [("ws0010", True), ("hd44780", False)])
def test_an_oled_is_pictured_with_bright_dots_on_black(setup, controller, is_oled):
    lcd = setup("16x2", config={"panel": {"controller": controller}}).start("--simulate")
    *_, glass, dots = re.findall(r'fill="#(\w+)"', lcd.ctl("show", "--svg"))
    assert lcd.call("frame.get")["oled"] == is_oled
    assert (sum(bytes.fromhex(dots)) > sum(bytes.fromhex(glass))) == is_oled


def test_each_named_model_has_a_ready_file_that_passes_the_check(setup):
    lcd = setup(board="pcf8574")
    listed = [line.split()[0] for line in lcd.run(LCDD, "--list-models")[1].splitlines()
              if "; I2C" in line]
    assert len(listed) > 6
    for name in listed + ["ws0010-oled"] * HAS_GPIO:
        status, out, err = lcd.run(LCDD, "--check", "--config", REPO / f"conf/{name}.conf")
        assert (status, err) == (0, "")
        assert "Caution" in out
        assert f"'{name}.conf'" in (REPO / "conf/meson.build").read_text()
