"""What is shipped in client/ beside lcdctl."""
import json
import re
import shlex
import socket

import pytest
from hardware import REPO
from programs import TIMEOUT, eventually

EXAMPLES, COMPLETIONS = REPO / "client/examples", REPO / "client/completions"


def command_of(unit, instance=""):
    line = re.search(r"^ExecStart=(.*)", (EXAMPLES / unit).read_text(), re.MULTILINE)[1]
    return shlex.split(
        line.replace("/usr/share/lcdd/examples", str(EXAMPLES)).replace("%i", instance))


def test_host_status(lcd):
    (lcd.folder / "temp").write_text("48312\n")
    command = command_of("lcd-host-status.service")
    assert lcd.run(*command, env={"SENSOR": str(lcd.folder / "temp")}, faked=False)[0] == 0
    assert re.fullmatch("([0-9a-f.:]+|no network)\nCPU 48\xdfC", lcd.text())


def test_alert_on_failure(lcd):
    assert lcd.run(*command_of("lcd-alert@.service", "backup.service"))[0] == 0
    assert lcd.text().split() == ["FAILED", "backup.service"]
    lcd.ctl("dismiss")
    assert lcd.text() == ""


def test_now_playing(lcd):
    player = lcd.spawn(EXAMPLES / "now_playing.py", "Take Five", 60, faked=False)
    eventually(lambda: bool(re.match("@ Take Five\n\n\n[@\xff]", lcd.text())))
    player.kill()
    lcd.comes_to_show("")


def test_mqtt(lcd):
    """The real mosquitto_sub, and just enough of a broker for it."""
    with socket.create_server(("127.0.0.1", 0)) as broker:
        broker.settimeout(TIMEOUT)
        bridge = lcd.spawn(EXAMPLES / "lcd-mqtt", "-h", "127.0.0.1", "-p", broker.getsockname()[1],
                           "-C", 2, faked=False)
        subscriber = broker.accept()[0]
        subscriber.recv(999)
        subscriber.sendall(b"\x20\x02\x00\x00")
        subscriber.sendall(b"\x90\x03" + subscriber.recv(999)[2:4] + b"\x00")
        for payload in ("not JSON", json.dumps({"method": "write", "params": {"text": "by MQTT"}})):
            body = b"\x00\x03lcd" + payload.encode()
            subscriber.sendall(bytes([0x30, len(body)]) + body)
        assert (bridge.wait(TIMEOUT), lcd.text()) == (1, "by MQTT")


def complete_in_bash(line):
    return "bash", "-c", f"""
        . {COMPLETIONS}/lcdctl.bash; COMP_WORDS=({line}''); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
        _lcdctl lcdctl "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"; echo "${{COMPREPLY[@]}}" """


def complete_in_zsh(line):
    return "zsh", "-fc", f"""
        words=({line}''); CURRENT=$#words
        compadd() {{ shift; print -- ${{(M)@:#$words[-1]*}} }}; . {COMPLETIONS}/_lcdctl"""


def complete_in_fish(line):
    return "fish", "-N", "-c", f"source {COMPLETIONS}/lcdctl.fish; complete -C '{line}'"


@pytest.mark.parametrize("shell", [complete_in_bash, complete_in_zsh, complete_in_fish])
def test_completions(lcd, shell):
    lcd.call("write", screen="kitchen", text="x")
    for line, offered in (("lcdctl --json w", "watch widget write"), ("lcdctl show --sv", "--svg"),
                          ("lcdctl --row 2 write --align ", "center left right"),
                          ("lcdctl widget cpu b", "bar big"), ("lcdctl screen show ", "kitchen")):
        out = lcd.run(*shell(line), faked=False, env={"HOME": str(lcd.folder)})[1]
        assert sorted(out.split()) == offered.split(), line
