"""Pipes, character sets, and what lcdctl says of text that cannot be shown."""
import subprocess

import pytest
from programs import LCDCTL, TIMEOUT, eventually

PIPES = [
    (b"10%\r20%\r100%\n", "100%"),
    (b"12345\rab\r\nnext\r\n", "ab345\nnext"),
    (b"\b\bwait |\b/\b-\n", "wait -"),
    ("añe\u0301z\b\b\bN\n".encode(), "aN@z"),
    (b"unpacking\r\x1b[Kdone\n", "done"),
    (b"unpacking\x1b[2K\x1b[1Gok\n", "ok"),
    (b"abcdef\b\b\b\x1b[1K\n", "    ef"),
    (b"abc\x1b[2Kd\x1b[3Dx\x1b[3Cy\n", " x d y"),
    (b"\x1b[1;32mgood\x1b[0m\r\x1b[?25l\x1b]0;title\x07\x1b(Bf\n", "food"),
    (b"a\tb\x1b]never ends\nc\n", "a b\nc"),
    (b"".join(b"\r%d kB" % n for n in range(20000)) + b"\n", "19999 kB"),
]


def frame(lcd):
    return [line.rstrip() for line in lcd.call("frame.get")["lines"]]


def follow(lcd, *options, **more):
    return lcd.spawn(LCDCTL, "write", "--follow", *options, stdin=subprocess.PIPE,
                     stderr=subprocess.PIPE, bufsize=0, **more)


@pytest.mark.parametrize("options", [[], ["--follow"]])
def test_a_pipe_is_read_as_by_a_terminal(lcd, options):
    for data, shown in PIPES:
        lcd.ctl("write", *options, stdin=data)
        assert lcd.text() == shown, data[:60]


def test_returns_alone_end_rows_of_a_whole_input(lcd):
    lcd.ctl("write", stdin=b"one\rtwo\rthree")
    assert lcd.text() == "one\ntwo\nthree"


def test_follow_shows_a_line_as_it_comes_however_it_is_split(lcd):
    follower = follow(lcd)
    for data, shown in [(b"c", "c"), (b"opy 9\x1b", "copy 9"), (b"[1D10\x1b[", "copy 10"),
                        (b"0m \xc2", "copy 10"), (b"\xb0\nsync", "copy 10 \xdf\nsync"),
                        (b"\rS\x1b[", "copy 10 \xdf\nSync"), (b"K", "copy 10 \xdf\nS"),
                        (b"\n3\n4\n5", "S\n3\n4\n5"), (b"\r\x1b[K", "S\n3\n4")]:
        follower.stdin.write(data)
        lcd.comes_to_show(shown)
    assert follower.communicate(timeout=TIMEOUT)[1] == b""


def test_follow_shows_the_progress_of_dd(lcd):
    dd = lcd.spawn("dd", "of=/dev/null", "bs=1", "status=progress", faked=False, bufsize=0,
                   stdin=subprocess.PIPE, stderr=subprocess.PIPE, env={"LC_ALL": "C"})
    lcd.spawn(LCDCTL, "write", "--follow", "--overflow", "clip", stdin=dd.stderr)
    eventually(lambda: dd.stdin.write(b"x") and "bytes" in lcd.text())
    assert "\n" not in lcd.text()


def test_results_name_what_has_no_form(lcd):
    assert lcd.do("write", text="Ready? é 10⁴") == {}
    assert lcd.do("write", text=["a漢b字", "漢👨‍💻"]) == {"unshown": "漢字👨‍💻"}
    assert lcd.text() == "a?b?\n??"
    assert lcd.do("write", row=1, col=9, text="x") == {}
    assert lcd.do("widget.set", widget="w", type="clock", format="%H時") == {"unshown": "時"}
    widgets = [{"widget": name, "type": "text", "text": name + "한"} for name in "ab"]
    assert lcd.do("screen.set", widgets=widgets) == {"unshown": "한"}
    lcd.ctl("glyph", "👨‍💻", "31")
    assert lcd.do("write", text="👨‍💻") == {}


def test_a_menu_names_what_has_no_form(setup):
    lcd = setup(config={"keys": {"inject": "yes"}}).start()
    items = [{"item": "a", "label": "一", "type": "choice", "choices": ["x", "二"]},
             {"item": "b", "type": "text", "value": "三"}]
    assert lcd.call("menu.set", menu="m", title="四", items=items) == {"unshown": "一二三四"}
    assert lcd.call("menu.set", menu="m", items=[{"item": "c", "type": "toggle"}]) == {}


def test_lcdctl_warns_once_of_what_has_no_form(lcd):
    follower = follow(lcd, "--row", "1")
    for line, shown in [("a漢", "a?"), ("b漢", "b?"), ("c字", "c?")]:
        follower.stdin.write(f"{line}\n".encode())
        lcd.comes_to_show(shown)
    err = follower.communicate(timeout=TIMEOUT)[1].decode()
    assert follower.returncode == 0
    assert err.count("\n") == 1
    assert '"漢"' in err
    assert "lcdctl glyph" in err


def test_the_daemon_warns_of_bytes_that_are_not_utf8(lcd):
    plain, stray = lcd.client.ask(b'[{"method":"write","params":{"text":"a"}},'
                                  b'{"method":"write","params":{"text":"21\xb0C"}}]')
    assert plain["result"] == {}
    assert "Windows-1252" in stray["result"]["warnings"][0]
    assert lcd.do("write", text="21°C") == {}


def write_in(lcd, locale, data, way):
    arguments = {"argument": [data.decode(errors="surrogateescape")], "follow": ["--follow"]}
    status, _, err = lcd.run(LCDCTL, "write", *arguments.get(way, []), stdin=data,
                             env={"LC_ALL": locale})
    assert status == 0
    return frame(lcd)[0], err


@pytest.mark.parametrize("way", ["argument", "input", "follow"])
def test_other_character_sets(lcd, way):
    for text, encoding, locale in [("Привет", "koi8-r", "ru_RU.KOI8-R"),
                                   ("Её дом", "cp1251", "ru_RU.CP1251"),
                                   ("ｱ1月", "shift_jis", "ja_JP.SJIS"),
                                   ("5 €", "iso8859-15", "de_DE.ISO-8859-15@euro"),
                                   ("Привет", "utf-8", "ru_RU.KOI8-R")]:
        assert write_in(lcd, locale, text.encode(encoding), way) == (text, "")
    for locale in "C", "C.UTF-8":
        shown, err = write_in(lcd, locale, b"5\x80 caf\xe9", way)
        assert shown == "5€ café"
        assert err.count("Windows-1252") == 1


def test_a_column_counts_the_cells_of_spellings(lcd):
    lcd.do("write", text="1⅓ 10⁴Pa xxx")
    lcd.do("write", row=1, col=16, text="Y")
    assert lcd.text() == "1 1/3 10^4 Pa xYx"
