"""The monitor among other processes, and among other clients' screens."""
import os
import signal
import socket
from pathlib import Path

import pytest
from monitor import Monitor, comes_to_match, file_value, is_running
from programs import LCDCTL, TIMEOUT, eventually, screens


def words(file):
    return file.read_text().split() if file.exists() else []


def test_it_ends_its_own_processes_and_not_those_that_the_shell_left_it(lcd):
    (lcd.folder / "m").write_text("""
        [value v]
        command = setsid sh -c 'echo $$ > own; exec sleep 100' & until [ -s own ]; do :; done
        [screen a]
        row1 = hello{v}""")
    shell = lcd.spawn("bash", "-c", 'setsid sleep 100 & echo $! > other; exec "$@" > >(tee out)',
                      "-", LCDCTL, "monitor", "--check", "--config", "m", cwd=lcd.folder,
                      faked=False)
    assert shell.wait(TIMEOUT) == 0
    other = int(words(lcd.folder / "other")[0])
    assert is_running(other)
    os.kill(other, signal.SIGKILL)
    assert not is_running(words(lcd.folder / "own")[0])
    eventually(lambda: "│hello" in words(lcd.folder / "out"))


def test_what_times_out_does_not_pile_up(lcd):
    config = """
        [value slow]
        command = timeout 200 sh -c 'echo $$ >> @pids; exec sleep 199' | head -1
        every = 50ms
        timeout = 100ms
        [screen a]
        row1 = {slow}"""
    with Monitor(lcd, config) as monitor:
        eventually(lambda: len(words(lcd.folder / "pids")) >= 5)
        for pid in words(lcd.folder / "pids")[:4]:
            eventually(lambda pid=pid: is_running(pid), False)
        assert len(list(Path(f"/proc/{monitor.process.pid}/fd").iterdir())) < 16


def test_commands_get_default_signals_and_the_socket(lcd):
    (lcd.folder / "m").write_text("""
        [value first]
        command = while :; do echo tick; done | head -n 1
        [value socket]
        command = echo "${LCDD_SOCKET##*/}"
        [screen a]
        row1 = {first} {socket}""")
    (lcd.folder / "link").symlink_to(lcd.socket)
    lcd.spawn(LCDCTL, "--socket", lcd.folder / "link", "monitor", "--config", lcd.folder / "m",
              restore_signals=False, faked=False)  # Python ignores SIGPIPE, as systemd does
    lcd.comes_to_show("tick link")


@pytest.mark.parametrize("command, logged", [
    ("seq 5000; echo no sensor; exit 255", "ended with status 255: no sensor"),
    ("echo out; echo busy >&2; echo >&2; false", "ended with status 1: busy"),
    ("no-such-program | wc -l", "no-such-program: not found"),
    ("echo port is busy >&2", "printed nothing but an error: port is busy"),
    ("echo Password: >&2; sleep 100\ntimeout = 500ms", "timeout of 0.5 s: Password:")])
def test_the_last_words_of_a_command_are_logged(lcd, command, logged):
    with Monitor(lcd, f"[value v]\ncommand = {command}\n[screen a]\nrow1 = {{v}}") as monitor:
        eventually(lambda: logged in monitor.log() or monitor.log())


def test_it_is_ready_for_systemd_only_with_a_good_file(lcd):
    config = "[value v]\ncommand = echo ${NOTIFY_SOCKET-unset}\n[screen a]\nrow1 = {v}"
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM | socket.SOCK_NONBLOCK) as manager:
        manager.bind(str(lcd.folder / "notify"))
        env = {"NOTIFY_SOCKET": manager.getsockname()}
        assert Monitor(lcd, "mistake", env).process.wait(TIMEOUT) == 78
        with pytest.raises(BlockingIOError):
            manager.recv(100)
        with Monitor(lcd, config, env):
            lcd.comes_to_show("unset")
            assert manager.recv(100) == b"READY=1"


def test_it_leaves_another_clients_screen_alone_until_that_is_gone(lcd):
    config = "[screen status]\nrow1 = theirs\n[screen b]\npriority = hidden\nrow1 = b"
    lcd.do("write", screen="status", text="mine")
    with Monitor(lcd, config) as monitor:
        eventually(lambda: "another client has a screen of that name" in monitor.log())
        monitor.reload(config.replace("[screen b]", "[screen c]"))
        eventually(lambda: sorted(screens(lcd)), ["c", "status"])
    eventually(lambda: screens(lcd), ["status"])
    lcd.comes_to_show("mine")
    with Monitor(lcd, config) as monitor:
        eventually(lambda: "b" in screens(lcd))
        lcd.do("screen.delete", screen="status")
        lcd.comes_to_show("theirs")


def test_a_screen_that_another_client_has_put_in_place_of_its_own_stays(lcd):
    with Monitor(lcd, file_value("n") + "[screen a]\nrow1 = {n}", n=1) as monitor:
        lcd.comes_to_show("1")
        lcd.client.ask([{"method": "screen.delete", "params": {"screen": "a"}},
                        {"method": "write", "params": {"screen": "a", "text": "mine"}}])
        monitor.put(n=2)
        eventually(lambda: "another client" in monitor.log())
    eventually(lambda: lcd.call("stats")["clients"], 1)
    lcd.comes_to_show("mine")


def test_an_alert_that_a_limit_refused_comes_when_there_is_room(lcd):
    for i in range(lcd.call("info")["limits"]["screens"]):
        lcd.call("screen.set", screen=f"s{i}", priority="hidden")
    with Monitor(lcd, "[screen a]\npriority = alert\nrow1 = at last") as monitor:
        eventually(lambda: "screens at most" in monitor.log())
        lcd.do("screen.delete", screen="s0")
        lcd.comes_to_show("at last")
        assert monitor.log().count("\n") == 1


@pytest.mark.parametrize("first", ["failure", "text", "reload", "layout"])
def test_only_a_false_condition_brings_a_dismissed_alert_back(lcd, first):
    config = file_value("t") + file_value("n") + """
        [screen hot]
        when = t > 70
        priority = alert
        row1 = hot{n|bar}
        [screen calm]
        row1 = {t} {n}"""
    with Monitor(lcd, config, t=80, n=0) as monitor:
        lcd.comes_to_show("hot")
        lcd.ctl("dismiss")
        if first == "reload":
            monitor.reload(config + "!")
        elif first == "failure":
            (lcd.folder / "t").unlink()
        else:
            monitor.put(**{"t" if first == "text" else "n": "unavailable"})
        comes_to_match(lcd, r".*(--|unavailable|!).*")
        for t in (81, 82, 60):
            monitor.put(t=t, n=0)
            comes_to_match(lcd, f"{t} 0!?")
        monitor.put(t=83)
        lcd.comes_to_show("hot")


def test_a_dismissed_alert_with_a_ttl_comes_back_only_as_news(lcd):
    config = file_value("t") + file_value("n") + """
        [screen hot]
        when = t > 70
        priority = alert
        ttl = 1h
        row1 = hot {n}
        [screen calm]
        row1 = {t}"""
    with Monitor(lcd, config, t=80, n=0) as monitor:
        lcd.comes_to_show("hot 0")
        lcd.ctl("dismiss")
        for t in ("unavailable", 81):
            monitor.put(t=t)
            lcd.comes_to_show(str(t))
        monitor.put(n=1)
        lcd.comes_to_show("hot 1")
        lcd.ctl("dismiss")
        monitor.reload(config + "!")
        for t in (82, 60):
            monitor.put(t=t)
            lcd.comes_to_show(f"{t}!")
        monitor.put(t=83)
        lcd.comes_to_show("hot 1")
