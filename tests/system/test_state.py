"""Saved state: all of it comes back, and no file of anybody else's is touched."""
import json
import os
import random
import resource
import stat

import pytest
from hardware import REPO
from programs import eventually, screens

LIGHT = {"lines": {"red": 12}, "config": {"backlight": {"output": "gpio:GPIO12", "frequency": 0}}}
TEXTS = ["", "a", "👨\u200d💻", "é\u0301", "❤\ufe0f", "🇩🇪", "x\0y", "\x1b[1mb\n", '"\\', "\ud83d",
         "Grüße", "\x7f\x85", "1\n2\r\n3", 0.1 + 0.2]
NUMBERS = [0, 1, -1e300, 1e300, 5e-324, 0.3, 0.1 + 0.2, 99.99999999999999, 100, 2**53, 1 / 3]
TIMES = [0.02, 1 / 3, 1000, 86400]


def state_file(lcd):
    return lcd.folder / "lcdd.sock.state"


def await_saved(lcd, text):
    eventually(lambda: state_file(lcd).exists() and text in state_file(lcd).read_text())


def random_request(dice):
    def some(**choices):
        return {key: dice.choice(among) for key, among in choices.items() if dice.random() < 0.4}

    def backlight():
        return some(on=[True, False], brightness=NUMBERS, color=["red", [1, 2.5, 3]], fade=[0.01],
                    effect=["none", "blink"], period=TIMES)

    def screen():
        return some(screen=["a", 0.5], priority=["hidden", "normal", "alert"], ttl=[None, 1e9, 999],
                    duration=[None, 1000, 1e9], backlight=[None, backlight()], keys=[[], ["f1"]],
                    cursor=[None, {"row": 4, "col": 20, "style": "both"}])

    def widget():
        kind, own = dice.choice([
            ("text", some(text=TEXTS, overflow=["wrap", "clip"], step=TIMES, restart=[False])),
            ("bar", some(value=NUMBERS, min=NUMBERS, max=NUMBERS, direction=["up"])),
            ("graph", some(value=NUMBERS, values=[NUMBERS * 5], min=NUMBERS, max=NUMBERS)),
            ("big", some(text=["12:3", "-\n"])), ("clock", some(format=TEXTS, big=[True]))])
        box = some(row=[1, 3], col=[1, 15], width=[None, 6], height=[None, 2])
        return {"widget": dice.choice(["v", "w", "_row2"]), "type": kind} | own | box

    text = {"text": dice.choice(TEXTS)} | some(row=[1, 2], col=[3], overflow=["wrap"])
    return dice.choice([
        ("write", screen() | text), ("clear", some(screen=["a"], row=[2])),
        *[("widget.set", screen() | widget())] * 4, ("widget.delete", {"widget": "v"}),
        ("screen.set", screen() | some(widgets=[[widget()]])), ("screen.delete", {"screen": "a"}),
        ("glyph.set", {"char": dice.choice(TEXTS), "dots": [dice.randrange(32)] * 8}),
        ("glyph.delete", {"char": dice.choice(TEXTS)}), ("backlight.set", backlight()),
        ("display.set", some(on=[True, False], contrast=NUMBERS))])


def everything(lcd):
    """All settings, and each screen as it looks on its own."""
    found = [lcd.call(method) for method in ("glyph.list", "backlight.get", "display.get")]
    found += [lcd.call("screen.get", screen=name) for name in screens(lcd)]
    for name in screens(lcd):
        lcd.call("screen.set", screen=name, priority="hidden")
    for name in screens(lcd):
        lcd.call("screen.show", screen=name)
        found.append(lcd.call("frame.get")["lines"] if "clock" not in str(found) else None)
    return found


@pytest.mark.parametrize("round", range(6))
def test_whatever_was_accepted_comes_back(setup, round):
    dice = random.Random(int(os.environ.get("LCDD_SEED", 1)) * 100 + round)
    requests = [random_request(dice) for _ in range(60)]
    lcd, twin = setup().start("--simulate"), setup().start("--simulate")
    replies = [[each.client.ask({"method": method, "params": params})
                for method, params in requests] for each in (lcd, twin)]
    assert sum("result" in reply for reply in replies[0]) > 20
    lcd.stop()
    assert everything(lcd.start("--simulate")) == everything(twin)
    assert "left out" not in lcd.log()


def test_the_three_requests_that_once_lost_everything(lcd):
    lcd.call("glyph.set", char="👨\u200d💻", dots=[21] * 8)
    lcd.call("widget.set", widget="g", type="graph", row=2, min=0.3, max=0.1 + 0.2, value=0.3)
    lcd.call("widget.set", widget="b", type="bar", row=3, width=2, min=100 - 1e-14, value=100)
    lcd.do("write", text="👨\u200d💻")
    lcd.stop()
    assert (lcd.start().text(), lcd.hardware.dots(0, 0)) == ("@\n\n\xff\xff", [21] * 8)
    lcd.call("glyph.delete", char=lcd.call("glyph.list")["glyphs"][0]["char"])


def test_a_range_that_an_earlier_version_rounded_away_opens(setup):
    lcd = setup()
    state_file(lcd).write_text(
        '{"format":"lcdd state","version":1}\n{"method":"widget.set","params":'
        '{"widget":"b","type":"bar","width":1,"min":100,"value":100}}\n{"end":true}\n')
    assert lcd.start().text() == "\xff"
    assert "left out" not in lcd.log()


def test_state_survives_a_kill(setup):
    lcd = setup(**LIGHT).start()
    lcd.call("glyph.set", char="☃", dots=[21] * 4)
    lcd.call("backlight.set", on=False)
    lcd.call("write", screen="tied", priority="high", bound=True, text="tied")
    lcd.call("write", text="☃ kept")
    await_saved(lcd, "kept")
    lcd.kill()
    lcd.hardware.harm("power_cycle")
    lcd.hardware.reset_counts()
    lcd.start()
    assert (lcd.text(), lcd.hardware.dots(0, 0)) == ("@ kept", [21] * 4 + [0] * 4)
    assert (lcd.hardware["light_levels"], lcd.hardware["light_edges"]) == (0, 0)


def test_an_edited_light_wins_over_the_saved_one(setup):
    lcd = setup(**LIGHT).start()
    lcd.call("backlight.set", brightness=10)
    lcd.reload(display={"rotate": 1})
    assert lcd.call("backlight.get")["brightness"] == 10
    for brightness in (70, 100):
        lcd.stop()
        lcd.configure(backlight={"brightness": brightness})
        assert lcd.start().call("backlight.get")["brightness"] == brightness


def test_format_version_1_opens_whole(setup):
    lcd = setup(**LIGHT)
    state_file(lcd).write_bytes((REPO / "tests/system/version-1.state").read_bytes())
    lcd.start()
    assert (lcd.text(), screens(lcd)) == ("@ saved\n\xff\xff@", ["main", "later"])
    assert lcd.call("backlight.get")["brightness"] == 40


@pytest.mark.parametrize("damage, text", [
    (lambda data: data[:data.rindex(b"second")], "first"),
    (lambda data: data[:data.rindex(b"{")], "first\nsecond"),
    (lambda data: data.replace(b"first", b"\0\xff"), "\nsecond"),
    (lambda data: data.replace(b"widget.set", b"info", 1), "\nsecond"),
    (lambda data: data.replace(b'"row":2', b'"row":9'), "first")])
def test_a_bad_record_costs_only_itself(lcd, damage, text):
    lcd.do("write", text="first\nsecond")
    lcd.stop()
    damaged, earlier = damage(state_file(lcd).read_bytes()), lcd.folder / "lcdd.sock.state.damaged"
    state_file(lcd).write_bytes(damaged)
    earlier.write_text("earlier")
    assert lcd.start().text() == text
    assert str(state_file(lcd)) in lcd.log()
    lcd.stop()
    assert lcd.start().text() == text
    assert [file.read_bytes() for file in sorted(lcd.folder.glob("*.damaged*"))] == [
        b"earlier", damaged]


@pytest.mark.parametrize("left", [b"", b"\0" * 5000, b'{"format":"lcdd st\0\0'])
def test_what_a_power_cut_leaves_is_replaced(setup, left):
    lcd = setup(config={"display": {"greeting": "hello"}})
    state_file(lcd).write_bytes(left)
    assert lcd.start().text() == "hello"
    lcd.do("write", text="anew")
    lcd.stop()
    assert lcd.start().text() == "anew"


FOREIGN = {
    "folder": os.mkdir, "fifo": os.mkfifo, "notes": lambda path: path.write_text("milk\n"),
    "image": lambda path: path.write_bytes(b"\0" * 9000 + b"ext4"),
    "loop": lambda path: path.symlink_to(path),
    "link": lambda path: path.symlink_to("log"), "lcdd.conf": lambda path: None,
    "newer": lambda path: path.write_text('{"format":"lcdd state","version":2}\n')}


@pytest.mark.parametrize("at_start", [True, False])
@pytest.mark.parametrize("kind", FOREIGN)
def test_other_files_are_left_alone(setup, kind, at_start):
    lcd = setup()
    FOREIGN[kind](path := lcd.folder / kind)
    lcd.configure(server={"state": path if at_start else None})
    lcd.start().reload(server={"state": path})
    before = path.lstat()
    lcd.do("write", text="served")
    lcd.stop()
    assert f"{path} is left alone, and lcdd runs without saving" in lcd.log()
    assert (path.lstat().st_ino, path.lstat().st_ctime_ns) == (before.st_ino, before.st_ctime_ns)


def test_files_that_come_while_it_runs_are_left_alone(lcd):
    draft = lcd.folder / "lcdd.sock.state.new"
    draft.write_text("a draft")
    lcd.do("write", text="first")
    await_saved(lcd, "first")
    state_file(lcd).write_text("notes")
    lcd.socket.unlink()
    lcd.socket.write_text("more notes")
    lcd.do("write", text="second")
    lcd.stop()
    assert [file.read_text() for file in (draft, state_file(lcd), lcd.socket)] == [
        "a draft", "notes", "more notes"]


@pytest.mark.parametrize("how", ["mounted late", "refused at first", "named by a reload"])
def test_a_state_that_was_never_restored_is_kept(setup, how):
    lcd, saved = setup(), (REPO / "tests/system/version-1.state").read_bytes()
    path = lcd.folder / "kept"
    lcd.configure(server={"state": None if how == "named by a reload" else path})
    if how == "refused at first":
        path.write_text("notes")
    lcd.start()
    path.write_bytes(saved)
    lcd.reload(server={"state": path})
    lcd.do("write", text="first")
    eventually(lambda: "first" in path.read_text())
    lcd.do("write", text="second")
    lcd.stop()
    assert [file.read_bytes() for file in lcd.folder.glob("kept.*")] == [saved]
    assert f"kept in {path}.old" in lcd.log()
    assert lcd.start().text() == "second"


def test_nothing_is_written_unless_something_saveable_changed(lcd):
    lcd.call("write", screen="tied", bound=True, text="never saved")
    lcd.reload()
    lcd.stop()
    assert not state_file(lcd).exists()
    lcd.start().call("write", text="same")
    lcd.call("write", screen="brief", ttl=999, text="running")
    lcd.stop()
    written = state_file(lcd).stat().st_mtime_ns
    lcd.start().stop()
    assert state_file(lcd).stat().st_mtime_ns == written
    lcd.start().call("screen.delete", screen="brief")
    lcd.stop()
    written = state_file(lcd).stat().st_mtime_ns
    lcd.start().call("clear")
    lcd.call("write", text="same")
    lcd.call("screen.show")
    lcd.stop()
    assert state_file(lcd).stat().st_mtime_ns == written


def test_the_real_time_ends_a_screen_only_across_a_reboot(setup):
    lcd = setup().start(env={"LCDD_BOOT_ID": "1"})
    for name in ("running", "over"):
        lcd.call("write", screen=name, ttl=999, text=name)
    lcd.stop()
    records = [json.loads(line) for line in state_file(lcd).read_text().splitlines()]
    running, over = (record for record in records if "expires" in record)
    running["expires"] -= 3600
    over["expires_monotonic"] -= 3600
    for boot, left in (("1", ["running"]), ("2", ["over"])):
        state_file(lcd).write_text("".join(json.dumps(record) + "\n" for record in records))
        assert screens(lcd.start(env={"LCDD_BOOT_ID": boot})) == left
        lcd.stop()


def test_a_full_disk_loses_nothing_that_was_saved(lcd):
    lcd.do("write", text="first")
    await_saved(lcd, "first")
    saved = state_file(lcd).read_bytes()
    resource.prlimit(lcd.daemon.pid, resource.RLIMIT_FSIZE, (2000, resource.RLIM_INFINITY))
    lcd.do("write", text="second" + " " * 3000)
    eventually(lambda: "cannot save" in lcd.log())
    assert state_file(lcd).read_bytes() == saved
    resource.prlimit(lcd.daemon.pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
    await_saved(lcd, "second")
    assert json.loads(state_file(lcd).read_text().splitlines()[-1]) == {"end": True}


def test_a_reload_takes_back_the_group_and_follows_no_link(setup):
    group = 4321 if os.geteuid() == 0 else os.getgroups()[-1]
    lcd = setup(config={"server": {"group": group}}).start()
    assert lcd.socket.stat().st_gid == group
    lcd.reload(server={"group": None})
    assert lcd.socket.stat().st_gid == os.getegid()
    (private := lcd.folder / "private").touch(0o600)
    lcd.socket.unlink()
    lcd.socket.symlink_to(private)
    lcd.reload(server={"mode": "0666", "group": group})
    assert (stat.S_IMODE(private.stat().st_mode), private.stat().st_gid) == (0o600, os.getegid())


@pytest.mark.parametrize("target", ["own", "{folder}/own", "hop", "linked/../own"])
def test_a_link_is_saved_through_and_restored(setup, target):
    lcd = setup()
    (lcd.folder / "hop").symlink_to("own")
    (lcd.folder / "folder").mkdir()
    (lcd.folder / "linked").symlink_to("folder")
    state_file(lcd).symlink_to(target.format(folder=lcd.folder))
    lcd.start().do("write", text="earlier")
    lcd.stop()
    assert lcd.start().text() == "earlier"
    lcd.do("write", text="later")
    lcd.stop()
    assert state_file(lcd).is_symlink()
    assert "later" in (lcd.folder / "own").read_text()


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a link away")
@pytest.mark.parametrize("link, target, path", [("link", "own", "link"), ("link", ".", "link/own")])
def test_another_users_link_is_not_followed(setup, link, target, path):
    lcd, saved = setup(), (REPO / "tests/system/version-1.state").read_bytes()
    (lcd.folder / "own").write_bytes(saved)
    (lcd.folder / link).symlink_to(target)
    os.lchown(lcd.folder / link, 4321, 4321)
    lcd.configure(server={"state": lcd.folder / path})
    lcd.start().do("write", text="served")
    assert screens(lcd) == ["main"]
    lcd.stop()
    assert "link of another user (uid 4321)" in lcd.log()
    assert (lcd.folder / "own").read_bytes() == saved


def test_status_tells_of_a_state_that_cannot_be_saved(setup):
    lcd = setup()
    lcd.configure(server={"state": lcd.folder / "later/state"})
    assert lcd.start().call("info")["state_error"] is None
    lcd.do("write", text="Hello")
    eventually(lambda: "cannot save the state" in lcd.ctl("status"))
    (lcd.folder / "later").mkdir()
    eventually(lambda: lcd.call("info")["state_error"], None)
    (lcd.folder / "foreign").write_text("mine")
    lcd.reload(server={"state": lcd.folder / "foreign"})
    eventually(lambda: "runs without saving its state" in lcd.ctl("status"))
