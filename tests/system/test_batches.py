"""A batch is whole for everybody, gives what its requests give singly, and starves nobody."""
import json
import socket
import threading
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest
from programs import eventually, screens

LONG = "Жук ½ é " * 290
INJECT = {"keys": {"inject": "yes"}}


def call(method, **params):
    return {"method": method, "params": params}


# The long texts have this character, so each frame.get has to shape them again.
PAD = [call("glyph.set", char="é", dots=[1]), call("frame.get"),
       call("glyph.set", char="é", dots=[2]), call("frame.get")] * 30


def put_long_texts(lcd, count, screen="main"):
    cols, rows = lcd.hardware.cols, lcd.hardware.rows
    for i in range(count):
        lcd.call("widget.set", screen=screen, widget=i, type="text", row=rows - i // cols,
                 col=i % cols + 1, width=1, overflow="clip", text=f" {LONG}")


def put_big_screen(lcd, widgets):
    for i in range(widgets):
        lcd.call("widget.set", screen="big", priority="hidden", widget=i, type="text",
                 text="a" * 4000)


@contextmanager
def flood(lcd, *messages):
    """Another client sends these back to back, and reads all that it gets."""
    busy, answered = lcd.connect().socket, threading.Event()
    raw = "".join(json.dumps(message) + "\n" for message in messages).encode() * 20

    def send():
        with suppress(OSError):
            while True:
                busy.sendall(raw)

    def receive():
        with suppress(OSError):
            while busy.recv(1 << 20):
                answered.set()
    threads = [threading.Thread(target=job) for job in (send, receive)]
    for thread in threads:
        thread.start()
    try:
        eventually(answered.is_set)
        yield
    finally:
        busy.shutdown(socket.SHUT_RDWR)
        for thread in threads:
            thread.join()


def test_sigterm_saves_no_half_of_a_batch(lcd):
    put_long_texts(lcd, 1)
    write = call("write", screen="s", priority="hidden", text="kept")
    with flood(lcd, [call("screen.delete", screen="s"), *PAD, write]):
        lcd.daemon.terminate()
        lcd.daemon.wait()
    lcd.start()
    assert "s" in screens(lcd)


def test_batches_back_to_back_do_not_put_off_saving(lcd):
    put_long_texts(lcd, 1)
    file = Path(f"{lcd.socket}.state")
    with flood(lcd, PAD):
        lcd.call("write", screen="other", text="MARKER")
        eventually(lambda: file.exists() and b"MARKER" in file.read_bytes())


def test_keys_see_only_whole_batches(setup):
    lcd = setup(config=INJECT).start()
    lcd.call("write", screen="player", keys=["f1"], text="player")
    put_long_texts(lcd, 1, "player")
    door, listener = call("write", screen="door", priority="alert", text="Door"), lcd.connect()
    listener.call("subscribe", events=["key"])
    with flood(lcd, [call("clear", screen="door"), *PAD, door]):
        for _ in range(3):
            lcd.call("key.press", key="f1")
            assert listener.receive()["params"]["screen"] is None


def test_a_client_reads_what_it_wrote_and_no_half_of_another_batch(lcd):
    put_long_texts(lcd, 1)
    with flood(lcd, [call("write", row=2, text="half"), *PAD, call("write", row=2, text="whole")]):
        for word in ("one", "two"):
            lcd.call("write", row=1, text=word)
            assert [line.strip() for line in lcd.call("frame.get")["lines"][:2]] == [word, "whole"]
            assert lcd.call("screen.get")["widgets"][1]["text"] == "whole"


@pytest.mark.parametrize("count, char", [(12, "é"), (160, "☺")])
def test_frames_go_on_while_glyphs_change(setup, count, char):
    lcd = setup("40x4", lines={"e2": 26}).start()
    put_long_texts(lcd, count)
    with flood(lcd, *(call("glyph.set", char=char, dots=[i]) for i in range(32))):
        for word in ("one", "two"):
            lcd.call("widget.set", widget="top", type="text", width=3, text=word)
            lcd.comes_to_show(word)


@pytest.mark.parametrize("text, char", [("é", "é"), ("e\u0301", "é"), ("⅔", "⅔"), ("q\u0323", "q")])
def test_a_new_glyph_reaches_a_text_that_is_shown(lcd, text, char):
    lcd.do("write", text=text)
    before = lcd.call("frame.get")["cells"]
    lcd.call("glyph.set", char=char, dots=[21, 10])
    frame = lcd.call("frame.get")
    assert frame["glyphs"][frame["cells"][0][0]][:2] == [21, 10]
    lcd.call("glyph.delete", char=char)
    assert lcd.call("frame.get")["cells"][0][1:] == before[0][1:]


@pytest.mark.parametrize("texts, ttl", [
    ([("x y " * 50, "auto"), ("hi", None)], 71.35),
    ([("x y " * 50, "auto"), ("hi", None), ("ho", None)], 71.35),
    ([("hi", "auto"), ("x y " * 50, None)], 5),
    ([("x y " * 50, "auto"), ("hi", None), ("hi", "auto")], 5),
    ([("x y " * 50, "auto"), ("hi", 9)], 9)])
def test_grouping_does_not_change_an_auto_ttl(lcd, texts, ttl):
    def writes(screen):
        return [call("write", screen=screen, text=text, **({"ttl": given} if given else {}))
                for text, given in texts]
    for message in (*writes("apart"), writes("together")):
        lcd.client.ask(message)
    assert lcd.call("screen.get", screen="apart")["ttl"] == ttl
    assert lcd.call("screen.get", screen="together")["ttl"] == ttl


def errors_of(lcd, batch):
    return [reply["error"]["message"] for reply in lcd.client.ask(batch) if "error" in reply]


def test_reads_before_and_after_the_changes_are_all_answered(lcd):
    put_big_screen(lcd, 200)
    write, read = call("write", text="x"), call("screen.get", screen="big")
    assert errors_of(lcd, [write, read, read, read]) == []
    assert errors_of(lcd, [read, read, read, write]) == []
    assert errors_of(lcd, [write, read, read, write]) == []


def test_only_reads_between_changes_have_a_limit(lcd):
    put_big_screen(lcd, 260)
    write, reads = call("write", text="x"), [call("screen.get", screen="big")] * 6
    assert "send the reads apart" in errors_of(lcd, [write, *reads, write])[-1]
    assert all("to describe" in error for error in errors_of(lcd, [*reads, write, *reads]))


def test_others_have_their_turn_among_the_reads_after_the_changes(lcd):
    put_big_screen(lcd, 260)
    lcd.connect().send([call("write", text="changed"),
                        *[call("screen.get", screen="big")] * 1000])
    lcd.comes_to_show("changed")
    assert lcd.call("stats")["requests"] < 1000


def test_a_prompt_subscriber_gets_a_key_behind_a_long_reply(setup):
    lcd = setup(config=INJECT).start()
    put_big_screen(lcd, 240)
    lcd.call("subscribe", events=["key"])
    for _ in range(2):
        lcd.client.send([call("screen.get", screen="big"), call("key.press", key="f1")])
        assert len(lcd.client.receive()) == 2
        assert lcd.client.receive()["params"]["key"] == "f1"
