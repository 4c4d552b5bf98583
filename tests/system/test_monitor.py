"""lcdctl monitor, and the recipes of its manual."""
import contextlib
import os
import re
import signal
import socket
import subprocess
import threading
from pathlib import Path

import pytest
from hardware import REPO
from monitor_peers import Broker, Mpd, Systemd, unix_listener
from programs import LCDCTL, TIMEOUT, eventually

EXAMPLES = re.findall(r"^```ini\n(.*?)^```", (REPO / "docs/monitor.md").read_text(),
                      re.DOTALL | re.MULTILINE)


def recipe(word):
    return next(example for example in EXAMPLES if word in example)


def file_value(name):
    return f"[value {name}]\nfile = @{name}\nevery = 20ms\n"


class Monitor:
    """In `config`, @ stands for the folder. `files` are written first."""

    def __init__(self, lcd, config, env=(), **files):
        self.lcd, self.file = lcd, lcd.folder / "monitor.conf"
        self.put(**files)
        self.configure(config)
        with open(lcd.folder / "monitor.log", "w") as log:
            self.process = lcd.spawn(LCDCTL, "monitor", "--config", self.file, stderr=log,
                                     faked=False, env=env)

    def configure(self, config):
        self.file.write_text(config.replace("@", f"{self.lcd.folder}/"))

    def put(self, **files):
        for name, text in files.items():
            (self.lcd.folder / "new").write_text(str(text))
            (self.lcd.folder / "new").rename(self.lcd.folder / name)

    def log(self):
        return (self.lcd.folder / "monitor.log").read_text()

    def reload(self, config):
        self.configure(config)
        self.process.send_signal(signal.SIGHUP)

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        """An orderly end lets the sanitizers have their say."""
        if self.process.returncode is None:
            self.process.terminate()
            assert self.process.wait(TIMEOUT) == 0, self.log()


def screens(lcd):
    return [entry["screen"] for entry in lcd.call("screen.list")["screens"]]


def comes_to_match(lcd, pattern):
    eventually(lambda: bool(re.fullmatch(pattern, lcd.text())) or lcd.text())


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
    assert len(lines) == 2 and "status 1: cat: " in lines[0] and "n: cannot read" in lines[1]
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


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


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
    assert got["ttl"] > 3000 and got["backlight"].items() >= {
        "color": "#ff8800", "brightness": 40, "effect": "blink", "period": 2}.items()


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


def check(lcd, config):
    (lcd.folder / "m.conf").write_bytes(config)
    return lcd.run(LCDCTL, "monitor", "--check", "--config", lcd.folder / "m.conf", faked=False)


def test_check_prints_the_screens_with_or_without_a_daemon(setup):
    config = "[Value v]\r\ncommand = printf '\\033[1m50'\r\n[screen a]\r\nRow1: {v|bar}{v}°\r\n"
    lcd = setup("8x1")
    status, out, err = check(lcd, config.encode("utf-16"))
    assert (status, err) == (0, "") and "│████████▋        50°│" in out
    assert check(lcd.start(), config.encode("cp1252")) == (
        0, "[screen a]\n┌────────┐\n│██▋  50°│\n└────────┘\n", "")


def test_a_row_in_an_old_code_page_is_warned_of(setup):
    status, _, err = check(setup(), "[screen a]\nrow1 = Привет\n".encode("cp1251"))
    assert status == 0 and "m.conf:2: warning: row1: the text is not UTF-8" in err


def test_check_names_every_mistake(setup):
    lcd = setup()
    status, out, err = check(lcd, b"[screen a]\nrow1 = {memroy} {cpi}\n[value v]\nfiel = x\n")
    assert (status, out) == (78, "")
    assert re.findall(r"m.conf:(\d).*?(\w+)$", err, re.MULTILINE) == [
        ("2", "memory"), ("2", "cpu"), ("3", "command"), ("4", "file")]
    assert lcd.run(LCDCTL, "monitor", "--config", lcd.folder / "m.conf")[0] == 78
    assert lcd.run(LCDCTL, "monitor", "--config", lcd.folder / "missing")[0] == 78


def test_the_manual_has_every_key_and_value():
    manual = (REPO / "docs/monitor.md").read_text()
    keys = re.findall(r'SECTION_\w+, "(\w+)"', (REPO / "client/monitor/keys.c").read_text())
    values = re.findall(r'"(\w+)", read_', (REPO / "client/monitor/builtins.c").read_text())
    assert len(keys) > 20 and len(values) > 10
    assert [word for word in keys + values if not re.search(rf"\b{word}\b", manual)] == []


def test_the_first_example(lcd):
    with Monitor(lcd, EXAMPLES[0].replace("temp > 70", "temp > 700")):
        comes_to_match(lcd, r".+\n.+\nCPU .* \d+%\nUp \d.*")


def test_recipe_ds18b20(lcd):
    (lcd.folder / "28-00000a1b2c3d").mkdir()
    (lcd.folder / "28-00000a1b2c3d/temperature").write_text("21562\n")
    with Monitor(lcd, recipe("28-*").replace("/sys/bus/w1/devices/", "@")):
        lcd.comes_to_show("Room          21.6\xdfC")


def test_recipe_mpc(lcd):
    lcd.do("write", text="idle")
    with Mpd(lcd.folder / "mpd") as mpd, Monitor(lcd, recipe("mpc").replace("1s", "50ms"),
                                                 {"MPD_HOST": str(lcd.folder / "mpd")}):
        for song in ("Take Five", "{cpu} $(id)", ""):
            mpd.song = song
            lcd.comes_to_show(f"@ Now playing\n{song}" if song else "idle")


def test_recipe_mqtt(lcd):
    with Broker() as broker, Monitor(lcd, recipe("mosquitto_sub").replace(
            "-h localhost", f"-h 127.0.0.1 -p {broker.port}")):
        for payload, shown in (('{"ENERGY":{"Power":41.5}}', "41.5"), ("Offline", "--")):
            broker.payloads.put(payload)
            lcd.comes_to_show("Plug" + f"{shown} W".rjust(16))


def test_recipe_failed_unit(lcd):
    config = recipe("unit:") + """
        [value unit:backup.service]
        every = 20ms
        [screen other]
        row1 = {unit:backup} {unit:bakcup}"""
    with Systemd(lcd.folder / "bus") as systemd:
        systemd.states["backup_2eservice"] = "inactive"
        with Monitor(lcd, config, {"DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={lcd.folder}/bus"}) as m:
            lcd.comes_to_show("inactive --")
            systemd.states["backup_2eservice"] = "failed"
            lcd.comes_to_show("Backup failed")
            assert "unit:bakcup: there is no such unit" in m.log()


def test_characters_that_the_panel_lacks_are_logged_once(lcd):
    with Monitor(lcd, file_value("n") + "[screen a]\nrow1 = {n}", n="中1") as monitor:
        lcd.comes_to_show("?1")
        monitor.put(n="文2")
        lcd.comes_to_show("?2")
    assert monitor.log().count("no form for") == 1 and "中" in monitor.log()


def test_the_example_in_the_help_is_a_room_thermometer_with_an_alert(lcd):
    example = lcd.ctl("monitor", "--help").split("For example:")[1].split("With no file")[0]
    example = example.replace("/sys/bus/w1/devices/28-*/", "@").replace("{ip}", "Home")
    with Monitor(lcd, example.replace("scale", "every = 20ms\nscale"),
                 temperature=21562) as monitor:
        lcd.comes_to_show("Home\nRoom          21.6\xdfC")
        monitor.put(temperature=28062)
        lcd.comes_to_show("Too hot")


@pytest.mark.parametrize("length, status", [(39, 0), (40, 78)])
def test_a_section_name_that_is_too_long_is_called_that(lcd, length, status):
    (lcd.folder / "m").write_text(f"[screen {'a' * length}]\nrow1 = x\n")
    got, _, err = lcd.run(LCDCTL, "monitor", "--check", "--config", lcd.folder / "m")
    assert got == status and err.count("\n") == err.count(":1: this name is too long") == bool(got)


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


def test_a_source_that_is_not_utf8_is_shown_with_a_warning(setup):
    lcd = setup().start()
    (lcd.folder / "v").write_bytes(b"21\xb0C caf\xe9")
    monitor = Monitor(lcd, file_value("v") + "[screen s]\nrow1 = {v}", env={"LC_ALL": "C"})
    eventually(lambda: lcd.call("frame.get")["lines"][0].strip(), "21°C café")
    assert monitor.log().count("read as Windows-1252") == 1
