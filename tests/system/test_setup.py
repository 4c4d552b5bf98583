"""lcdd --setup, answered by someone who looks at the panel."""
import os
import re

import pytest
from hardware import PI, REPO, four_bits
from programs import LCDD
from terminal import Machine, set_up


def yes(lcd, *options):
    status, out, err = lcd.run(LCDD, "--setup", "--yes", "--config", lcd.file, *options)
    return status, " ".join((out + err).split())


def tell_the_size(lcd, terminal):
    terminal.expect("What does the panel show?").expect("Its number:")
    rows = lcd.text().split("\n")
    terminal.type("1\n")
    terminal.answer("How many rows", str(len(rows)))
    last = re.findall(r"\d+", rows[0])[-1]
    terminal.answer("last number in the top row?", last)
    if (last, len(rows)) == ("8", 1):
        terminal.answer("Hello behind it?", "y" if "Hello" in rows[0] else "n")
    confirm_the_corners(lcd, terminal)


def confirm_the_corners(lcd, terminal):
    terminal.expect("bottom right?")
    rows = lcd.text().split("\n")
    assert rows[0].startswith("Hello")
    assert rows[-1].endswith("OK")
    assert (len(rows[-1]), len(rows)) == (lcd.hardware.cols, lcd.hardware.rows)
    terminal.type("\n")


def save(terminal):
    terminal.answer("Write this to")
    assert terminal.finish() == 0, terminal.text


def works(lcd):
    rows = [letter * lcd.hardware.cols for letter in "abcd"[:lcd.hardware.rows]]
    lcd.start().do("write", text=rows)
    assert lcd.text() == "\n".join(rows)


def reach_the_pattern(terminal):
    terminal.answer("May lcdd write to it")
    terminal.answer("Is it an LCD")
    terminal.answer("Is its light on?")
    return terminal


@pytest.mark.parametrize("size", ["8x1", "8x2", "16x1", "16x1-linear", "16x2", "16x4", "20x4",
                                  "24x2", "40x2"])
def test_the_size_follows_from_what_the_panel_shows(setup, size):
    lcd = setup(size, board="pcf8574")
    lcd.file.unlink()
    terminal = reach_the_pattern(set_up(lcd))
    tell_the_size(lcd, terminal)
    save(terminal)
    assert f"model = {size}\n" in lcd.file.read_text()
    works(lcd)


def test_a_dark_blank_or_garbled_panel_gets_help(setup):
    lcd = setup("20x4", board="lcm1602", khz=110)
    terminal = set_up(lcd)
    terminal.answer("May lcdd write to it", "what?")
    terminal.answer("Please answer y or n", "Yes")
    terminal.answer("Is it an LCD")
    terminal.answer("Is its light on?", "n")
    terminal.answer("Is it on now?", "y")
    terminal.answer("Its number:", "7")
    terminal.answer("from 1 to 3", "2)")
    terminal.expect("Turn the contrast screw").answer("Its number:", "3")
    terminal.answer("Its number:", "1")
    terminal.answer("How many rows", "four")
    terminal.answer("last number", "20")
    terminal.expect("Answer in digits").answer("How many rows", "16x2")
    terminal.answer("bottom right?", "no")
    terminal.answer("How many rows", " 2004 ")
    confirm_the_corners(lcd, terminal)
    save(terminal)
    assert re.search("oscillator_khz = 100.*board = lcm1602", lcd.file.read_text(), re.DOTALL)
    works(lcd)


def test_the_user_names_the_pin_map_of_an_mcp23008(setup):
    lcd = setup("16x2", board="wide.hk")
    terminal = set_up(lcd)
    terminal.answer("May lcdd write to it")
    terminal.expect("2) wide.hk").answer("Its number:", "2")
    terminal.answer("Is it an LCD")
    tell_the_size(lcd, terminal)
    save(terminal)
    works(lcd)


@pytest.mark.parametrize("keys", ["\x03", "\x04", "n\n"])
def test_leaving_changes_nothing(setup, keys):
    lcd = setup("16x2", board="pcf8574")
    before = lcd.file.read_text()
    terminal = reach_the_pattern(set_up(lcd))
    tell_the_size(lcd, terminal)
    terminal.expect("Write this to").type(keys)
    assert terminal.finish() == 1
    assert "is as it was" in terminal.text
    assert [file.read_text() for file in lcd.folder.glob("lcdd.conf*")] == [before]


def test_nothing_is_written_to_a_chip_without_leave(setup):
    lcd = setup("16x2", board="pcf8574")
    terminal = set_up(lcd)
    terminal.answer("May lcdd write to it", "n")
    terminal.expect("How is the panel connected?").type("\x04")
    assert (terminal.finish(), lcd.hardware["i2c_writes"]) == (1, 0)


def test_it_looks_again_once_the_wires_are_mended(setup):
    lcd = setup("16x2", board="pcf8574", address=0x70)
    terminal = set_up(lcd, "--model", "16x2").expect("check power, SDA and SCL")
    lcd.hardware.set(address=0x26)
    terminal.answer("Its number:", "1")
    reach_the_pattern(terminal).answer("Its number:", "1")
    confirm_the_corners(lcd, terminal)
    save(terminal)
    works(lcd)


def test_a_pi_is_offered_the_usual_wirings(setup):
    lcd = setup("20x4", lines=four_bits(26, 19, 13, 6, 5, 11), labels=PI)
    terminal = set_up(lcd)
    terminal.answer("Its number:", "2")
    terminal.answer("Is it an LCD")
    terminal.expect("3) GPIO26 (37) GPIO19 (35)").answer("Its number:", "3")
    terminal.answer("may lcdd drive them now?")
    tell_the_size(lcd, terminal)
    save(terminal)
    works(lcd)


def test_another_board_is_asked_for_each_line_until_they_work(setup):
    lcd = setup("16x2")
    terminal = set_up(lcd)
    terminal.answer("Its number:", "2")
    terminal.answer("Is it an LCD")
    for pin, line in zip((4, 6, 11, 12, 13, 14), (25, 24, 23, 17, 17, 99)):
        terminal.answer(f"pin {pin}:", f"GPIO{line}")
    terminal.expect("GPIO17 is used twice").type("\n\n\n\nGPIO18\n\n")
    terminal.answer("may lcdd drive them now?")
    terminal.expect("GPIO99").expect("[GPIO25]").type("\n\n\n\n\nGPIO21\n")
    terminal.answer("may lcdd drive them now?")
    terminal.answer("4) It is no use", "4")
    terminal.expect("[GPIO25]").type("\n\n\n\n\nGPIO22\n")
    terminal.answer("may lcdd drive them now?")
    tell_the_size(lcd, terminal)
    save(terminal)
    assert "(22)" not in terminal.text
    works(lcd)


@pytest.mark.parametrize("board", ["pcf8574", "mjkdz", "adafruit-backpack", "adafruit-plate"])
def test_yes_asks_nothing(setup, board):
    lcd = setup("20x4", board=board, address=0x23)
    status, said = yes(lcd, "--model", "20x4")
    assert status == 0
    assert "?" not in said
    assert f"board = {board}\n" in lcd.file.read_text()
    works(lcd)


def test_the_plates_buttons_are_offered_once(setup):
    lcd = setup("16x2", board="adafruit-plate")
    assert yes(lcd)[0] == 0
    assert lcd.file.read_text().count("[keys]\nboard = yes\n") == 1
    status, said = yes(lcd)
    assert status == 0
    assert "left out" not in said
    assert lcd.file.read_text().count("[keys]") == 1


def test_yes_without_a_backpack_drives_no_line(setup):
    lcd = setup("16x2", labels=PI)
    before = lcd.file.read_text()
    status, said = yes(lcd)
    assert status == 1
    assert "No panel was found" in said
    assert lcd.hardware["writes"] == 0
    assert [file.read_text() for file in lcd.folder.glob("lcdd.conf*")] == [before]


def test_a_pcf8574a_is_identified_too(setup):
    lcd = setup("16x2", board="mjkdz", address=0x3f)
    assert yes(lcd)[0] == 0
    works(lcd)


def test_an_oled_gets_its_own_controller(setup):
    lcd = setup("20x4", board="pcf8574", controller="ws0010")
    terminal = set_up(lcd)
    terminal.answer("May lcdd write to it")
    terminal.answer("Is it an LCD", "n")
    tell_the_size(lcd, terminal)
    save(terminal)
    assert "controller = ws0010" in lcd.file.read_text()
    works(lcd)


@pytest.mark.parametrize("light, model", [(0x62, "grove-rgb"), (0x30, "grove-rgb"),
                                          (0x2d, "dfrobot-rgb"), (0x60, "waveshare-rgb"),
                                          (0x6b, "dfrobot-mono")])
def test_a_module_is_known_by_its_light_chip(setup, light, model):
    lcd = setup("16x2", controller="aip31068", light_address=light)
    assert f"model = {model}\n" in lcd.run(LCDD, "--probe", "--identify")[1]
    assert yes(lcd)[0] == 0
    assert f"model = {model}\n" in lcd.file.read_text()
    assert lcd.text().startswith("Hello")
    assert max(lcd.hardware.glow()) == 255
    assert (lcd.hardware["i2c_reads"], lcd.hardware.objection()) == (0, "")


def test_modules_that_look_alike_are_asked_about(setup):
    lcd = setup("16x2", controller="aip31068", light_address=0x6b)
    terminal = set_up(lcd)
    terminal.answer("May lcdd write to it")
    terminal.expect("2) Waveshare LCD1602 I2C").answer("Its number:", "2")
    terminal.answer("Its number:", "1")
    confirm_the_corners(lcd, terminal)
    save(terminal)
    assert "model = waveshare-i2c" in lcd.file.read_text()


def test_an_unknown_st7032_is_asked_for_its_supply_contrast_and_size(setup):
    lcd = setup("8x2", controller="st7032")
    terminal = set_up(lcd)
    terminal.answer("May lcdd write to it")
    terminal.expect("Its number:")
    terminal.type(re.search(r"(\d+)\) Another module, with the controller st7032",
                            terminal.text)[1] + "\n")
    terminal.expect("Which voltage").answer("Its number:", "1")
    terminal.answer("Its number:", "2")
    tell_the_size(lcd, terminal.expect("Trying a contrast of 75"))
    save(terminal)
    assert "supply = 3.3" in lcd.file.read_text()
    assert lcd.hardware["i2c_reads"] == 0
    works(lcd)
    assert "75" in lcd.ctl("contrast")


def test_yes_does_not_guess_a_module_without_a_light_chip(setup):
    lcd = setup("8x2", controller="st7032")
    lcd.file.unlink()
    status, said = yes(lcd, "--model", "8x2")
    assert status == 1
    assert "aqm0802" in said
    assert lcd.hardware["instructions"] == 0
    assert yes(lcd, "--model", "nhd-c0220biz")[0] == 1
    assert yes(lcd, "--model", "aqm0802")[0] == 0
    assert lcd.hardware["i2c_reads"] == 0
    works(lcd)


@pytest.mark.parametrize("model, kept", [("aqm0802", "aqm0802"), ("8x2", "8x2.*st7032")])
def test_yes_keeps_the_model_and_the_supply_of_the_same_panel(setup, model, kept):
    lcd = setup("8x2", controller="st7032", config={"panel": {"model": model, "supply": 5}})
    assert yes(lcd)[0] == 0
    assert re.search(f"model = {kept}.*supply = 5", lcd.file.read_text(), re.DOTALL)


def test_a_panel_that_another_daemon_drives_is_left_to_it(setup):
    lcd = setup("16x2", board="pcf8574").start()
    lcd.do("write", text="mine")
    status, said = yes(lcd)
    assert status == 1
    assert "Another lcdd drives it" in said
    assert lcd.text() == "mine"


@pytest.mark.parametrize("encoding, newline", [("utf-8", "\n"), ("utf-8-sig", "\r\n"),
                                               ("utf-16", "\r\n"), ("cp1252", "\r")])
def test_the_other_settings_are_carried_over(setup, encoding, newline):
    lcd = setup("16x2", board="pcf8574")
    old = ("[ Display ]\ngreeting = Grüß dich\n[GPIO]\nrs = GPIO1\n\n# Why\n[server]\nstate = off\n"
           "[panel]\nROM=a02\n[backlight]\noutput = port:2\n")
    old = old.replace("\n", newline).encode(encoding)
    lcd.file.write_bytes(old)
    status, said = yes(lcd)
    assert status == 0
    assert "[backlight] is left out" in said
    assert '"ROM=a02" of [panel]' in said
    assert lcd.file.read_bytes().endswith(b"\n\n# Why\n[server]\nstate = off\n")
    assert (lcd.folder / "lcdd.conf.old").read_bytes() == old
    lcd.start().comes_to_show("Gr\xf5\xe2 dich")


def test_no_earlier_config_is_lost(setup):
    lcd = setup("16x2", board="pcf8574")
    shipped = (REPO / "conf/lcdd.conf").read_text()
    real = lcd.folder / "real.conf"
    real.write_text(shipped)
    real.chmod(0o640)
    lcd.file.unlink()
    lcd.file.symlink_to(real)
    assert [yes(lcd, "--model", size)[0] for size in ("20x4", "16x2", "16x2")] == [0, 0, 0]
    new, first, second = sorted(lcd.folder.glob("real.conf*"))
    assert first.read_text() == shipped
    assert "20x4" in second.read_text()
    assert "#lcdproc = yes" in new.read_text()
    assert "YOUR-" not in new.read_text()
    assert lcd.file.is_symlink()
    assert new.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize("name, cause", [("dev", "no ordinary file"), ("fifo", "no ordinary file"),
                                         ("none/lcdd.conf", "No such file")])
def test_a_file_that_cannot_be_written_is_refused_first(setup, name, cause):
    lcd = setup("16x2", board="pcf8574")
    os.mkfifo(lcd.folder / "fifo")
    lcd.file = lcd.folder / name
    status, said = yes(lcd)
    assert status == 1
    assert cause in said
    assert lcd.hardware["i2c_clocks"] == 0


def test_options_that_do_not_go_together(setup):
    lcd = setup()
    assert [lcd.run(LCDD, *words)[0] for words in (["--yes"], ["--setup", "--simulate"])] == [2, 2]


def pi_with_i2c_off(setup, raspberry_pi_os=True, **hardware):
    lcd = setup("16x2", labels=PI, **hardware)
    machine, bus = Machine(lcd), lcd.folder / "dev/i2c-1"
    bus.unlink()
    if raspberry_pi_os:
        machine.add_command("dtparam", f": >{bus}")
        machine.add_command("raspi-config", "echo 1")
    return lcd, machine


def test_i2c_is_switched_on_without_a_reboot(setup):
    lcd, machine = pi_with_i2c_off(setup, board="pcf8574")
    terminal = machine.set_up().expect("Switch it on?")
    assert machine.commands() == []
    terminal.type("\n")
    tell_the_size(lcd, reach_the_pattern(terminal))
    terminal.answer("Write this to /etc/lcdd/lcdd.conf?")
    terminal.answer("Add alice to the group lcd")
    assert terminal.finish() == 0, terminal.text
    assert machine.commands() == [
        "dtparam i2c_arm=on", "modprobe i2c-dev", "raspi-config nonint get_i2c",
        "raspi-config nonint do_i2c 0", "usermod --append --groups lcd alice"]
    lcd.file = machine.config
    works(lcd)


def test_i2c_that_is_on_only_until_a_reboot_is_kept_on(setup):
    lcd, machine = pi_with_i2c_off(setup, board="pcf8574")
    (lcd.folder / "dev/i2c-1").touch()
    assert machine.set_up("--yes").finish() == 0
    assert "raspi-config nonint do_i2c 0" in machine.commands()


def test_yes_without_a_backpack_changes_nothing_that_lasts(setup):
    _, machine = pi_with_i2c_off(setup)
    assert machine.set_up("--yes").finish() == 1
    assert machine.commands() == ["dtparam i2c_arm=on", "modprobe i2c-dev"]
    assert not machine.config.exists()


def test_without_dtparam_the_boot_config_is_edited_once(setup):
    _, machine = pi_with_i2c_off(setup, raspberry_pi_os=False, board="pcf8574")
    boot = machine.root / "boot/firmware/config.txt"
    boot.write_text("[cm5]\ndtparam=i2c_arm=on")
    for _ in range(2):
        terminal = machine.set_up()
        terminal.answer("Add dtparam=i2c_arm=on to /boot/firmware/config.txt?")
        assert terminal.expect("sudo reboot").finish() == 1
    assert boot.read_text() == "[cm5]\ndtparam=i2c_arm=on\n[all]\ndtparam=i2c_arm=on\n"


def test_with_config_the_system_is_left_alone(setup):
    lcd, machine = pi_with_i2c_off(setup, board="pcf8574")
    assert machine.set_up("--yes", "--config", lcd.file).expect("I2C is off").finish() == 1
    (lcd.folder / "dev/i2c-1").touch()
    assert machine.set_up("--yes", "--config", lcd.file).finish() == 0
    assert machine.commands() == []
    assert not machine.config.exists()


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a link away")
def test_another_users_link_is_not_followed(setup):
    lcd = setup("16x2", board="pcf8574")
    lcd.file.unlink()
    lcd.file.symlink_to("victim")
    os.lchown(lcd.file, 4321, 4321)
    status, said = yes(lcd, "--model", "16x2")
    assert status == 1
    assert "link of another user" in said
    assert not (lcd.folder / "victim").exists()
