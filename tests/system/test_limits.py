"""Careless clients."""
import json
import os
import re
import resource
import threading
from pathlib import Path

from programs import eventually

INFO = b'{"method":"info"}\n'


def peak_is_under(lcd, mebibytes):
    """A sanitizer's own memory makes the figure meaningless."""
    is_sanitized = re.search("lib[at]san", Path(f"/proc/{lcd.daemon.pid}/maps").read_text())
    return is_sanitized or lcd.status("VmHWM") < mebibytes * 1024


def test_oversized_messages(lcd):
    for raw in (b'{"method":"' + b"x" * 9_000_000 + b'"}\n', b"[" * 17 + b"\n",
                b"x" * 70000 + b"\n",
                json.dumps({"method": "write", "params": {"text": "é" * 2049}}).encode() + b"\n"):
        assert lcd.client.ask(raw)["error"]["code"] == 2
        lcd.call("sync")
    assert peak_is_under(lcd, 8)


def test_a_full_scene_stays_small_and_survives_a_restart(lcd):
    for screen in range(256):
        for half in range(2):
            replies = lcd.client.ask([{"method": "widget.set", "params": {
                "screen": screen, "widget": f"{half}.{i}", "type": "text", "overflow": "clip",
                "text": str(screen).ljust(4096, "."), "duration": 999}} for i in range(8)])
            assert all("result" in reply for reply in replies)
        lcd.call("glyph.set", char=chr(0x4e00 + screen), dots=[1])
    assert lcd.refusal("screen.set", screen="more")[0] == 2
    assert lcd.refusal("write", screen=0, text="more")[0] == 2
    assert lcd.refusal("glyph.set", char="x", dots=[1])[0] == 2
    lcd.call("widget.set", screen=0, widget="0.0", text="changing is no growth")
    assert peak_is_under(lcd, 32)
    lcd.stop()
    lcd.start()
    assert lcd.text() == "255".ljust(20, ".")
    assert peak_is_under(lcd, 32)


def test_a_deaf_client_is_heard_and_later_gets_whole_replies(lcd):
    deaf = lcd.connect()
    flood = INFO * 20000 + b'{"method":"write","params":{"text":"heard"}}\n'
    sender = threading.Thread(target=deaf.send, args=(flood,))
    sender.start()
    eventually(lambda: lcd.call("frame.get")["lines"][0].strip(), "heard")
    sender.join()
    assert peak_is_under(lcd, 8)
    for _ in range(300):
        assert deaf.receive()["result"]["protocol"] == 1
    deaf.send({"method": "sync", "id": "again"})
    eventually(lambda: any(deaf.receive()["id"] == "again" for _ in range(2000)))


def test_a_slow_subscriber_catches_up(lcd):
    slow = lcd.connect()
    slow.call("subscribe", events=["frame"])
    for i in range(1500):
        lcd.call("write", text=i)
    frames = iter(lambda: slow.receive()["params"]["lines"][0].strip(), "1499")
    assert 0 < len(list(frames)) < 1499


def test_a_batch_with_a_huge_reply_is_still_applied(lcd):
    batch = [{"method": "rom.get"}] * 2000 + [{"method": "write", "params": {"text": "done"}}]
    assert lcd.client.ask(batch)["error"]["code"] == 2
    lcd.comes_to_show("done")
    assert peak_is_under(lcd, 12)


def test_a_long_description_is_of_one_moment_while_others_change_the_screen(lcd):
    for first in range(0, 600, 50):
        lcd.client.ask([{"method": "widget.set", "params": {
            "widget": i, "type": "graph", "values": [n / 7 for n in range(20)]}}
            for i in range(first, first + 50)])
    reader, whole = lcd.connect(), lcd.call("screen.get")["widgets"]
    assert [widget["widget"] for widget in whole] == [str(i) for i in range(600)]
    reader.send({"method": "screen.get"})
    lcd.call("screen.set", widgets=[])
    assert reader.receive()["result"]["widgets"] in ([], whole)


def test_screens_that_take_longer_to_draw_than_their_turn_are_shown(lcd):
    for name in "ab":
        for cell in range(80):
            lcd.call("widget.set", screen=name, widget=cell, type="text", row=cell // 20 + 1,
                     col=cell % 20 + 1, width=1, pause=999, text=name + "é" * 2000)
    lcd.client.ask([{"method": "screen.set", "params": {"screen": name, "duration": 0.1}}
                    for name in "ab"])
    lcd.stop()
    lcd.start()
    for name in "ab":
        lcd.comes_to_show("\n".join([name * 20] * 4))


def test_auto_ttl_on_a_screen_full_of_long_texts(lcd):
    for cell in range(80):
        lcd.call("widget.set", widget=cell, type="text", row=cell // 20 + 1, col=cell % 20 + 1,
                 width=1, step=1, pause=1, text="é" * (2000 - cell), priority="hidden")
    lcd.client.ask([{"method": "screen.set", "params": {"ttl": "auto"}}] * 1000)
    assert lcd.call("screen.get")["ttl"] == 2003
    lcd.do("screen.show")
    assert lcd.text() == "\n".join(["@" * 20] * 4)
    assert peak_is_under(lcd, 8)


def test_the_connection_limit_with_every_client_stalled(lcd):
    clients = [lcd.connect() for _ in range(511)]
    for client in clients:
        client.send(b'{"method":"write","params":{"text":"' + b"x" * 60000)
    one_more = lcd.connect()
    assert one_more.receive()["error"]["code"] == 2
    assert lcd.do("write", text="served") == {}
    assert lcd.text() == "served"
    for client in clients:
        client.send(b"\n")
        assert client.receive()["error"]["code"] in (2, -32700)
        client.close()
    eventually(lambda: lcd.call("stats")["clients"], 1)
    assert peak_is_under(lcd, 32)


def test_clients_wait_while_descriptors_are_short(lcd):
    used = len(os.listdir(f"/proc/{lcd.daemon.pid}/fd"))
    limits = resource.prlimit(lcd.daemon.pid, resource.RLIMIT_NOFILE)
    resource.prlimit(lcd.daemon.pid, resource.RLIMIT_NOFILE, (used + 2, limits[1]))
    clients = [lcd.connect() for _ in range(8)]
    eventually(lambda: "new clients have to wait" in lcd.log())
    lcd.do("write", text="alive")
    for client in clients:
        assert client.call("info")["online"]
        client.close()
    assert lcd.text() == "alive"
    assert lcd.log().count("have to wait") == 1
    resource.prlimit(lcd.daemon.pid, resource.RLIMIT_NOFILE, limits)
