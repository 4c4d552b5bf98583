"""Keys and menus for LCDproc's clients."""
import subprocess
import time

import pytest
from keys import press
from lcdproc import Peer
from programs import eventually, free_port

ROOT = "_client_menu_"


@pytest.fixture
def lcd(setup):
    port = free_port()
    running = setup(config={"server": {"lcdproc": port}, "keys": {"inject": "yes"}}).start()
    running.port = port
    return running


def peer_with(lcd, *lines):
    peer = Peer(lcd.port)
    peer.ask("hello")
    peer.do("client_set -name Oven", *lines)
    return peer


def replies(peer, line):
    peer.socket.sendall(f"{line}\nnoop\n".encode())
    return [reply.removeprefix("menuevent ") for reply in iter(peer.reply, "noop complete")]


def hears(lcd, peer, keys):
    press(lcd, keys)
    return ", ".join(replies(peer, ""))


def test_the_log_names_the_port(lcd):
    assert f"LCDproc's clients are served on 127.0.0.1:{lcd.port}" in lcd.log()


def test_who_gets_a_key(lcd):
    one = peer_with(lcd, "client_add_key -exclusively F1", "client_add_key Up Up Down Escape")
    two = peer_with(lcd, "client_add_key Up", "screen_add s")
    assert replies(two, "client_add_key -exclusively Down F2") == [
        'huh? Could not reserve key "Down"', "success"]
    assert replies(one, "client_add_key -x F1") == [
        "huh? Invalid option: -x", 'huh? Could not reserve key "F1"', "success"]
    assert (hears(lcd, two, "up ccw f1 f2"), hears(lcd, one, "")) == (
        "key Up, key Up, key F2", "key F1")
    one.do("screen_add s", "screen_set s priority foreground", "client_del_key Up")
    assert hears(lcd, one, "up cw back") == "key Up, key Down, key Escape"
    assert hears(lcd, one, "enter up f1 back") == "key F1"


@pytest.mark.parametrize("item, keys, events", [
    ("action -menu_result close", "right enter", f"select i, leave {ROOT}"),
    ("checkbox -allow_gray true", "enter right left", "update i on, update i gray, update i on"),
    (r'ring -value 1 -strings "a\tb\tc"', "left enter", "update i 2, update i 0"),
    ("slider -value 500 -maxvalue 1000 -stepsize 0x10", "enter cw down back",
     "plus i 116, minus i 100, leave i"),
    ("numeric -value 95", "enter right right up enter down enter", "update i 95, leave i"),
    ("numeric -minvalue -9 -value 3", "enter up enter", "update i -3, leave i"),
    ("alpha -value ABCDEFGHIJKL", "enter right down down enter", "update i A, leave i"),
    ("alpha -minlength 1", "enter enter up right up back enter up enter", "update i A, leave i"),
    ("ip", "enter up right right right down enter", "update i 0.68.1.245, leave i"),
    ("ip -v6 true -value 1:2:3:4:5:6:7:8", "enter up enter",
     "update i 1001:2:3:4:5:6:7:8, leave i")])
def test_events_of_each_type(lcd, item, keys, events):
    peer = peer_with(lcd, f'menu_add_item "" i {item}')
    assert hears(lcd, peer, "enter enter") == f"enter {ROOT}"
    edited = f"leave {ROOT}, enter i, {events}, enter {ROOT}"
    assert hears(lcd, peer, keys) == (edited if events.endswith("leave i") else events)


def test_a_refused_value_is_explained_on_the_glass(lcd):
    peer = peer_with(lcd, 'menu_add_item "" n numeric Tray -value 7 -maxvalue 7')
    assert replies(peer, "menu_goto n") == ["enter n", "success"]
    assert press(lcd, "up enter") == "Out of range\n8"
    assert press(lcd, "down") == "Tray\n7"
    peer.do("menu_set_item {} n -value 2")
    assert press(lcd, "") == "Tray\n2"


def test_next_previous_and_set_main(lcd):
    peer = peer_with(lcd, 'menu_add_item "" m menu Tuner -is_hidden true',
                     'menu_add_item "" v slider Volume -prev _quit_',
                     "menu_add_item m a action Seek -next v", "menu_set_main m")
    assert hears(lcd, peer, "enter enter back enter back") == (
        "enter m, select a, leave m, enter v, leave v, enter m, leave m")
    peer.do("menu_set_main _main_")
    assert press(lcd, "enter enter") == "Oven\n>Volume           25"


def test_deleting_what_the_user_is_in(lcd):
    peer = peer_with(lcd, 'menu_add_item "" m menu Deep', "menu_add_item m n numeric",
                     'menu_add_item "" a action Stays')
    press(lcd, "enter enter enter enter")
    assert replies(peer, 'menu_del_item "" m')[-3:] == ["leave n", f"enter {ROOT}", "success"]
    assert press(lcd, "") == "Oven\n>Stays"
    peer.socket.shutdown(2)
    eventually(lambda: lcd.text().startswith("Menu\n>Screens"))


@pytest.mark.parametrize("line, wanted", [
    ("menu_add_item a b action", ["Cannot find menu id"]),
    ("menu_add_item {} a menu", ["Item id already in use"]),
    ("menu_add_item {} b knob", ["Invalid menuitem type"]),
    ("menu_set_item {} b -text x", ["Cannot find item"]),
    ("menu_goto b", ["Cannot find menu id"]),
    ("menu_set_item {} a -value 1", ['Option not valid for menuitem type: "-value"',
                                     'Found non-option: "1"', None]),
    ("menu_set_item {} a -is_hidden yes -x -text", [
        'Could not interpret value at option: "-is_hidden"', 'Unknown option: "-x"',
        'Missing value at option: "-text"', None]),
    ("menu_add_item {} b alpha -maxlength 1001 -next c", [
        'Value out of range at option: "-maxlength"',
        "Cannot find successor 'c' for item 'b'", None])])
def test_errors(lcd, line, wanted):
    peer = peer_with(lcd, 'menu_add_item "" a action')
    assert replies(peer, line) == [f"huh? {text}" if text else "success" for text in wanted]


def test_listen_comes_apart_from_the_replies(lcd):
    peer = peer_with(lcd)
    asked = time.monotonic()
    peer.socket.sendall(b"screen_add s\n")
    assert [peer.lines.readline() for _ in range(2)] == [b"success\n", b"listen s\n"]
    assert time.monotonic() - asked >= 0.04
    peer.do("screen_set s heartbeat off")
    assert time.monotonic() - asked >= 0.08


def test_input_outranks_an_alert_and_the_menu_covers_both(lcd):
    peer = peer_with(lcd)
    for name in ("input", "alert"):
        peer.do(f"screen_add {name}", f"screen_set {name} priority {name}",
                f"screen_set {name} heartbeat off", f"widget_add {name} w string",
                f"widget_set {name} w 1 1 {name}")
    assert press(lcd, "back down") == "input"
    assert press(lcd, "enter").startswith("Menu")


def test_a_dismissed_alert_does_not_outlive_its_timeout(lcd):
    peer = peer_with(lcd, "screen_add s", "screen_set s priority alert", "screen_set s timeout 999")
    eventually(peer.heard, ["listen s"])
    press(lcd, "back")
    eventually(peer.heard, ["listen s", "ignore s"])
    peer.do("screen_add s")


def test_the_menu_lists_screens_by_their_names(lcd):
    peer = peer_with(lcd, "screen_add C", "screen_set C -name {CPU use}", "screen_add M",
                     "screen_add L", f"screen_set L -name a{'ä' * 40}")
    eventually(lambda: "listen L" in peer.heard())
    assert press(lcd, "enter enter").startswith("Screens\n>CPU use\n M\n a")


def test_lcdexec_runs_the_chosen_command(lcd):
    (file := lcd.folder / "lcdexec.conf").write_text(
        "[lcdexec]\nDisplayName=Jobs\nShell=/bin/sh\n[MainMenu]\nEntry=Spare\nEntry=Job\n"
        + "".join(f'[{name}]\nExec="touch {lcd.folder / name}"\nFeedback=on\n'
                  for name in ("Spare", "Job")))
    press(lcd, "enter")
    lcd.spawn("lcdexec", "-f", "-c", file, "-a", "127.0.0.1", "-p", lcd.port, faked=False,
              stderr=subprocess.DEVNULL)
    eventually(lambda: "Jobs" in lcd.text())
    press(lcd, "up enter")
    eventually(lambda: "\n Job" in lcd.text())
    press(lcd, "down enter")
    eventually(lambda: "successfully" in lcd.text())
    assert [(lcd.folder / name).exists() for name in ("Spare", "Job")] == [False, True]


def test_lcdproc_switches_its_screens_from_the_menu(lcd):
    (file := lcd.folder / "lcdproc.conf").write_text("[lcdproc]\n")
    press(lcd, "enter")
    lcd.spawn("lcdproc", "-f", "-c", file, "-s", "127.0.0.1", "-p", lcd.port, "C", faked=False,
              stderr=subprocess.DEVNULL)
    eventually(lambda: "LCDproc" in lcd.text() and len(lcd.call("screen.list")["screens"]), 5)
    assert press(lcd, "up enter").split("\n")[1].split() == [">CPU", "on"]
    press(lcd, "enter")
    eventually(lambda: len(lcd.call("screen.list")["screens"]), 4)
