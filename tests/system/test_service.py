"""Starting, reloading, ending, and what systemd is told."""
import os
import socket
import stat

import pytest
from hardware import REPO
from programs import LCDCTL, LCDD, TIMEOUT, eventually


@pytest.mark.parametrize("file", sorted((REPO / "conf").glob("*.conf")), ids=lambda f: f.name)
def test_ready_configs_are_valid(setup, file):
    status, out, err = setup().run(LCDD, "--check", "--config", file)
    assert status == 0
    assert "DB7" in out or "SDA" in out
    placeholders = 1 if file.name == "lcdd.conf" else 0
    assert err.count("\n") == err.count("run sudo lcdd --setup") == placeholders


@pytest.mark.parametrize("model, size", [
    ("st7066u-2004", "20x4"), ("mpja-35066", "16x2"), ("sunfounder-1602", "16x2"),
    ("winstar-1602", "16x2"), ("vishay-008n002a1", "8x2")])
def test_the_five_panels_work_from_their_ready_configs(setup, model, size):
    lcd = setup(size, lines={"red": 12})
    lcd.file = REPO / "conf" / f"{model}.conf"
    lcd.start().ctl("write", "--align", "right", "1", "2")
    assert lcd.text() == "\n".join(digit.rjust(lcd.hardware.cols) for digit in "12")
    assert lcd.hardware["light_levels"] == 1
    assert model in lcd.run(LCDD, "--list-models")[1]
    needs_shifter = model in ("mpja-35066", "winstar-1602", "vishay-008n002a1")
    assert ("3.5 V" in lcd.run(LCDD, "--check", "--config", lcd.file)[1]) == needs_shifter


def test_the_shipped_config_touches_no_pin(setup):
    lcd = setup()
    lcd.file = REPO / "conf/lcdd.conf"
    assert "run sudo lcdd --setup" in lcd.start().call("info")["reason"]
    assert lcd.hardware["calls"] == 0


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_config_from_windows(setup, encoding):
    lcd = setup(config={"display": {"greeting": "21°C"}})
    lcd.file.write_bytes(lcd.file.read_text().replace("\n", "\r\n").encode(encoding))
    assert lcd.start().text() == "21\xdfC"


@pytest.mark.parametrize("line, encoding, warning", [
    ("greeting = Привет", "cp1251", "greeting: the text is not UTF-8"),
    ("farewell = żar", "cp1250", "farewell: the text is not UTF-8"),
    ("greeting = 你好", "utf-8", 'greeting: the panel has no form for "你好"'),
    ("greeting = Привет", "utf-8", None),
    ("greeting = „21°C“ # Привет", "cp1251", None),
])
def test_a_message_in_the_config_is_not_wrong_in_silence(setup, line, encoding, warning):
    lcd = setup(config={"display": {"greeting": None}})
    lcd.file.write_bytes(f"[display]\n{line}\n{lcd.file.read_text()}".encode(encoding))
    status, _, err = lcd.run(LCDD, "--check", "--config", lcd.file)
    assert status == 0
    assert err.startswith(f"{lcd.file}:2: warning: {warning}") if warning else err == ""


def test_all_mistakes_are_named_in_the_order_of_their_lines(setup):
    lcd = setup(config={"gpio": {"e": "GPIO25", "raed": 1}, "panel": {"rom": "x"}})
    status, _, err = lcd.run(LCDD, "--config", lcd.file)
    assert status == 78
    assert [line.split(": ")[0] for line in err.splitlines()] == [
        f"{lcd.file}:{number}" for number in (4, 9, 11)]
    assert lcd.run(LCDD, "--config", lcd.folder / "absent")[0] == 78


def test_greeting_reload_and_farewell(setup):
    lcd = setup(config={"display": {"greeting": r"hi\nthere", "farewell": "bye"}}).start()
    lcd.file.write_text("[panel]\nmodel = nonsense\n")
    lcd.daemon.send_signal(1)
    eventually(lambda: "old config stays" in lcd.log())
    assert lcd.text() == "hi\nthere"
    lcd.hardware.reset_counts()
    lcd.reload(display={"greeting": "hi\\nthere!"}, server={"mode": "0600"})
    assert (lcd.text(), lcd.hardware["writes"]) == ("hi\nthere!", 1)
    assert stat.S_IMODE(lcd.socket.stat().st_mode) == 0o600
    lcd.do("clear")
    assert lcd.text() == ""
    lcd.stop()
    assert (lcd.text(), lcd.hardware["inside_byte"], lcd.socket.exists()) == ("bye", 0, False)


def test_a_reload_can_mend_the_wiring_and_change_the_size(setup):
    lcd = setup("16x2", config={"gpio": {"e": "GPIO99"}, "panel": {"model": "40x2"}}).start()
    lcd.call("widget.set", widget="far", type="text", text="gone", col=30, width=8)
    lcd.call("widget.set", widget="near", type="text", text="kept", align="right", row=2)
    lcd.reload(gpio={"e": "GPIO24"}, panel={"model": "16x2"})
    assert lcd.text() == "\n" + "kept".rjust(16)


def test_a_live_socket_is_refused_and_other_files_are_spared(lcd):
    for path in (lcd.socket, lcd.file):
        status, _, err = lcd.run(LCDD, "--config", lcd.file, "--socket", path)
        assert status == 1
        assert str(path) in err
        assert path.exists()
    assert stat.S_IMODE(lcd.socket.stat().st_mode) == 0o660


def test_a_simulator_is_found_by_its_user_and_touches_nothing(setup):
    lcd = setup()
    env = {"XDG_RUNTIME_DIR": str(lcd.folder), "LCDD_SOCKET": ""}
    lcd.daemon = lcd.spawn(LCDD, "--simulate", "--model", "8x2", env=env)
    lcd.await_socket()
    if not os.path.exists("/run/lcdd/lcdd.sock"):
        assert lcd.run(LCDCTL, "status", env=env)[1].startswith("8x2, online")
    lcd.ctl("write", "sim")
    assert (lcd.ctl("show"), lcd.hardware["calls"]) == ("sim     \n        \n", 0)


def test_activation_readiness_status_reload_and_watchdog(setup):
    lcd = setup()
    manager = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
    manager.bind(str(lcd.folder / "notify"))
    manager.settimeout(TIMEOUT)
    listening = socket.socket(socket.AF_UNIX)
    listening.bind(str(lcd.socket))
    listening.listen()
    lcd.daemon = lcd.spawn(
        "sh", "-c", 'LISTEN_PID=$$ exec "$@" 3<&0 </dev/null', "-", LCDD, "--config", lcd.file,
        stdin=listening, env={"LISTEN_FDS": "1", "NOTIFY_SOCKET": manager.getsockname(),
                              "WATCHDOG_USEC": "400000"})

    def hears(start):
        eventually(lambda: manager.recv(999).decode().startswith(start))
    hears("READY=1")
    hears("STATUS=20x4, the panel is online")
    lcd.await_socket()
    lcd.daemon.send_signal(1)
    hears("RELOADING=1\nMONOTONIC_USEC=")
    hears("READY=1")
    hears("WATCHDOG=1")
    lcd.hardware.set(stuck=1)
    lcd.call("write", text="activated")
    hears("STATUS=the panel's bus is stuck")
    assert manager.recv(999) != b"WATCHDOG=1"
    lcd.hardware.set(stuck=0, absent=1)
    hears("STATUS=20x4, the panel is offline")
    lcd.stop()
    assert lcd.socket.exists()
    assert "activated" in (lcd.folder / "lcdd.sock.state").read_text()
