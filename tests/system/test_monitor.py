"""lcdctl monitor while it runs."""
import contextlib
import os
import re
import socket
import subprocess
import threading
from pathlib import Path

import pytest
from monitor import Monitor, comes_to_match, file_value, is_running
from monitor_peers import unix_listener
from programs import TIMEOUT, eventually, screens


def test_the_default_screens_begin_with_the_host_and_follow_the_size(setup):
    lcd = setup("16x2", config={"display": {"rotate": "1h"}}).start("--simulate")
    with Monitor(lcd, "# nothing yet\n"):
        eventually(lambda: len(screens(lcd)), 3)
        assert lcd.call("frame.get")["screen"] == "monitor1"
        lcd.reload(panel={"model": "20x4"})
        eventually(lambda: screens(lcd), ["monitor1"])
        rows = lcd.call("screen.get", screen="monitor1")["widgets"]
        assert rows[0]["text"] == socket.gethostname()
        eventually(lambda: bool(re.fullmatch(r"Mem \d+% +Disk \d+%",
                                             lcd.call("frame.get")["lines"][3])))
    eventually(lambda: screens(lcd), [])


def test_memory_disk_and_time_agree_with_the_system(lcd):
    config = "[screen a]\nrow1 = {memory} {disk:@} {time:%s}\nrow2 = {ip:lo}"
    with Monitor(lcd, config):
        comes_to_match(lcd, r"\d+ \d+ \d+\n127.0.0.1")
        memory, disk, second = map(int, lcd.text().split()[:3])
        sizes = dict(re.findall(r"(\w+): +(\d+)", Path("/proc/meminfo").read_text()))
        df = subprocess.check_output(["df", "--output=pcent", lcd.folder], text=True)
        assert abs(100 - 100 * int(sizes["MemAvailable"]) / int(sizes["MemTotal"]) - memory) < 10
        assert abs(int(re.search(r"\d+", df)[0]) - disk) <= 1
        eventually(lambda: int(lcd.text().split()[2]) > second)


def test_a_value_that_fails_shows_dashes_and_is_logged_once(lcd):
    config = file_value("n") + file_value("tick") + """
        [value c]
        command = cat @n # ; is the shell's comment
        every = 20ms
        [value unused]
        command = touch @was-read
        [screen a]
        row1 = {n|.1} {c} {tick}
        row2 = [{n|bar}]"""
    with Monitor(lcd, config, n="50,0\nsecond line", tick=0) as monitor:
        lcd.comes_to_show("50.0 50,0 0\n[" + "\xff" * 9 + " " * 9 + "]")
        for tick in (1, 2):
            (lcd.folder / "n").unlink()
            lcd.comes_to_show(f"-- -- {tick - 1}\n[--" + " " * 16 + "]")
            monitor.put(n=0, tick=tick)
            lcd.comes_to_show(f"0.0 0 {tick}\n[" + " " * 18 + "]")
        lines = sorted(monitor.log().splitlines())
    assert len(lines) == 2
    assert "status 1: cat: " in lines[0]
    assert "n: cannot read" in lines[1]
    assert not (lcd.folder / "was-read").exists()


def test_sources_that_hang_block_or_flood_delay_no_other(lcd):
    os.mkfifo(lcd.folder / "fifo")
    config = file_value("n") + """
        [value hangs]
        command = sleep 1000
        timeout = 1h
        [value late]
        command = echo 1; sleep 1000
        timeout = 50ms
        [value fifo]
        file = @fifo
        timeout = 1h
        [value zeros]
        file = /dev/zero
        json = a
        [value lines]
        command = yes >&2 & yes
        every = line
        [value endless]
        command = yes | tr -d '\\n'
        every = line
        json = a
        [screen a]
        row1 = {hangs}{late}{fifo}{zeros}{endless} {lines} {n}"""
    with Monitor(lcd, config) as monitor:
        for n in range(5):
            monitor.put(n=n)
            lcd.comes_to_show(f"---------- y {n}")
        eventually(lambda: "late: there was no result within" in monitor.log())
        (lcd.folder / "fifo").write_text("ok\n")
        lcd.comes_to_show("----ok---- y 4")
        status = Path(f"/proc/{monitor.process.pid}/status").read_text()
        peak = int(re.search(r"VmHWM:\s+(\d+)", status)[1])
        assert peak < 8192 or os.environ.get("LCDD_SANITIZER")


@pytest.mark.parametrize("end, prefix", [("terminate", "setsid"), ("kill", "")])
def test_no_child_outlives_the_monitor(lcd, end, prefix):
    config = f"""
        [value pid]
        command = trap '' TERM HUP; {prefix} sh -c 'echo $$; exec sleep 1000' & wait
        every = line
        [screen a]
        row1 = {{pid}}"""
    with Monitor(lcd, config) as monitor:
        comes_to_match(lcd, r"\d+")
        lcd.call("sync")
        grandchild = int(lcd.text())
        assert is_running(grandchild)
        getattr(monitor.process, end)()
        monitor.process.wait(TIMEOUT)
    eventually(lambda: is_running(grandchild), False)
    lcd.comes_to_show("")


def test_a_stream_that_ends_is_started_again_and_its_lines_can_expire(lcd):
    config = """
        [value s]
        command = [ -e @again ] || { touch @again; exit 3; }; echo first; echo last; cat @fifo
        every = line
        timeout = 1s
        [screen a]
        row1 = {s}"""
    os.mkfifo(lcd.folder / "fifo")
    with Monitor(lcd, config) as monitor:
        lcd.comes_to_show("last")
        lcd.comes_to_show("--")
        assert monitor.log() == "lcdctl: s: the command ended with status 3\n"


def test_a_reload_takes_only_a_good_file(lcd):
    with Monitor(lcd, "[screen a]\nrow1 = one\ncolor = red") as monitor:
        lcd.comes_to_show("one")
        monitor.reload("[screen a]\nrow1 = {two}")
        eventually(lambda: "monitor.conf:2: row1" in monitor.log())
        assert lcd.text() == "one"
        monitor.reload("[screen b]\nrow2 = three\nduration = 1h\n[screen c]\nrow1 = four")
        lcd.comes_to_show("\nthree")
        assert screens(lcd) == ["b", "c"]


def test_it_waits_for_the_daemon_and_outlasts_it(setup):
    lcd = setup("16x2")
    with Monitor(lcd, "[screen a]\nrow1 = a{>}b\nrow3 = c") as monitor:
        eventually(lambda: "waiting for the daemon" in monitor.log())
        lcd.start().comes_to_show("a              b")
        assert "the panel has no row 3" in monitor.log()
        lcd.kill()
        eventually(lambda: screens(lcd.start() if lcd.daemon.returncode else lcd), ["a"])


def test_deleted_screens_return_but_a_dismissed_alert_does_not(lcd):
    config = file_value("t") + """
        [screen calm]
        row1 = calm
        row2 = {t}
        [screen hot]
        when = t > 70
        priority = alert
        row1 = hot {t}"""
    with Monitor(lcd, config, t=9) as monitor:
        lcd.comes_to_show("calm\n9")
        lcd.do("clear", all=True)
        lcd.comes_to_show("calm\n9")
        monitor.put(t=100)
        lcd.comes_to_show("hot 100")
        lcd.ctl("dismiss")
        for t, shown in ((99, "calm\n99"), (98, "calm\n98"), (1, "calm\n1"), (71, "hot 71")):
            monitor.put(t=t)
            lcd.comes_to_show(shown)
    lcd.comes_to_show("")


def test_a_screen_with_a_ttl_returns_whole_when_it_changes(lcd):
    config = file_value("n") + "[screen a]\nttl = 500ms\nrow1 = new:\nrow2 = {n}"
    with Monitor(lcd, config, n=1) as monitor:
        lcd.comes_to_show("new:\n1")
        lcd.comes_to_show("")
        monitor.put(n=2)
        lcd.comes_to_show("new:\n2")


def test_the_daemon_gets_every_property(lcd):
    config = """[screen a]
        row1 = x
        priority = High
        duration = 1,5s
        ttl = 1h
        cursor = 1, 2, block
        keys = up, F1
        color = #F80 ; orange
        brightness = 40 %
        effect = blink
        period = 2s
        fade = 1s"""
    with Monitor(lcd, config):
        lcd.comes_to_show("x")
        got = lcd.call("screen.get", screen="a")
    assert [got[name] for name in ("priority", "duration", "bound", "cursor", "keys")] == [
        "high", 1.5, True, {"row": 1, "col": 2, "style": "block"}, ["up", "f1"]]
    assert got["ttl"] > 3000
    assert got["backlight"].items() >= {
        "color": "#ff8800", "brightness": 40, "effect": "blink", "period": 2}.items()


@pytest.mark.parametrize("name, text, wanted", [
    ("cursor", "1, 5, block", {"row": 1, "col": 5, "style": "block"}),
    ("cursor", "[2 3 both]", {"row": 2, "col": 3, "style": "both"}),
    ("keys", "[up, 'down']", ["up", "down"]), ("duration", "2 min", 120)])
def test_an_option_and_a_key_take_the_same_text(lcd, name, text, wanted):
    lcd.ctl("write", "--screen", "b", f"--{name}", text, "x")
    with Monitor(lcd, f"[screen a]\nrow1 = x\n{name} = {text}"):
        eventually(lambda: "a" in screens(lcd))
        assert [lcd.call("screen.get", screen=screen)[name] for screen in "ab"] == [wanted] * 2


def test_it_sends_only_what_changed(lcd):
    sent = []

    def relay(source, sink, record):
        with contextlib.suppress(OSError):
            while data := source.recv(65536):
                record.append(data)
                sink.sendall(data)

    config = file_value("n") + file_value("m") + "[screen a]\nrow1 = fixed{>}{m}\nrow2 = {n}"
    with unix_listener(lcd.folder / "relay") as listener, Monitor(
            lcd, config, {"LCDD_SOCKET": str(lcd.folder / "relay")}, n=1, m="same") as monitor:
        near, far = listener.accept()[0], lcd.connect().socket
        far.settimeout(None)
        for ends in ((near, far, sent), (far, near, [])):
            threading.Thread(target=relay, args=ends, daemon=True).start()
        lcd.comes_to_show("fixed           same\n1")
        sent.clear()
        for n in (2, 3, 4):
            monitor.put(n=n)
            lcd.comes_to_show(f"fixed           same\n{n}")
    assert re.findall(rb'"text":"(\w*)"', b"".join(sent)) == [b"2", b"3", b"4"]


def test_characters_that_the_panel_lacks_are_logged_once(lcd):
    with Monitor(lcd, file_value("n") + "[screen a]\nrow1 = {n}", n="中1") as monitor:
        lcd.comes_to_show("?1")
        monitor.put(n="文2")
        lcd.comes_to_show("?2")
    assert monitor.log().count("no form for") == 1
    assert "中" in monitor.log()


def test_a_source_that_is_not_utf8_is_shown_with_a_warning(setup):
    lcd = setup().start()
    (lcd.folder / "v").write_bytes(b"21\xb0C caf\xe9")
    monitor = Monitor(lcd, file_value("v") + "[screen s]\nrow1 = {v}", env={"LC_ALL": "C"})
    eventually(lambda: lcd.call("frame.get")["lines"][0].strip(), "21°C café")
    assert monitor.log().count("read as Windows-1252") == 1
