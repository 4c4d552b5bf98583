"""lcdctl menu, ask and key, and the monitor's actions."""
import select
import signal
import subprocess

import pytest
from monitor import Monitor, recipe
from programs import LCDCTL, TIMEOUT, eventually


@pytest.fixture
def lcd(setup):
    running = setup(config={"keys": {"inject": "yes"}}).start()
    running.do("write", text="home")
    return running


def comes_to_hold(lcd, text):
    eventually(lambda: text in lcd.text() or lcd.text())


def answer(lcd, arguments, shown, keys, stdin=b""):
    child = lcd.spawn(LCDCTL, *arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                      faked=False)
    child.stdin.write(stdin)
    child.stdin.close()
    comes_to_hold(lcd, shown)
    if keys:
        lcd.ctl("key", *keys.split())
    status = child.wait(TIMEOUT)
    lcd.comes_to_show("home")
    return status, child.stdout.read()


@pytest.mark.parametrize("arguments, keys, status, printed", [
    (["menu", "--title", "Radio", "Jazz", " $x \\n ü "], "down enter", 0, " $x \\n ü \n"),
    (["menu", "Radio", "Radio"], "back", 5, ""),
    (["menu", "Radio", "--timeout", "1s"], "", 5, ""),
    (["ask", "Radio?"], "enter", 0, ""),
    (["ask", "Radio?"], "down enter", 5, ""),
    (["ask", "Radio?"], "left", 5, ""),
    (["ask", "Radio?", "--value", "no"], "enter", 5, ""),
    (["--value=No", "ask", "Radio?"], "left enter", 0, ""),
    (["menu", "--value", "1.50", "Radio", "1.5", "1.50"], "enter", 0, "1.50\n"),
    (["menu", "--value", "gone", "Radio", "TV"], "enter", 0, "Radio\n"),
    (["ask", "Radio", "--follow", "--min", "0", "--max", "2"], "up up up enter", 0, "1\n2\n"),
    (["ask", "Radio", "--follow", "--min", "0", "--max", "2"], "up back", 5, "1\n0\n"),
    (["ask", "Radio", "--follow", "--min", "0", "--max", "2"], "enter", 0, "0\n"),
    (["--json", "ask", "Radio?"], "enter", 0,
     '{"menu":"lcdctl","item":"0","value":null,"path":[]}\n'),
    (["ask", "Radio", "--min", "-1", "--max", "9"], "up enter", 0, "0\n"),
    (["ask", "Radio", "--min", "0", "--max", "1", "--value", "0,1", "--increment", "0.1"],
     "cw cw enter", 0, "0.3\n"),
    (["ask", "Radio", "--min", "0", "--max", "9"], "up back", 5, ""),
])
def test_answers(lcd, arguments, keys, status, printed):
    assert answer(lcd, arguments, "Radio", keys) == (status, printed.encode())


@pytest.mark.parametrize("stdin, printed", [
    (b"\xef\xbb\xbffirst\r\n\r\ncaf\xe9\r\n", b"caf\xe9\n"),
    ("first\r\ncafé".encode("utf-16"), "café\n".encode()),
    (b"first\n" + b"\x01" * 70000 + b"\n", b"\x01" * 70000 + b"\n"),
], ids=["windows", "utf-16", "long"])
def test_a_line_of_input_is_printed_as_it_was_given(lcd, stdin, printed):
    with open(lcd.folder / "in", "wb+") as given, open(lcd.folder / "out", "wb") as out:
        given.write(stdin)
        given.seek(0)
        child = lcd.spawn(LCDCTL, "menu", stdin=given, stdout=out, faked=False)
    comes_to_hold(lcd, "first")
    lcd.ctl("key", "down", "enter")
    assert (child.wait(TIMEOUT), (lcd.folder / "out").read_bytes()) == (0, printed)


def test_items_that_end_with_nul(lcd):
    assert answer(lcd, ["menu", "--null"], ">a", "down enter", b"a\0b\0\0") == (0, b"b\n")
    assert answer(lcd, ["menu", "--null"], ">a", "down enter", b"a\0b\nc") == (0, b"b\nc\n")


@pytest.mark.parametrize("items", [r"one\0two", r"a\0b\0"], ids=["words", "like-utf-16"])
def test_items_are_not_merged_in_silence(lcd, items):
    status, _, err = lcd.run("sh", "-c", f"printf '{items}' | lcdctl menu --timeout 0.5")
    assert status == 5
    assert "--null" in err


def test_the_timeout_counts_while_the_input_is_read(lcd):
    child = lcd.spawn(LCDCTL, "menu", "--timeout", "100ms", stdin=subprocess.PIPE, faked=False)
    assert child.wait(TIMEOUT) == 5


def test_a_list_that_takes_several_messages(lcd):
    lines = [f"{n} {'x' * 900}\n".encode() for n in range(150)]
    assert answer(lcd, ["menu"], "0 x", "down " * 149 + "enter", b"".join(lines)) == (0, lines[-1])


@pytest.mark.parametrize("arguments, status, words", [
    (["menu"], 2, "no items"), (["ask"], 2, "too few"), (["ask", "x", "--min", "1"], 2, "--max"),
    (["menu", "--timeout", "soon", "x"], 2, "500ms"), (["key", "up", "ok"], 2, "enter"),
    (["ask", "x", "--min", "2", "--max", "1"], 1, "min"),
    (["ask", "x", "--value", "5"], 2, "yes or no"), (["ask", "x", "--follow"], 2, "--min"),
    (["ask", "x", "--min", "0", "--max", "1", "--value", "no"], 2, "a number"),
    (["widget", "w", "bar", "--value", "no"], 2, "a number"),
    (["key", "--take", "ok"], 1, "enter"), (["key", "--take", ""], 2, "cw,ccw"),
    (["key", "--take", "f1", "f2"], 2, "no keys to press"), (["key", "--hold", "1s"], 2, "--take"),
])
def test_wrong_usage(lcd, arguments, status, words):
    got, out, err = lcd.run(LCDCTL, *arguments)
    assert (got, out, lcd.text()) == (status, "", "home")
    assert words in err


def test_keys_are_printed_as_they_come_and_after_a_restart(lcd):
    file = lcd.folder / "keys"
    with open(file, "w") as out:
        lcd.spawn(LCDCTL, "key", stdout=out, faked=False)
    for key in ("f1", "f2"):
        eventually(lambda: lcd.ctl("key", key) == "" and file.read_text().endswith(key + "\n"))
        lcd.stop()
        lcd.start()


def test_pressing_needs_inject(setup):
    status, _, err = setup().start().run(LCDCTL, "key", "up")
    assert status == 1
    assert "inject" in err


def open_main_menu(lcd, entry):
    lcd.comes_to_show("ready")
    lcd.ctl("key", "enter")
    comes_to_hold(lcd, entry)


READY = "[screen a]\npriority = high\nrow1 = ready\n"


def test_an_action_shows_how_it_ended_and_outlasts_a_reload(lcd):
    config = READY + """
        [action backup]
        label = Back up
        command = until [ -e @go ]; do sleep 0.02; done; echo 3 files # ; comment
        [action broken]
        command = echo no disk >&2; exit 4"""
    with Monitor(lcd, config) as monitor:
        open_main_menu(lcd, "Back up")
        lcd.ctl("key", "enter")
        lcd.comes_to_show("Back up\nRunning")
        monitor.reload(config)
        eventually(lambda: "is reloaded" in monitor.log())
        monitor.put(go="")
        lcd.comes_to_show("Back up\nDone: 3 files")
        lcd.ctl("key", "back")
        comes_to_hold(lcd, "broken")
        lcd.ctl("key", "down", "enter")
        comes_to_hold(lcd, "broken\nFailed: status 4: no")


def test_recipe_shutting_down_asks_first(lcd):
    """systemctl is a script that notes its arguments."""
    (lcd.folder / "systemctl").write_text(f'#!/bin/sh\necho "$@" >> {lcd.folder}/calls\n')
    (lcd.folder / "systemctl").chmod(0o755)
    with Monitor(lcd, READY + recipe("poweroff"), {"PATH": str(lcd.folder)}):
        open_main_menu(lcd, "Shut down")
        for keys in (["enter"], ["back"], ["down", "enter"]):
            eventually(lambda: "Yes" in lcd.text(), False)
            lcd.ctl("key", "enter")
            comes_to_hold(lcd, "Shut down?")
            lcd.ctl("key", *keys)
            lcd.call("sync")
        lcd.comes_to_show("Shut down\nDone")
    assert (lcd.folder / "calls").read_text() == (
        "start --no-block --job-mode=replace-irreversibly poweroff.target\n")


def test_items_are_converted_from_the_locale_and_printed_as_given(lcd):
    child = lcd.spawn(LCDCTL, "menu", "\udcd1\udcce\udcca", stdout=subprocess.PIPE, faked=False,
                      env={"LC_ALL": "ru_RU.CP1251"})
    comes_to_hold(lcd, "COK")
    lcd.ctl("key", "enter")
    assert child.communicate(timeout=TIMEOUT)[0] == b"\xd1\xce\xca\n"


def test_a_wrong_number_is_refused_in_the_words_of_ask(lcd):
    status, _, err = lcd.run(LCDCTL, "ask", "x", "--min", "0", "--max", "9", "--value", "10")
    assert status == 1
    assert err.startswith("lcdctl: value must")


def test_key_prints_only_a_screens_keys_and_ends_with_its_reader(lcd):
    lcd.do("screen.set", screen="main", keys=["cw"])
    child = lcd.spawn(LCDCTL, "key", "--screen", "main", stdout=subprocess.PIPE,
                      stderr=subprocess.PIPE, faked=False)

    def press_until_printed():
        lcd.ctl("key", "f1", "cw", "f1")
        return bool(select.select([child.stdout], [], [], 0.05)[0])

    eventually(press_until_printed)
    assert set(child.stdout.read1().split()) == {b"cw"}
    child.stdout.close()
    assert child.wait(TIMEOUT) in (0, -signal.SIGPIPE)
    assert child.stderr.read() == b""


@pytest.mark.parametrize("screen", ["main", "mistyped"])
def test_key_warns_of_a_screen_that_takes_no_keys(lcd, screen):
    assert "--keys" in lcd.run("sh", "-c", f"lcdctl key --screen {screen} | true")[2]
