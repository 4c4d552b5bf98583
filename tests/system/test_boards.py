"""Lines, adapters and outputs as real boards have them."""
import errno
import socket

import pytest
from hardware import GPIO_LINES, PLAIN_I2C, SMBUS_QUICK
from programs import HAS_GPIO, LCDD, TIMEOUT, eventually, fill

PI_4, PI_5 = ("pinctrl-bcm2711", "raspberrypi-exp-gpio"), ("pinctrl-rp1", "gpio-brcmstb@107d508500")
UNNAMED = dict.fromkeys(range(GPIO_LINES), "")
ADAPTERS = "sys/class/i2c-dev"


def check(lcd):
    return lcd.run(LCDD, "--check", "--config", lcd.file)


@pytest.mark.parametrize("labels, keys", [
    (PI_4, {"rs": "pin22", "e": "PIN 18", "data": "pin 16, pin11 pin 12, Pin15"}),
    (PI_4, {"rs": "wpi6", "e": "wiringPi 5", "data": "wpi4 wpi0 wpi 1 wpi3", "rw": "pin6"}),
    (PI_5, {"rs": "BCM25", "e": "GPIO 24", "data": "GPIO 23 GPIO 17 GPIO18 bcm 22"}),
    (PI_5, {"data": None, "d4": "GPIO23", "d5": "GPIO17", "DB6": "GPIO18", "db7": "GPIO22"}),
    (("gpio3", "gpio1"), {"rs": "GPIO3_D1", "e": "gpio3_d0",
                          "data": "GPIO3_C7 GPIO3_C1 GPIO3_C2 GPIO3_C6"}),
    (("1c20800.pinctrl", "1f02c00.pinctrl"), {"rs": "PA25", "e": "pa24",
                                              "data": "PA23 PA17 PA18 PA22"}),
    (("1f02c00.pinctrl", "1c20800.pinctrl"), {"rs": "PL25", "e": "PL24",
                                              "data": "PL23 PL17 PL18 PL22"}),
], ids=lambda value: value["e"] if "e" in value else "")
def test_lines_as_people_write_them(setup, labels, keys):
    fill(setup("8x2", labels=labels, names=UNNAMED, config={"gpio": keys}).start())


def test_lines_without_names_on_two_chips(setup):
    keys = {"chip": "INT34:00", "rs": 25, "e": "gpiochip0:24",
            "data": "extra:2, INT34:00:17, /dev/gpiochip0:18, 0:22"}
    lcd = setup("8x2", labels=("INT34:00", "extra"), names=UNNAMED, lines={"d4": 34, "red": 35},
                config={"gpio": keys, "backlight": {"output": "gpio:gpiochip1:3"}}).start()
    fill(lcd)
    assert lcd.hardware["light_levels"] == 1


def test_the_kernels_name_wins_over_any_other_reading(setup):
    names = {25: "pin6", 24: "pin22", 23: "P8_12 [mcasp]", 2: "P8_1", 17: "a:1", 18: "PIN_7"}
    keys = {"rs": "pin6", "e": "pin22", "data": "P8_12, a:1, pin7, GPIO22"}
    fill(setup("8x2", names=names, config={"gpio": keys}).start())
    keys = {"e": "pin22", "rs": "GPIO25"}
    fill(setup("8x2", labels=PI_4, names={24: "pin22"}, config={"gpio": keys}).start())


@pytest.mark.parametrize("name", ["pin22", "BCM25", "wpi6"])
def test_the_pis_offsets_are_not_used_on_another_board(setup, name):
    lcd = setup(labels=("periphs-banks", "aobus-banks"), config={"gpio": {"rs": name}}).start()
    assert f"{name} is a Raspberry Pi's name" in lcd.refusal("sync")[1]
    assert lcd.hardware["calls"] == 0


def test_a_chip_that_is_a_link_is_the_chip_behind_it(setup):
    lcd = setup("8x2", config={"gpio": {"chip": "gpiochip4", "e": "gpiochip0:24"}})
    (lcd.folder / "dev/gpiochip4").symlink_to("gpiochip0")
    fill(lcd.start())
    lcd.reload(gpio={"e": "gpiochip0:25"})
    assert "the same line" in lcd.refusal("sync")[1]


def test_check_shows_the_header_and_warns_of_lines_beside_it(setup):
    lcd = setup(labels=PI_4, config={"gpio": {"e": "wpi5"}, "backlight": {"output": "gpio:GPIO29"}})
    status, out, err = check(lcd)
    assert status == 0
    assert "GPIO25 (header pin 22)" in out
    assert "wpi5 (GPIO24, header pin 18)" in out
    assert "warning: output: GPIO29 is not on the 40-pin header" in err
    assert "pin29" in err
    assert "GPIO29 is not on" in lcd.start().log()
    status, out, err = check(setup(config={"backlight": {"output": "gpio:GPIO29"}}))
    assert (status, err) == (0, "")
    assert "header" not in out


@pytest.mark.parametrize("board, config, warning", [
    (None, {"gpio": {"rs": "D25"}}, "rs: this board has no line D25"),
    (None, {"keys": {"up": "gpiochip0:25"}}, "is the line that [gpio] rs has"),
    ("pcf8574", {"keys": {"enter": "pin5"}}, "GPIO3 is SCL of the panel's I2C bus"),
    ("pcf8574", {"i2c": {"address": "0x4e"}}, "write address = 0x27"),
    ("pcf8574", {"contrast": {"level": 40}}, "turn the contrast screw")])
def test_check_warns_of_what_will_not_work(setup, board, config, warning):
    if "keys" in config and not HAS_GPIO:
        pytest.skip("lcdd is built without GPIO lines")
    status, _, err = check(setup(board=board, labels=PI_4, config=config))
    assert status == 0
    assert warning in err
    assert err.count("\n") == 1


@pytest.mark.parametrize("text, mistake", [
    ("model = grove-rbg", "the nearest is grove-rgb"),
    ("model = 16x2\ncontroller = st7023", "st7032, st7036, ws0010"),
    ("model = grove-rgb\n[i2c]\naddress = 0x30", "cannot both be at 0x30"),
    ("model = grove-lcd\n[backlight]\noutput = GPIO12", "write output = gpio:GPIO12")])
def test_one_slip_is_one_mistake(setup, text, mistake):
    lcd = setup(board="pcf8574")
    lcd.file.write_text(f"[panel]\n{text}\n")
    status, _, err = check(lcd)
    assert status == 78
    assert mistake in err
    assert err.count("\n") == 1


def test_lcdprocs_config_is_recognised(setup):
    lcd = setup(board="pcf8574")
    lcd.file.write_text("[server]\nDriverPath=/usr/lib/lcdproc/\nDriver=hd44780\n")
    status, _, err = check(lcd)
    assert status == 78
    assert "this is LCDd's config" in err.splitlines()[-1]


def test_posted_writes_are_read_back_on_a_pi_5_only(setup):
    fill(setup(labels=PI_5, link_wake_ns=5000).start())
    lcd = setup(labels=PI_4).start()
    fill(lcd)
    assert lcd.hardware["line_reads"] == 0
    lcd.hardware.set(link_wake_ns=50000)
    lcd.do("write", text="collapses")
    assert lcd.hardware.objection() != ""


def test_slow_lines_are_not_taken_for_blocked_ones(setup):
    lcd = setup("16x2").start()
    lcd.hardware.set(line_call_ms=12)
    fill(lcd)
    lcd.hardware.set(line_call_ms=0)


def test_a_line_is_refused_exactly_where_libgpiod_is_missing(setup):
    status, _, err = check(setup(board="pcf8574", config={"backlight": {"output": "gpio:GPIO12"}}))
    assert (status, "without libgpiod 2" in err) == ((0, False) if HAS_GPIO else (78, True))


@pytest.mark.parametrize("timeout_ms", [600, 60_000])
def test_a_bus_that_times_out_is_named_and_holds_nothing_up(setup, timeout_ms):
    lcd = setup(board="pcf8574", timeout_ms=timeout_ms).start()
    assert "SDA or SCL may be held low" in lcd.refusal("sync")[1]
    assert lcd.hardware["calls"] < 4, "it has searched the bus"
    lcd.stop()
    assert "SDA" in lcd.log()


def test_a_bus_comes_back_after_timing_out(setup):
    lcd = setup(board="pcf8574").start()
    lcd.hardware.set(timeout_ms=500)
    lcd.call("write", text="after all")
    assert "SDA" in lcd.refusal("sync")[1]
    lcd.hardware.set(timeout_ms=0)
    lcd.comes_to_show("after all")


def test_a_cp2112_never_gets_a_write_that_it_would_cut(setup):
    lcd = setup("16x4", board="pcf8574", truncates=1, longest_transfer=61,
                too_long_errno=errno.EINVAL)
    lcd.hardware.put(f"{ADAPTERS}/i2c-1/name", "CP2112 SMBus Bridge on hidraw0")
    fill(lcd.start())


def test_an_adapter_that_refuses_with_einval_gets_shorter_writes(setup):
    fill(setup(board="pcf8574", longest_transfer=61, too_long_errno=errno.EINVAL).start())


def state_clock(folder, khz):
    (folder / "of_node").mkdir(parents=True)
    (folder / "of_node/clock-frequency").write_bytes((khz * 1000).to_bytes(4, "big"))


@pytest.mark.parametrize("files", [
    {"name": "MCP2221 usb-i2c bridge"}, {"name": "Synopsys DesignWare I2C adapter"},
    {"name": "FT260 usb-i2c bridge on hidraw1", "device/name": "FT260", "clock": "400"},
    {"name": "i2c-7-mux (chan_id 0)", "../i2c-7/name": "MCP2221 usb-i2c bridge"}], ids=str)
def test_a_fast_adapter_that_does_not_say_so(setup, files):
    lcd = setup("16x2", controller="aip31068", i2c_khz=400)
    (lcd.folder / ADAPTERS / "i2c-1").mkdir(parents=True)
    for name, text in files.items():
        lcd.hardware.put(f"{ADAPTERS}/i2c-1/{name}", text)
    fill(lcd.start())


def test_a_multiplexers_channel_runs_at_its_parents_speed(setup):
    lcd = setup("16x2", controller="aip31068", i2c_khz=400)
    parent = lcd.folder / "sys/devices/i2c-22"
    state_clock(parent, 400)
    (parent / "i2c-1").mkdir()
    (parent / "i2c-1/mux_device").symlink_to("..")
    (lcd.folder / ADAPTERS / "i2c-1").mkdir(parents=True)
    (lcd.folder / ADAPTERS / "i2c-1/device").symlink_to(parent / "i2c-1")
    fill(lcd.start())


def test_a_stated_speed_wins_over_the_adapters_name(setup):
    lcd = setup("16x2", controller="aip31068")
    lcd.hardware.put(f"{ADAPTERS}/i2c-1/name", "Synopsys DesignWare I2C adapter")
    state_clock(lcd.folder / ADAPTERS / "i2c-1/device", 100)
    lcd.start().hardware.reset_counts()
    fill(lcd)
    assert lcd.hardware["calls"] == 2


@pytest.mark.parametrize("functions", [PLAIN_I2C, PLAIN_I2C & ~SMBUS_QUICK])
def test_a_silent_address_without_0x_is_said_to_be_decimal(setup, functions):
    lcd = setup(board="pcf8574", address=0x38, i2c_functions=functions,
                config={"i2c": {"address": 38}}).start()
    message = lcd.refusal("sync")[1]
    assert "read as decimal" in message
    assert "write address = 0x38" in message


@pytest.mark.parametrize("chip, advice", [("pcf8574", "unbind"), ("rk809", "leave it alone")])
def test_only_an_expanders_driver_may_be_unbound(setup, chip, advice):
    lcd = setup(board="pcf8574", kernel_address=0x27)
    lcd.hardware.put(f"{ADAPTERS}/i2c-1/device/1-0027/name", chip)
    message = lcd.start().refusal("sync")[1]
    assert chip in message
    assert advice in message
    assert ("unbind" in message) == (advice == "unbind")


def link_pwm_device(lcd, device):
    (lcd.folder / "sys/class/pwm/pwmchip0/device").symlink_to(f"../../../{device}")


def test_a_pwm_chip_by_its_devices_name(setup):
    lcd = setup(board="pcf8574", config={"backlight": {"output": "pwm:1f00098000.pwm/2"}}).start()
    assert "dtoverlay=pwm,pin=12,func=4" in lcd.call("info")["reason"]
    link_pwm_device(lcd, "1f00098000.pwm")
    eventually(lambda: lcd.call("info")["reason"], None)
    assert lcd.hardware.sysfs("pwm/pwmchip0/pwm2/enable") == "1"
    assert "fan" not in check(lcd)[2]


def test_the_fans_pwm_is_warned_of(setup):
    lcd = setup(board="pcf8574", config={"backlight": {"output": "pwm:0/0"}})
    link_pwm_device(lcd, "1f0009c000.pwm")
    status, _, err = check(lcd)
    assert status == 0
    assert "fan" in err
    assert "pwm:1f00098000.pwm/0" in err


@pytest.mark.parametrize("colors, kind, red", [("blue green red", "rgb", "0 0 255"),
                                               ("white amber", "mono", "255 255")])
def test_a_multicolour_led_as_the_one_output(setup, colors, kind, red):
    lcd = setup(board="pcf8574", config={"backlight": {"output": "led:lcd", "color": "red"}})
    lcd.hardware.put("sys/class/leds/lcd/multi_index", colors)
    lcd.hardware.put("sys/class/leds/lcd/multi_intensity", " ".join("0" for _ in colors.split()))
    assert lcd.start().call("info")["backlight_type"] == kind
    assert lcd.hardware.sysfs("leds/lcd/multi_intensity") == red
    assert lcd.hardware.sysfs("leds/lcd/brightness") == "255"


def add_rgb_led(lcd, name):
    lcd.hardware.put("sys/class/leds/lcd/multi_index", "blue green red")
    lcd.hardware.put("sys/class/leds/lcd/multi_intensity", "0 0 0")
    (lcd.folder / "sys/class/leds/lcd").rename(lcd.folder / "sys/class/leds" / name)


def test_an_rgb_led_that_appears_late_is_driven_in_colour(setup):
    keys = {"output": "led:rgb:backlight", "color": "red"}
    lcd = setup(board="pcf8574", config={"backlight": keys}).start()
    add_rgb_led(lcd, "rgb:backlight")
    eventually(lambda: lcd.call("info")["reason"], None)
    assert lcd.hardware.sysfs("leds/rgb:backlight/multi_intensity") == "0 0 255"


def test_a_late_led_that_stays_white_is_reported(setup):
    lcd = setup(board="pcf8574", config={"backlight": {"output": "led:late"}}).start()
    add_rgb_led(lcd, "late")
    eventually(lambda: "only driven in white" in lcd.call("info")["reason"])
    assert lcd.hardware.sysfs("leds/late/multi_intensity") == "255 255 255"


def test_a_white_led_does_not_hide_an_output_that_has_failed(setup):
    config = {"backlight": {"output": "led:late"}, "contrast": {"output": "pwm:7/0"}}
    lcd = setup(board="pcf8574", config=config).start()
    add_rgb_led(lcd, "late")
    eventually(lambda: lcd.call("info")["reason"].split(":")[0], "contrast")
    assert lcd.hardware.sysfs("leds/late/multi_intensity") == "255 255 255"


@pytest.mark.parametrize("own_pid", [True, False])
def test_systemd_is_reached_on_an_abstract_socket_and_watches_only_its_own(setup, own_pid):
    lcd = setup(board="pcf8574")
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
        manager.bind(f"\0{lcd.folder}")
        manager.settimeout(TIMEOUT)
        environment = {"NOTIFY_SOCKET": f"@{lcd.folder}", "WATCHDOG_USEC": "20000000"}
        lcd.start(env=environment | ({} if own_pid else {"WATCHDOG_PID": "1"}))
        lcd.daemon.terminate()
        heard = list(iter(lambda: manager.recv(999), b"STOPPING=1"))
    assert b"READY=1" in heard
    assert (b"WATCHDOG=1" in heard) == own_pid
    assert lcd.daemon.wait(TIMEOUT) == 0
