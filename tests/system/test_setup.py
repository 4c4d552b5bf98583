"""lcdd --setup, answered by someone who looks at the panel."""
import os
import re

import pytest
from hardware import PI, REPO, four_bits
from programs import LCDD
from terminal import (confirm_the_corners, reach_the_pattern, save, set_up, tell_the_size, works,
                      yes)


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
    lcd = setup("16x2", board="pcf8574", config={"panel": {"model": "20x4"}})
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


@pytest.mark.parametrize("labels, choice, numbers, written", [
    (PI, 1, (26, 19, 13, 6, 5, 11), "GPIO26"),
    (PI, 2, (37, 35, 33, 31, 29, 23), "pin37"),
    (PI, 3, (25, 24, 23, 22, 21, 14), "wpi25"),
    (("main", "other"), 1, (26, 19, 13, 6, 5, 11), "main:26"),
    (("twin", "twin"), 1, (26, 19, 13, 6, 5, 11), "gpiochip0:26"),
])
def test_what_a_bare_number_means_is_asked_once(setup, labels, choice, numbers, written):
    lcd = setup("16x2", lines=four_bits(26, 19, 13, 6, 5, 11), labels=labels)
    terminal = set_up(lcd)
    terminal.answer("Its number:", "2")
    terminal.answer("Is it an LCD")
    if labels == PI:
        terminal.answer("Its number:", "5")
    terminal.answer("pin 4:", str(numbers[0]))
    terminal.expect("What does a bare number mean?").answer("Its number:", str(choice))
    for pin, number in zip((6, 11, 12, 13, 14), numbers[1:]):
        terminal.answer(f"pin {pin}:", str(number))
    terminal.answer("may lcdd drive them now?")
    tell_the_size(lcd, terminal)
    save(terminal)
    assert f"rs = {written}\n" in lcd.file.read_text()
    works(lcd)


def test_a_blank_panel_leads_to_a_further_step_each_time(setup):
    lcd = setup("16x2", board="pcf8574")
    terminal = reach_the_pattern(set_up(lcd))
    for step in ("contrast screw", "need 5 V", "more slowly", "solder joint", "Which backpack"):
        terminal.answer("Its number:", "2")
        terminal.expect(step)
    terminal.answer("Its number:", "1")
    terminal.answer("Its number:", "2")
    assert terminal.expect("nothing more to try").finish() == 1


@pytest.mark.parametrize("hardware, answers", [
    ({"board": "pcf8574"}, "y y n n 2 2 3 1 1 8 n n 16x2 y y"),
    ({"controller": "st7032"}, "y 3 1 2 1 y y"),
    ({"labels": PI}, "2 y 5 25 1 25 24 23 17 18 22 y 2 2 1 16x2 y y"),
])
def test_every_question_leaves_room_for_its_answer_in_80_columns(setup, hardware, answers):
    lcd = setup("16x2", **hardware)
    status, out, err = lcd.run(LCDD, "--setup", "--config", "new.conf", cwd=lcd.folder,
                               stdin=answers.replace(" ", "\n").encode() + b"\n")
    assert status == 0
    assert [line for line in (out + err).splitlines() if len(line) > 76] == []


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
    for pin, line in zip((4, 6, 11, 12, 13), (25, 24, 23, 17, 17)):
        terminal.answer(f"pin {pin}:", f"GPIO{line}")
    terminal.expect("GPIO17 is used twice").answer("pin 13:", "GPIO18")
    terminal.answer("pin 14:", "GPIO99")
    terminal.expect("no line GPIO99").answer("pin 14:", "GND")
    terminal.expect("ground pin").answer("pin 14:", "GPIO21")
    terminal.answer("may lcdd drive them now?")
    terminal.expect("4) It is no use").answer("Its number:", "4")
    for line in (25, 24, 23, 17, 18):
        terminal.answer(f"[GPIO{line}]")
    terminal.answer("[GPIO21]", "GPIO22")
    terminal.answer("may lcdd drive them now?")
    tell_the_size(lcd, terminal)
    save(terminal)
    assert "(22)" not in terminal.text
    works(lcd)


@pytest.mark.parametrize("board", ["pcf8574", "mjkdz", "adafruit-backpack", "adafruit-plate"])
def test_yes_asks_nothing(setup, board):
    lcd = setup("20x4", board=board, address=0x23)
    lcd.file.unlink()
    status, said = yes(lcd, "--model", "20x4")
    assert status == 0
    assert "?" not in said
    assert f"board = {board}\n" in lcd.file.read_text()
    works(lcd)


def test_the_plates_buttons_are_offered_once(setup):
    lcd = setup("16x2", board="adafruit-plate")
    lcd.file.unlink()
    assert yes(lcd)[0] == 0
    assert lcd.file.read_text().count("[keys]\nboard = yes\n") == 1
    status, said = yes(lcd)
    assert status == 0
    assert "says that already" in said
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
    lcd.file.unlink()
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
    lcd.file.unlink()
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
    assert "\n#rs = YOUR-RS\n" in new.read_text()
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


@pytest.mark.parametrize("words, status, said", [
    ("--yes", 2, "goes with --setup"),
    ("--setup --simulate", 2, "real panel"),
    ("--check --setup --yes", 2, "no other action"),
    ("--setup --yes --probe", 2, "no other action"),
    ("--help --setup --yes", 0, "Usage"),
    ("--setup --yes --help", 0, "Usage"),
    ("setup", 2, "run sudo lcdd --setup"),
    ("check", 2, "run lcdd --check"),
    ("", 78, "run sudo lcdd --setup"),
])
def test_other_words_write_nothing(setup, words, status, said):
    lcd = setup("16x2", board="pcf8574")
    lcd.file.unlink()
    got, out, err = lcd.run(LCDD, *words.split(), "--config", lcd.file)
    assert (got, lcd.file.exists()) == (status, False)
    assert said in out + err


def test_a_module_that_is_configured_as_a_backpack_leads_here(setup):
    lcd = setup("16x2", controller="aip31068", light_address=0x62)
    lcd.file.write_text("[panel]\nmodel = 16x2\n[i2c]\naddress = 0x27\n")
    assert re.search("at 0x3e.*module .Grove.*sudo lcdd --setup", lcd.start().refusal("sync")[1])
    lcd.stop()
    assert yes(lcd)[0] == 0
    works(lcd)


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a link away")
@pytest.mark.parametrize("target, path", [("theirs/victim", "link"), ("theirs", "link/victim")])
def test_another_users_link_is_not_followed(setup, target, path):
    lcd = setup("16x2", board="pcf8574")
    (lcd.folder / "theirs").mkdir()
    (lcd.folder / "link").symlink_to(target)
    for name in ("theirs", "link"):
        os.lchown(lcd.folder / name, 4321, 4321)
    lcd.file = lcd.folder / path
    status, said = yes(lcd, "--model", "16x2")
    assert status == 1
    assert "link of another user" in said
    assert not (lcd.folder / "theirs/victim").exists()
