"""lcdctl monitor --check."""
import re

import pytest
from programs import LCDCTL


def check(lcd, config):
    (lcd.folder / "m.conf").write_bytes(config)
    return lcd.run(LCDCTL, "monitor", "--check", "--config", lcd.folder / "m.conf", faked=False)


def test_check_prints_the_screens_with_or_without_a_daemon(setup):
    config = "[Value v]\r\ncommand = printf '\\033[1m50'\r\n[screen a]\r\nRow1: {v|bar}{v}°\r\n"
    lcd = setup("8x1")
    status, out, err = check(lcd, config.encode("utf-16"))
    assert (status, err) == (0, "")
    assert "│████████▋        50°│" in out
    assert check(lcd.start(), config.encode("cp1252")) == (
        0, "[screen a]\n┌────────┐\n│██▋  50°│\n└────────┘\n", "")


def test_a_row_in_an_old_code_page_is_warned_of(setup):
    status, _, err = check(setup(), "[screen a]\nrow1 = Привет\n".encode("cp1251"))
    assert status == 0
    assert "m.conf:2: warning: row1: the text is not UTF-8" in err


def test_check_names_every_mistake(setup):
    lcd = setup()
    status, out, err = check(lcd, b"[screen a]\nrow1 = {memroy} {cpi}\n[value v]\nfiel = x\n")
    assert (status, out) == (78, "")
    assert re.findall(r"m.conf:(\d).*?(\w+)$", err, re.MULTILINE) == [
        ("2", "memory"), ("2", "cpu"), ("3", "command"), ("4", "file")]
    assert lcd.run(LCDCTL, "monitor", "--config", lcd.folder / "m.conf")[0] == 78
    assert lcd.run(LCDCTL, "monitor", "--config", lcd.folder / "missing")[0] == 78


@pytest.mark.parametrize("length, status", [(39, 0), (40, 78)])
def test_a_section_name_that_is_too_long_is_called_that(lcd, length, status):
    (lcd.folder / "m").write_text(f"[screen {'a' * length}]\nrow1 = x\n")
    got, _, err = lcd.run(LCDCTL, "monitor", "--check", "--config", lcd.folder / "m")
    assert got == status
    assert err.count("\n") == err.count(":1: this name is too long") == bool(got)


@pytest.mark.parametrize("keys, row, printed", [
    ("command = echo 1234567890", "{a}{>}{a}", "│1234567890 1234567890  (scrolls)"),
    ("command = echo 1234567890", "{a}{a|bar}{a}", "│1234567890 1234567890  (scrolls)"),
    ("command = echo 1234567890", "Kilometres{>}{a}", "│Kilometres1234567890│"),
    ("command = echo 0", "Fan{>}{a}{>}{a} {a|bar}", "│Fan 0 0 "),
    ("command = echo 1234567890123\nscale = 8", "{a}", "│9876543120984 "),
    ("command = echo [1]\njson = .[0]", "{a}", "a path like sensors.0.watts"),
    ("command = echo 1", "{a|bar|3}", "one format"),
])
def test_rows_at_their_limits(lcd, keys, row, printed):
    (lcd.folder / "m").write_text(f"[value a]\n{keys}\n[screen s]\nrow1 = {row}\n")
    _, out, err = lcd.run(LCDCTL, "monitor", "--check", "--config", lcd.folder / "m", faked=False)
    assert printed in out + err
