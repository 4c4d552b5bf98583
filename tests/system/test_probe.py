"""What lcdd --probe touches, and what it leaves alone."""
import re

import pytest
from hardware import PI, PLAIN_I2C, SMBUS_QUICK
from programs import HAS_GPIO, LCDD

BUS = "sys/class/i2c-dev/i2c-1/"


def on_pi(setup, **hardware):
    """Without libgpiod, only the device tree tells that it is a Raspberry Pi."""
    lcd = setup("16x2", board="pcf8574", **hardware)
    if not HAS_GPIO:
        lcd.hardware.put("sys/firmware/devicetree/base/compatible", "raspberrypi,4-model-b")
    return lcd


def probe(lcd, *options):
    status, out, err = lcd.run(LCDD, "--probe", *options)
    assert (status, err) == (0, "")
    return out


@pytest.mark.parametrize("file, text", [
    *((BUS + "name", name) for name in (
        "fef04500.i2c", "107d508280.i2c", "bcm2835 (i2c@7e805000)", "DesignWare HDMI",
        "i915 gmbus dpb", "AUX B/DDI B/PHY B", "SMBus I801 adapter at efa0")),
    ("sys/class/drm/card1-HDMI-A-1/ddc/i2c-dev/i2c-1/dev", "89:1"),
    (BUS + "class", "0x030000"),
])
def test_the_buses_of_monitors_and_mainboards_are_left_alone(setup, file, text):
    lcd = on_pi(setup, address=0x3a, labels=PI)
    lcd.hardware.put(BUS + "device/name", "")
    lcd.hardware.put(file, text)
    out = probe(lcd, "--identify")
    assert "left alone" in out
    assert "i2c_arm=on" in out
    assert "address =" not in out
    assert lcd.hardware["i2c_clocks"] == 0


def test_a_pi_5_has_one_bus_for_the_header(setup):
    lcd = on_pi(setup, labels=("pinctrl-rp1", "other"))
    for number in (1, 10, 11):
        lcd.hardware.put(f"dev/i2c-{number}", "")
        lcd.hardware.put(f"sys/class/i2c-dev/i2c-{number}/name", "Synopsys DesignWare I2C adapter")
    (lcd.folder / "dev/i2c-6").symlink_to("i2c-10")
    out = probe(lcd)
    assert re.findall(r"i2c-(\d+):.*left alone", out) == ["10", "11"]
    assert "bus = 1\n" in out
    assert "i2c-6" not in out
    assert "i2c_arm" not in out


@pytest.mark.parametrize("driver_holds", [0x20, 0])
def test_a_power_chip_is_left_alone_with_or_without_its_driver(setup, driver_holds):
    lcd = setup("16x2", board="pcf8574", address=0x20, kernel_address=driver_holds)
    lcd.hardware.put("sys/bus/i2c/devices/1-0020/name", "rk809")
    out = probe(lcd, "--identify")
    assert "rk809" in out
    assert "unbind" not in out
    assert "address =" not in out
    assert (lcd.hardware["i2c_reads"], lcd.hardware["i2c_writes"]) == (0, 0)


def test_the_pis_lines_are_printed_only_on_a_pi(setup):
    pi = setup("16x2", labels=PI)
    pi.file.write_text(probe(pi))
    pi.start().do("write", text="found")
    assert pi.text() == "found"
    out = probe(setup("16x2"))
    assert "rs = YOUR-RS" in out
    assert "25" not in out
    assert "dtparam" not in out


@pytest.mark.parametrize("address", [0x3c, 0x3d, 0x3e, 0x3f])
def test_nothing_is_read_where_a_module_can_be(setup, address):
    lcd = setup("16x2", board="pcf8574", address=address)
    for options in ([], ["--identify"]):
        assert f"address = {address:#x}" in probe(lcd, *options)
    assert (lcd.hardware["i2c_reads"], lcd.hardware["i2c_writes"]) == (0, 0)


@pytest.mark.parametrize("controller, options", [("aip31068", []), ("aip31068", ["--identify"]),
                                                 ("st7032", ["--identify"])])
def test_a_module_without_a_light_chip_gets_a_config_that_shows_text(setup, controller, options):
    lcd = setup("16x2", controller=controller)
    lcd.file.write_text(probe(lcd, *options))
    lcd.start().do("write", text="found")
    assert (lcd.text(), lcd.hardware["i2c_reads"]) == ("found", 0)


def test_an_adapter_that_cannot_send_an_address_alone(setup):
    lcd = setup("16x2", board="pcf8574", address=0x3f, i2c_functions=PLAIN_I2C & ~SMBUS_QUICK)
    assert "--identify" in probe(lcd)
    assert lcd.hardware["i2c_writes"] == 0
    lcd.file.write_text(probe(lcd, "--identify"))
    assert lcd.hardware["i2c_reads"] == 0
    lcd.start().do("write", text="found")
    assert lcd.text() == "found"


def test_a_stuck_bus_is_tried_once(setup):
    lcd = setup("16x2", board="pcf8574", timeout_ms=1000)
    assert probe(lcd).count("SDA") == 1


def test_a_backpack_in_use_is_listed_and_not_touched(setup):
    lcd = setup("16x2", board="pcf8574").start()
    lcd.hardware.set(i2c_writes=0)
    assert "0x27 is driven by a running lcdd" in probe(lcd, "--identify")
    assert lcd.hardware["i2c_writes"] == 0


def test_it_says_what_is_missing(setup):
    lcd = setup("16x2", forbidden=1)
    assert "/dev/i2c-1: permission denied" in probe(lcd)
    (lcd.folder / "dev/i2c-1").unlink()
    assert "modprobe i2c-dev" in probe(lcd)
