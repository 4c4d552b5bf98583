"""lcdd --setup on a config that is there: it changes what differs, and nothing else."""
import os
import random

import pytest
from hardware import BOARDS, four_bits
from programs import HAS_GPIO, LCDD
from terminal import reach_the_pattern, save, set_up, tell_the_size, works, yes

SEED = int(os.environ.get("LCDD_SEED", 1))
OTHER_KEYS = [
    ("panel", "rom", "a02"), ("panel", "oscillator_khz", "100"), ("panel", "repair", "off"),
    ("panel", "slots", "6"), ("panel", "bus", "i2c"), ("panel", "supply", "5"),
    ("i2c", "clock_khz", "100"), ("display", "greeting", "21°C ;-)"), ("display", "rotate", "9s"),
    ("server", "mode", "0600"), ("backlight", "brightness", "40 %"), ("keys", "board", "no"),
    ("contrast", "level", "40"),
]
LINES = [("gpio", "chip", "gpiochip0"), ("keys", "up", "5")]


def some_backpack(chance):
    """Its size, its hardware, and keys that describe it."""
    board = chance.choice(list(BOARDS))
    expander, address, bits, _ = BOARDS[board]
    size = chance.choice(["16x2", "20x4", "16x1", "40x4"])
    model = chance.choice({"20x4": ["2004", "st7066u-2004"], "16x2": ["2x16"]}.get(size, [size]))
    keys = [("panel", "model", model), ("i2c", "board", board)]
    if chance.random() < 0.5:
        address = chance.choice([0x21, 0x26] + [0x3a, 0x3d, 0x3f] * (expander == "pcf8574"))
        keys += [("i2c", "address", f"{address:#x}")]
    if chance.random() < 0.3:
        bits = bits | {"d4": bits["d7"], "d7": bits["d4"]}
        keys += [("i2c", "data", " ".join(str(bits[f"d{bit}"]) for bit in range(4, 8)))]
    if size == "40x4":
        spare = chance.choice([name for name in ("rw", "red") if name in bits])
        bits = {("e2" if name == spare else name): bit for name, bit in bits.items()}
        keys += [("i2c", "e2", bits["e2"])]
    if chance.random() < 0.3:
        keys += [("backlight", "active_low", chance.choice(["yes", "no"]))]
    return size, {"board": board, "port": bits, "address": address}, keys


def some_module(chance):
    size, controller, light, model = chance.choice([
        ("16x2", "aip31068", 0x62, "grove-rgb"), ("16x2", "aip31068", 0x60, "dfrobot-mono"),
        ("16x2", "aip31068", 0x6b, "waveshare-i2c"), ("16x2", "aip31068", 0, "grove-lcd"),
        ("16x2", "aip31068", 0x62, "16x2"), ("8x2", "st7032", 0, "aqm0802"),
        ("8x2", "st7032", 0, "8x2")])
    keys = [("panel", "model", model)] + [("panel", "controller", controller)] * (model == size)
    return size, {"controller": controller, "light_address": light}, keys


def as_typed(chance, keys):
    chance.shuffle(keys)
    lines, last = [], None
    for section, key, value in keys:
        if section != last:
            lines += [chance.choice(["[{}]", "\u00a0[{}]", "[ {} ] ; it"]).format(section)]
        form = chance.choice(["{} = {}", "  {}={}", '{}: "{}"', "{} = {}\t# why"])
        lines += [form.format(chance.choice([key, key.upper()]), value)]
        lines += chance.choice([[], [], [""], ["#address = 0x22"]])
        last = section
    text = chance.choice(["\n", "\r\n", "\r"]).join(lines + chance.choice([[], [""]]))
    return text.encode(chance.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))


@pytest.mark.parametrize("seed", range(SEED, SEED + 40))
def test_yes_changes_no_byte_for_the_same_panel(setup, seed):
    chance = random.Random(seed)
    size, hardware, keys = chance.choice([some_backpack, some_backpack, some_module])(chance)
    keys += chance.sample(OTHER_KEYS, chance.randrange(8)) + LINES * chance.randrange(1 + HAS_GPIO)
    keys += chance.choice([[], [("i2c", "bus", "1")], [("i2c", "bus", "/dev/i2c-1")]])
    lcd = setup(size, **hardware)
    lcd.file.write_bytes(old := as_typed(chance, keys))
    assert lcd.run(LCDD, "--check", "--config", lcd.file)[0] == 0
    status, said = yes(lcd)
    assert status == 0, said
    assert [file.read_bytes() for file in lcd.folder.glob("lcdd.conf*")] == [old]


@pytest.mark.parametrize("encoding, newline", [("utf-8", "\n"), ("utf-8-sig", "\r\n"),
                                               ("utf-16", "\r\n"), ("cp1252", "\r")])
@pytest.mark.parametrize("old, new", [
    ("Address:\t27\u00a0; see i2cdetect\n", "Address:\t0x23\u00a0; see i2cdetect\n"),
    ("clock_khz = 100\n\n", "clock_khz = 100\naddress = 0x23\n\n"),
])
def test_a_moved_backpack_gets_only_its_address(setup, encoding, newline, old, new):
    lcd = setup("20x4", board="lcm1602", address=0x23)
    text = "[display]\ngreeting = Grüß\n[i2c]\nboard = lcm1602\n{}# Hall\n[panel]\nmodel=2004\n"
    old, new = (text.format(part).replace("\n", newline) for part in (old, new))
    lcd.file.write_bytes(old.encode(encoding))
    assert yes(lcd)[0] == 0
    assert lcd.file.read_bytes().decode(encoding.replace("16", "8-sig")) == new
    assert (lcd.folder / "lcdd.conf.old").read_bytes() == old.encode(encoding)


@pytest.mark.parametrize("old, new", [
    ("[panel]\nbus = gpio\nmodel = 16x2\n[gpio]\nchip = 0\nrs = 1\ne = 2\ndata = 3 4 5 6",
     "[panel]\n#bus = gpio\nmodel = 16x2\n[gpio]\nchip = 0\n#rs = 1\n#e = 2\n#data = 3 4 5 6\n\n"
     "[i2c]\nbus = 1\naddress = 0x27\nboard = pcf8574\n"),
    ("[i2c]\nboard = mjkdz\nd4 = 3\nd7 = 0\n[panel]\nmodel = 16x2\n",
     "[i2c]\nboard = pcf8574\n#d4 = 3\n#d7 = 0\naddress = 0x27\n[panel]\nmodel = 16x2\n"),
    ("[panel]\nmodel = grove-rgb\n[backlight]\nchip = none\n",
     "[panel]\nmodel = 16x2\n[backlight]\nchip = none\n\n[i2c]\naddress = 0x27\nboard = pcf8574\n"),
    ("[i2c]\nbus = 1\n[backlight]\noutput = port:2\non = no\n[dimmer]\nbrightness = 1\n"
     "[panel]\nrom = a02\n",
     "[i2c]\nbus = 1\n[backlight]\n#output = port:2\non = no\n#[dimmer]\n#brightness = 1\n"
     "[panel]\nrom = a02\nmodel = 16x2\n"),
])
def test_what_no_longer_fits_becomes_a_comment(setup, old, new):
    lcd = setup("16x2", board="pcf8574")
    lcd.file.write_text(old)
    status, said = yes(lcd)
    assert (status, lcd.file.read_text()) == (0, new)
    assert ("becomes a comment" in said) == ("#" in new)
    works(lcd)


def test_the_questions_keep_a_panels_name(setup):
    lcd = setup("20x4", board="pcf8574", config={"panel": {"model": "st7066u-2004"}})
    old = lcd.file.read_text()
    terminal = set_up(lcd)
    terminal.answer("May lcdd write to it")
    terminal.answer("Is its light on?")
    tell_the_size(lcd, terminal)
    save(terminal)
    assert lcd.file.read_text() == old


def test_the_questions_keep_gpio_lines_as_they_are_written(setup):
    lcd = setup("16x2", lines=four_bits(1, 2, 3, 4, 5, 6))
    old = "[gpio]\nchip=0\nrs=1\ne=2\nd4=3\nd5=4\nd6=5\nd7=6\n[panel]\nmodel=1602"
    lcd.file.write_text(old)
    terminal = set_up(lcd)
    terminal.answer("Its number:", "2")
    terminal.answer("Is it an LCD")
    for line in range(1, 7):
        terminal.answer(f"[{line}]")
    terminal.answer("may lcdd drive them now?")
    tell_the_size(lcd, terminal)
    save(terminal)
    assert lcd.file.read_text() == old


def test_a_new_size_drops_what_was_for_the_old(setup):
    lcd = setup("16x2", board="pcf8574",
                config={"panel": {"model": "20x4", "row_addresses": "0 64 20 84"}})
    old = lcd.file.read_text()
    terminal = reach_the_pattern(set_up(lcd))
    tell_the_size(lcd, terminal)
    save(terminal)
    assert lcd.file.read_text() == old.replace("20x4", "16x2").replace("row_", "#row_")
