"""The monitor's actions that a key or a condition runs, and their submenus and results."""
import pytest
from keys import Switches, heard, listener, press
from monitor import Monitor, comes_to_match, file_value
from programs import LCDCTL, eventually

HOME = "[screen home]\nrow1 = home\nduration = 1h\n"
WAIT = "until [ -e @go ]; do sleep 0.01; done"


@pytest.fixture
def lcd(setup):
    return setup(config={"keys": {"inject": "yes"}}).start()


def action(name, before="true", **keys):
    """It notes its name in the file `ran`."""
    lines = [f"[action {name}]", f"command = {before}; echo {name} >> @ran"]
    return "\n".join(lines + [f"{key} = {value}" for key, value in keys.items()]) + "\n"


def comes_to_run(lcd, names):
    file = lcd.folder / "ran"
    eventually(lambda: file.read_text().split() if file.exists() else [], names.split())


def test_a_key_runs_its_action_and_shows_nothing(lcd):
    with Monitor(lcd, HOME + action("next", key="F1, down") + action("left", "exit 5", key="f2")):
        lcd.comes_to_show("home")
        watcher = listener(lcd, "screen")
        press(lcd, "f2 f1 down")
        comes_to_run(lcd, "next next")
        assert heard(watcher) == []


@pytest.mark.parametrize("status", [3, 5])
def test_a_failure_is_shown_and_logged(lcd, status):
    config = HOME + action("play", f"echo looking; echo no mpd >&2; exit {status}", key="f1")
    with Monitor(lcd, config) as monitor:
        lcd.comes_to_show("home")
        press(lcd, "f1")
        comes_to_match(lcd, f"play\nFailed: status {status}: no\nlooking")
        assert f"[action play] has failed: status {status}: no mpd" in monitor.log()


@pytest.mark.parametrize("menu", [
    "lcdctl menu --value gone Jazz", "(echo 100% >&2; echo Jazz) | lcdctl menu"])
def test_a_menu_that_is_left_is_no_failure_even_after_a_warning(lcd, menu):
    config = HOME + action("pick", f"{menu} || exit", key="f1")
    with Monitor(lcd, config) as monitor:
        lcd.comes_to_show("home")
        for key in ("back", "enter"):
            press(lcd, "f1")
            lcd.comes_to_show(">Jazz")
            press(lcd, key)
        comes_to_run(lcd, "pick")
        assert "failed" not in monitor.log()


def test_the_knobs_turns_wait_in_order_and_hold_up_no_other_key(lcd):
    config = HOME + action("up", WAIT, key="cw") + action("down", key="ccw") + action("f", key="f1")
    with Monitor(lcd, config) as monitor:
        lcd.comes_to_show("home")
        press(lcd, "cw ccw cw cw ccw f1")
        comes_to_run(lcd, "f")
        monitor.reload(config)
        eventually(lambda: "is reloaded" in monitor.log())
        monitor.put(go="")
        comes_to_run(lcd, "f up down up up down")


def test_only_so_many_presses_wait(lcd):
    with Monitor(lcd, HOME + action("a", WAIT, key="f1") + action("end", key="f2")) as monitor:
        lcd.comes_to_show("home")
        press(lcd, "f1 " * 300 + "f2")
        comes_to_run(lcd, "end")
        monitor.put(go="")
        comes_to_run(lcd, "end" + " a" * 257)
        assert monitor.log().count("drops any more") == 1


def test_the_repeats_of_a_held_key_do_not_pile_up(lcd):
    with Monitor(lcd, HOME + action("a", WAIT, key="up") + action("end", key="f2")) as monitor:
        lcd.comes_to_show("home")
        lcd.ctl("key", "--hold", "0.8", "up")
        press(lcd, "f2")
        comes_to_run(lcd, "end")
        monitor.put(go="")
        comes_to_run(lcd, "end a")
        press(lcd, "f2")
        comes_to_run(lcd, "end a end")


def test_a_long_press_and_a_short_one_never_both_run(lcd):
    with Monitor(lcd, HOME + action("short", key="f1") + action("long", key="f1", hold="0.3s")):
        lcd.comes_to_show("home")
        lcd.ctl("key", "--hold", "100ms", "f1")
        comes_to_run(lcd, "short")
        lcd.ctl("key", "--hold", "700ms", "f1")
        press(lcd, "f1")
        comes_to_run(lcd, "short long short")


def test_one_button_pages_and_shuts_down_without_inject(setup):
    lcd = setup(config={"keys": {"down": "GPIO5"}})
    switches = Switches(lcd, [5])
    lcd.start()
    config = HOME + "[screen more]\nrow1 = more\n" + action("off", key="down", hold="1s")
    with Monitor(lcd, config + action("unwired", key="f3")) as monitor:
        lcd.comes_to_show("home")
        switches.play((0, 5, True), (50, 5, False))
        lcd.comes_to_show("more")
        switches.set(5, True)
        comes_to_run(lcd, "off")
        assert lcd.text() == "more"
        assert "warning: the panel has no key f3" in monitor.log()


def test_a_key_of_one_screen(lcd):
    config = (HOME + "[screen radio]\nrow1 = radio\n" + action("tune", key="f1", screen="radio")
              + action("light", key="f1") + action("skip", key="down", screen="radio"))
    with Monitor(lcd, config):
        lcd.comes_to_show("home")
        assert press(lcd, "f1 down") == "radio"
        comes_to_run(lcd, "light")
        press(lcd, "f1")
        comes_to_run(lcd, "light tune")
        assert press(lcd, "down") == "radio"
        comes_to_run(lcd, "light tune skip")


def test_keys_follow_a_reload_and_a_restart(lcd):
    with Monitor(lcd, HOME + action("old", key="enter")) as monitor:
        lcd.comes_to_show("home")
        monitor.reload("[screen b]\nrow1 = again\n" + action("new", key="f2"))
        lcd.comes_to_show("again")
        assert "Screens" in press(lcd, "enter")
        lcd.stop()
        lcd.start().comes_to_show("again")
        press(lcd, "f2")
        comes_to_run(lcd, "new")


def test_a_key_can_ask_first(lcd):
    with Monitor(lcd, HOME + action("wipe", key="f1", confirm="yes")):
        lcd.comes_to_show("home")
        press(lcd, "f1")
        lcd.comes_to_show("wipe?\n\n\n>No  Yes")
        press(lcd, "right enter")
        comes_to_run(lcd, "wipe")
        lcd.comes_to_show("home")


FAN = file_value("heat") + "[screen a]\nrow1 = {heat}\n" + action(
    "on", when="heat > 60", otherwise="echo off >> @ran")


def test_a_condition_runs_a_command_at_each_change(lcd):
    with Monitor(lcd, FAN) as monitor:
        for heat, ran in (("--", ""), ("70", "on"), ("71", "on"), ("--", "on"), ("72", "on"),
                          ("50", "on off")):
            monitor.put(heat=heat)
            if heat == "--":
                (lcd.folder / "heat").unlink()
            lcd.comes_to_show(heat)
            comes_to_run(lcd, ran)


def test_neither_command_runs_while_one_of_the_values_is_missing(lcd):
    config = file_value("door") + FAN.replace("> 60", "> 60 or door").replace("}", "}{door}")
    with Monitor(lcd, config + action("end", key="f1"), heat=70) as monitor:
        lcd.comes_to_show("70--")
        press(lcd, "f1")
        comes_to_run(lcd, "end")
        monitor.put(door=0)
        comes_to_run(lcd, "end on")


def test_a_reload_runs_only_the_conditions_whose_section_has_changed(lcd):
    with Monitor(lcd, FAN, heat=70) as monitor:
        comes_to_run(lcd, "on")
        monitor.reload(FAN.replace("{heat}", "is {heat}"))
        lcd.comes_to_show("is 70")
        monitor.reload(FAN.replace("> 60", "> 80"))
        comes_to_run(lcd, "on off")
        monitor.reload(FAN.replace("> 60", "> 90"))
        comes_to_run(lcd, "on off off")


def test_check_runs_no_action(lcd):
    with Monitor(lcd, FAN, heat=70) as monitor:
        comes_to_run(lcd, "on")
    status, out, _ = lcd.run(LCDCTL, "monitor", "--check", "--config", monitor.file)
    assert status == 0
    assert "[action on] is not run" in out
    comes_to_run(lcd, "on")


def test_a_condition_that_found_no_daemon_runs_again_when_it_comes(setup):
    lcd = setup()
    config = file_value("x") + (
        f"[action hello]\nwhen = x\ncommand = {LCDCTL} notify --align left hello\n")
    with Monitor(lcd, HOME + config, x=1) as monitor:
        eventually(lambda: "has failed: status 3" in monitor.log())
        lcd.start()
        eventually(lambda: "hello" in lcd.text())


def test_a_failure_from_before_the_daemon_is_shown_when_it_comes(setup):
    lcd = setup()
    with Monitor(lcd, HOME + action("fan", "exit 1", when="time >= 0:00")) as monitor:
        eventually(lambda: "has failed" in monitor.log())
        lcd.start()
        lcd.comes_to_show("fan\nFailed: status 1")
        assert monitor.log().count("has failed") == 1


def test_submenus_and_what_the_main_menu_leaves_out(lcd):
    config = (HOME + action("a", menu="Extras") + action("hidden", key="f1")
              + action("b", key="f2", label="Mute")
              + action("c", r"printf 'one\n\ntwo\nthree\nfour\n'", menu="Extras", label="List"))
    with Monitor(lcd, config):
        lcd.comes_to_show("home")
        assert press(lcd, "enter").split() == ["Menu", ">Extras", "~", "Mute", "Screens", "~"]
        assert press(lcd, "enter down") == "Extras\n a\n>List"
        press(lcd, "enter")
        lcd.comes_to_show("Done: List\none\ntwo\nthree")


@pytest.mark.parametrize("size, output, shown", [
    ("16x2", "1234567890", "ip\nDone: 1234567890"), ("16x1", "192.0.2.100", "Done: 192.0.2.10"),
    ("16x2", "192.0.2.100", "Done: ip\n192.0.2.100")])
def test_a_long_line_of_output_gets_a_row_of_its_own(setup, size, output, shown):
    lcd = setup(size, config={"keys": {"inject": "yes"}}).start()
    with Monitor(lcd, HOME + action("ip", f"echo {output}")):
        lcd.comes_to_show("home")
        press(lcd, "enter enter")
        lcd.comes_to_show(shown)


@pytest.mark.parametrize("board, light, words", [
    ("pcf8574", "brightness = 40", "only on and off"),
    ("pcf8574", action("dim", "lcdctl backlight 5%", key="f1"), "only on and off"),
    ("adafruit-plate", action("dim", "lcdctl backlight orange", key="f1"), "the nearest of")])
def test_what_the_light_cannot_show_is_logged_once(setup, board, light, words):
    lcd = setup(board=board, config={"keys": {"inject": "yes"}}).start()
    with Monitor(lcd, f"{HOME}{light}\n") as monitor:
        lcd.comes_to_show("home")
        press(lcd, "f1 f1 f1")
        comes_to_run(lcd, "dim dim dim" if "dim" in light else "")
        eventually(lambda: monitor.log().count(words), 1)


def test_a_reload_puts_nobody_into_another_submenu(lcd):
    config = action("a", menu="Music") + action("b", menu="Music")
    with Monitor(lcd, HOME + config) as monitor:
        lcd.comes_to_show("home")
        assert press(lcd, "enter enter down") == "Music\n a\n>b"
        monitor.reload(HOME + action("reboot", menu="System") + config + action("c", menu="Music"))
        lcd.comes_to_show("Music\n a\n>b\n c")
        press(lcd, "enter")
        comes_to_run(lcd, "b")


def test_a_menu_that_takes_several_messages(lcd):
    config = HOME + "".join(action(f"a{n}", label=f"{n} " + '"' * 240 + "x") for n in range(150))
    config += "".join(action(f"b{n}", label=f"b{n} " + '"' * 240 + "x", menu="Last")
                      for n in range(64))
    with Monitor(lcd, config):
        lcd.comes_to_show("home")
        press(lcd, "enter up up enter up enter")
        comes_to_run(lcd, "b63")


@pytest.mark.parametrize("keys, words", [
    ({"key": "ok"}, "enter, back"), ({"key": ""}, "enter, back"), ({"hold": "1s"}, "needs a key"),
    ({"key": "cw", "hold": "1s"}, "knob"), ({"key": "f1", "hold": "soon"}, "500ms"),
    ({"screen": "home"}, "needs a key"), ({"key": "f1", "screen": "hone"}, "home"),
    ({"otherwise": "true"}, "needs a when"), ({"when": "heet > 1"}, "no value"),
    ({"key": "f1", "menu": "More"}, "label"), ({"key": "f1", "hold": "25h"}, "a day")])
def test_mistakes(lcd, keys, words):
    (lcd.folder / "bad.conf").write_text(HOME + action("a", **keys))
    status, _, err = lcd.run(LCDCTL, "monitor", "--check", "--config", lcd.folder / "bad.conf")
    assert status == 78
    assert words in err
