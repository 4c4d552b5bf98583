"""Finding a serial panel by its USB id: in the daemon, --probe, --setup and the udev rules."""
import fnmatch
import re

import pytest
from hardware import REPO
from programs import LCDD
from serial_panels import Adafruit, Crystalfontz, MatrixOrbital
from terminal import set_up, yes

CFA635, ADAFRUIT, MATRIX_ORBITAL, ADAPTER = "0403:fc0d", "239a:0001", "1b3d:0155", "0403:6001"
BACKPACK = "[panel]\nmodel = 20x4\n\n[i2c]\naddress = 0x27\n"


def test_without_a_device_it_takes_the_one_with_the_id(serial):
    lcd = serial(Crystalfontz(), serial={"device": None}).start()
    assert lcd.comes_online(False).endswith("USB has no serial port")
    lcd.put_on_usb(ADAPTER, "ttyUSB0", "usb-adapter").reload(serial={"baud": 115200})
    assert lcd.comes_online(False).endswith("USB has /dev/serial/by-id/usb-adapter (0403:6001)")
    assert lcd.panel.catch_up().received == 0
    lcd.put_on_usb(CFA635, "ttyUSB1").comes_online()
    lcd.put_on_usb("223b:0005", "ttyACM0", "usb-second").reload(serial={"baud": None})
    assert re.match("several .*usb-second .*usb-panel", lcd.comes_online(False))


def test_probe_lists_the_ports_and_opens_none(serial):
    lcd = serial(Adafruit()).put_on_usb(ADAFRUIT, "ttyACM0").put_on_usb(ADAFRUIT, "ttyACM1", "b")
    out = lcd.put_on_usb(ADAPTER, "ttyUSB0", "usb-adapter").run(LCDD, "--probe")[1]
    assert "#   /dev/serial/by-path/socket-ttyACM1: 239a:0001, adafruit-usb\n" in out
    assert "#   /dev/serial/by-id/usb-adapter: 0403:6001, not a panel's id\n" in out
    assert lcd.panel.host_baud() == 38400
    assert lcd.panel.objections.pop() == "the port is not raw"
    lcd.file.write_text(out)
    lcd.start().do("write", text="probed")
    assert lcd.text() == "probed"


def test_the_udev_rules_grant_exactly_the_ids_that_lcdd_knows(serial):
    lcd = serial(Adafruit())
    rules = re.findall(r'idVendor}=="(\w+)", ATTRS{idProduct}=="(.*?)"',
                       (REPO / "systemd/99-lcdd.rules.in").read_text())
    ids = [f"{vendor}:{product + step:04x}" for step in (-1, 0, 1) for vendor, products in {
        "0403": (0x6001, 0xFA00, 0xFA06, 0xFC08, 0xFC0B, 0xFC0E), "223b": (4, 5), "239a": (1,),
        "1b3d": (0x100, 0x1FF, 0x4701, 0x9300, 0x931F)}.items() for product in products]
    for number, usb_id in enumerate(ids):
        lcd.put_on_usb(usb_id, f"ttyUSB{number}", f"usb-{number}")
    listed = re.findall(r": (\w{4}):(\w{4}), (.*)", lcd.run(LCDD, "--probe")[1])
    assert len(listed) == len(ids)
    for vendor, product, name in listed:
        granted = any(vendor == ruled and fnmatch.fnmatch(product, pattern)
                      for ruled, patterns in rules for pattern in patterns.split("|"))
        assert granted == (name != "not a panel's id"), (vendor, product)


@pytest.mark.parametrize("old", ["", BACKPACK, (REPO / "conf/lcdd.conf").read_text(),
                                 "[panel]\nmodel=20x2\ncontroller=matrix-orbital\n[serial]\n"
                                 "device=/dev/ttyS9\nbaud=9600\n[keys]\nup=serial:A\n"])
def test_yes_sets_a_crystalfontz_up_and_then_changes_nothing(serial, old):
    lcd = serial(Crystalfontz()).put_on_usb(CFA635)
    lcd.file.write_text(old)
    assert yes(lcd)[0] == 0
    assert re.fullmatch("Hello\n\n\n +OK", lcd.text())
    written = lcd.file.read_text()
    assert "device = /dev/serial/by-id/usb-panel\n" in written.replace("device=", "device = ")
    assert yes(lcd)[0] == 0
    assert lcd.file.read_text() == written
    lcd.start().do("write", text="set up")
    assert lcd.text() == "set up"


@pytest.mark.parametrize("family, usb_id, config, may_write", [
    (Crystalfontz, CFA635, "[panel]\nmodel = CFA735\nbus = serial\n", True),
    (Crystalfontz, CFA635, "[panel]\nmodel=cfa635\n[serial]\ndevice=/dev/ttyUSB0\nbaud=115200",
     True),
    (Crystalfontz, ADAPTER, "[panel]\nmodel = cfa635\n[serial]\ndevice = /dev/ttyUSB0\n", False),
    (Adafruit, ADAFRUIT, "[panel]\nmodel = 20x4\ncontroller = adafruit-usb\n", False)])
def test_yes_leaves_the_config_of_the_same_panel(serial, family, usb_id, config, may_write):
    lcd = serial(family()).put_on_usb(usb_id)
    lcd.file.write_text(config)
    assert yes(lcd)[0] == 0
    assert (lcd.file.read_text(), bool(lcd.panel.catch_up().received)) == (config, may_write)


def test_yes_prefers_the_configured_backpack_and_can_go_back_to_one(serial):
    lcd = serial(Crystalfontz()).put_on_usb(CFA635)
    lcd.hardware.set(absent=0)
    lcd.file.write_text(BACKPACK)
    assert yes(lcd)[0] == 0
    assert (lcd.file.read_text(), lcd.panel.catch_up().received) == (BACKPACK, 0)
    lcd.file.write_text("[panel]\nmodel = cfa533\n[serial]\nbaud = 19200\n")
    assert yes(lcd, "--model", "16x2")[0] == 0
    assert lcd.start().call("info")["bus"] == "i2c"


@pytest.mark.parametrize("old", ["[panel]\nmodel = cfa635\n", BACKPACK])
def test_yes_takes_no_other_panel_while_its_own_is_busy(serial, old):
    lcd = serial(Crystalfontz()).put_on_usb(CFA635)
    lcd.hardware.set(absent=0)
    lcd.file.write_text(old)
    status, said = yes(lcd.start())
    assert (status, "another lcdd" in said.lower(), lcd.file.read_text()) == (1, True, old)


def test_yes_notices_another_crystalfontz_and_drops_the_old_ones_scales(serial):
    lcd = serial(Crystalfontz()).put_on_usb(CFA635)
    lcd.file.write_text("[panel]\nmodel = cfa533\nrom = a00\n[contrast]\nlevel = 90\n"
                        "[serial]\ndevice = /dev/ttyUSB0\nbaud = 19200\n")
    assert yes(lcd)[0] == 0
    lcd.start().do("write", text="a_[$]")
    assert (lcd.text(), lcd.panel.contrast, lcd.comes_online()) == ("a_[$]", 119, None)


@pytest.mark.parametrize("options", [[], ["--model", "cfa533"]])
def test_yes_writes_to_no_panel_that_cannot_answer(serial, options):
    lcd = serial(Adafruit()).put_on_usb(ADAFRUIT)
    lcd.file.unlink()
    status, said = yes(lcd, *options)
    assert (status, lcd.file.exists(), lcd.panel.catch_up().received) == (1, False, 0)
    assert ("No cfa533 was set up" if options else "--yes leaves it alone") in said


def test_setup_asks_again_for_a_size_that_the_backpack_cannot_have(serial):
    lcd = serial(Adafruit()).put_on_usb(ADAFRUIT, "ttyACM0")
    lcd.file.unlink()
    terminal = set_up(lcd)
    terminal.answer("May lcdd write")
    terminal.answer("How many columns and rows", "40x2")
    terminal.expect("20 columns at most").answer("How many columns and rows", "16x2")
    terminal.expect("bottom right?")


def test_setup_writes_to_a_port_once_it_is_chosen(serial):
    lcd = serial(MatrixOrbital("20x2")).put_on_usb(ADAFRUIT, "ttyACM0", "usb-other")
    lcd.put_on_usb(MATRIX_ORBITAL).file.unlink()
    terminal = set_up(lcd)
    terminal.expect("adafruit-usb is on /dev/serial/by-id/usb-other").answer("May lcdd write", "n")
    terminal.expect("matrix-orbital is on /dev/serial/by-id/usb-panel").expect("May lcdd write")
    assert lcd.panel.catch_up().received == 0
    terminal.type("\n")
    terminal.answer("How many columns and rows", "cfa635")
    terminal.expect("Give a size").answer("How many columns and rows", "20 x 2")
    terminal.expect("bottom right?")
    assert lcd.text() == "Hello\n" + "OK".rjust(20)
    terminal.type("\n")
    terminal.answer("Write this to")
    assert terminal.finish() == 0
    lcd.start().do("write", text="set up")
    assert (lcd.text(), lcd.call("info")["cols"]) == ("set up", 20)
