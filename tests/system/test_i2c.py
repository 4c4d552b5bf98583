"""Backpacks, and finding them."""
import errno

import pytest
from hardware import BOARDS, SMBUS_BLOCKS, SMBUS_BYTES, four_bits
from programs import HAS_GPIO, LCDD, eventually, fill

ONE_OF_EACH_CHIP = ["pcf8574", "wide.hk", "adafruit-plate"]


@pytest.mark.parametrize("board", BOARDS)
def test_every_board_shows_text_and_light(setup, board):
    lcd = setup(board=board).start()
    fill(lcd)
    assert lcd.hardware["light_levels"] & 1 == BOARDS[board][3]


@pytest.mark.parametrize("board", ONE_OF_EACH_CHIP)
@pytest.mark.parametrize("adapter", [
    {"i2c_functions": SMBUS_BLOCKS}, {"i2c_functions": SMBUS_BYTES}, {"longest_transfer": 20}])
def test_lesser_adapters(setup, board, adapter):
    fill(setup("16x2", board=board, **adapter).start())


@pytest.mark.parametrize("board", ONE_OF_EACH_CHIP)
def test_a_frame_is_one_transfer_of_four_bytes_a_character(setup, board):
    lcd = setup(board=board).start()
    lcd.do("write", text=["a" * 20] * 4)
    lcd.hardware.reset_counts()
    lcd.do("write", text=["b" * 20] * 4)
    assert lcd.hardware["calls"] == 1
    assert lcd.hardware["i2c_writes"] == 4 * 80 + (board != "pcf8574")


@pytest.mark.parametrize("board, khz", [("pcf8574", 400), ("mlt", 1000), ("adafruit-plate", 1700)])
def test_a_fast_bus_is_padded(setup, board, khz):
    fill(setup(board=board, i2c_khz=khz, config={"i2c": {"clock_khz": khz}}).start())


def test_the_clock_is_taken_from_the_device_tree(setup):
    lcd = setup(board="pcf8574", i2c_khz=400)
    node = lcd.folder / "sys/class/i2c-dev/i2c-1/device/of_node"
    node.mkdir(parents=True)
    (node / "clock-frequency").write_bytes((400_000).to_bytes(4, "big"))
    fill(lcd.start())


def test_eight_bits_across_both_ports(setup):
    port = {f"d{bit}": bit for bit in range(8)} | {"rs": 8, "rw": 9, "e": 10}
    keys = {"rs": "B0", "rw": "B1", "e": "B2", "data": "0 1 2 3 4 5 6 7", "read": "yes"}
    lcd = setup("16x2", board="adafruit-plate", port=port, config={"i2c": keys}).start()
    fill(lcd)
    assert lcd.call("panel.verify") == {"checked": 80, "wrong": 0}


def test_a_40x4_takes_its_second_enable_from_rw(setup):
    port = four_bits(0, 2, 4, 5, 6, 7, e2=1)
    fill(setup("40x4", board="pcf8574", port=port, config={"i2c": {"e2": 1}}).start())


@pytest.mark.parametrize("board", ONE_OF_EACH_CHIP)
def test_verify_mends_and_leaves_the_light_alone(setup, board):
    lcd = setup(board=board, config={"i2c": {"read": "yes"}}).start()
    text = fill(lcd)
    lcd.do("backlight.set", on=False)
    lcd.hardware.harm("corrupt", 41)
    lcd.hardware.reset_counts()
    assert lcd.call("panel.verify") == {"checked": 80, "wrong": 1}
    assert (lcd.text(), lcd.hardware["writes"], lcd.hardware["light_edges"]) == (text, 1, 0)
    fill(lcd, 1)


def test_the_plate_switches_three_colours(setup):
    lcd = setup("16x2", board="adafruit-plate").start()
    for color, lit in (("red", 0b001), ("#0af", 0b110), ("#04f", 0b100), ("black", 0)):
        lcd.do("backlight.set", color=color)
        assert lcd.hardware["light_levels"] == ~lit & 7
    assert lcd.call("frame.get")["glow"] == "#000000"


@pytest.mark.parametrize("board", ONE_OF_EACH_CHIP)
def test_repair_sets_up_an_expander_that_reset_unnoticed(setup, board):
    lcd = setup(board=board).start()
    lit = lcd.hardware["light_levels"]
    lcd.hardware.harm("reset_expander")
    lcd.do("write", text=["into the void" * 2] * 4, overflow="clip")
    lcd.call("write", text="back")
    eventually(lambda: lcd.call("panel.repair") == {} and lcd.text(), "back")
    assert lcd.hardware["light_levels"] == lit


@pytest.mark.parametrize("board", ONE_OF_EACH_CHIP)
def test_an_error_at_any_point_of_a_byte_is_outlived(setup, board):
    lcd = setup("8x2", board=board).start()
    for byte, cause in enumerate([errno.EREMOTEIO, errno.EIO, errno.ENODEV] * 3, 1):
        lcd.hardware.set(fail_in=byte, fail_with=cause)
        fill(lcd, byte)


def test_a_loose_cable_brings_all_back_and_does_not_flood_the_log(setup):
    lcd = setup("16x2", board="pcf8574").start()
    for round in range(10):
        lcd.hardware.set(absent=1)
        lcd.call("write", text=f"é {round}")
        assert lcd.refusal("sync")[0] == 4
        lcd.hardware.harm("power_cycle")
        lcd.hardware.set(absent=0)
        eventually(lambda: "result" in lcd.client.ask({"method": "panel.repair"}) and lcd.text(),
                   f"@ {round}")
    assert lcd.hardware["light_levels"] == 1
    assert lcd.log().count("\n") < 12


def test_a_second_daemon_stays_off_the_address(setup):
    lcd = setup(board="pcf8574").start()
    first = lcd.daemon
    lcd.hardware.reset_counts()
    lcd.socket = lcd.folder / "second.sock"
    lcd.start().call("write", text="second")
    assert "another lcdd drives 0x27" in lcd.refusal("sync")[1]
    assert lcd.hardware["i2c_clocks"] == 0
    first.terminate()
    lcd.comes_to_show("second")


def test_a_wrong_address_points_to_the_right_one(setup):
    message = setup(board="pcf8574", address=0x3f).start().refusal("sync")[1]
    assert "0x27" in message
    assert "--probe" in message
    assert "something answers at 0x3f" in message


def test_probe_only_reads_and_prints_a_working_config(setup):
    lcd = setup("16x2", board="pcf8574", address=0x3b)
    status, out, _ = lcd.run(LCDD, "--probe")
    assert status == 0
    assert lcd.hardware["i2c_writes"] == 0
    assert out.count("fake-header, 32 lines" if HAS_GPIO else "without libgpiod 2") == 1
    lcd.file.write_text(out)
    fill(lcd.start())


@pytest.mark.parametrize("board", ["pcf8574", "mjkdz", "electrofun", "adafruit-backpack"])
def test_identify_tells_the_pin_map(setup, board):
    lcd = setup("16x2", board=board)
    out = lcd.run(LCDD, "--probe", "--identify")[1]
    assert f"board = {board}" in out
    lcd.file.write_text(out)
    lcd.start().do("write", text="found")
    assert lcd.text() == "found"


@pytest.mark.parametrize("address, warned", [(0x3f, False), (0x27, True)])
def test_a_pcf8574a_without_an_address_is_also_looked_for_at_0x27(setup, address, warned):
    lcd = setup(board="pcf8574", address=address, config={"i2c": {"board": "pcf8574a"}}).start()
    lcd.do("write", text="found")
    assert lcd.text() == "found"
    assert ("write address = 0x27" in (lcd.call("info")["reason"] or "")) == warned


def test_an_address_that_is_given_is_the_only_one_tried(setup):
    lcd = setup(board="pcf8574", config={"i2c": {"board": "pcf8574a", "address": "0x3f"}}).start()
    assert "no answer from 0x3f" in lcd.call("info")["reason"]
    assert lcd.hardware["instructions"] == 0
