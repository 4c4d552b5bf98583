"""Messages, and what the methods put on the glass."""
import json
import socket
import time

import pytest
from programs import eventually

WRAPPED = {"text": "one two three four five six seven eight nine", "overflow": "wrap"}


def write(text, **more):
    return {"method": "write", "params": {"text": text, **more}}


@pytest.mark.parametrize("raw", [
    json.dumps(write("21°C"), indent=2).encode(),
    b'\xef\xbb\xbf{"method":"write","params":{"text":"21\xb0C","row":"1"}}\r\n',
    b'{"method":"clear"}{"method":"write","params":{"text":["21\\u00b0C\\u0000\\n"]}}',
])
def test_what_was_sent_before_closing_is_applied(lcd, raw):
    client = lcd.connect()
    client.send(b'{"method":"sync"}\n' + raw)
    client.close()
    lcd.comes_to_show("21\xdfC")


@pytest.mark.parametrize("text, shown", [
    ("cut \ud83d", "cut ?"), ("\udd14a\ud83db", "?a?b"), ("\ud83d\ud83e\udd16.", "??."),
    ("\ud835\udc00\ud83d", "A?"), ("\\ud83d\ud83d", "@ud83d?"),
])
def test_half_a_surrogate_pair_costs_one_character(lcd, text, shown):
    lcd.do("write", text=text)
    assert lcd.text() == shown


@pytest.mark.parametrize("raw, code", [
    (b"hello\n", -32700), (b'{"method":"info"\n{"jsonrpc":"2.0","method":"info"}\n', -32700),
    (b"42\n", -32600), (b"[]\n", -32600), (b'{"jsonrpc":"2.0","method":1}\n', -32600),
    (b'{"jsonrpc":"1.0","method":"info"}\n', -32600), (b'{"method":"info","id":[]}\n', -32600),
    (b'{"method":"clear","screen":"other"}\n', -32600), (b'{"method":"Info"}\n', -32601),
    (b'{"jsonrpc":"2.0","id":1,"method":"info","params":null}\n', -32600),
    (b'{"method":"write","params":["x"]}\n', -32602),
    (b'{"method":"write","params":{"text":"a","text":"b"}}\n', -32602),
])
def test_a_bad_message_costs_one_error(lcd, raw, code):
    lcd.do("write", text="kept")
    assert lcd.client.ask(raw)["error"]["code"] == code
    assert lcd.client.ask({"method": "sync", "id": "next"})["id"] == "next"
    assert lcd.text() == "kept"


@pytest.mark.parametrize("params", [None, [], {}])
def test_no_parameters_in_any_spelling(lcd, params):
    assert lcd.client.ask({"method": "sync", "params": params})["result"] == {}


@pytest.mark.parametrize("id", [0, -7, 2**53, 2**53 - 1, 1.5, "é\"\x1b\x9b", None])
def test_ids_come_back_exactly(lcd, id):
    reply = lcd.client.ask({"jsonrpc": "2.0", "id": id, "method": "sync"})
    assert reply == {"jsonrpc": "2.0", "id": id, "result": {}}
    assert type(reply["id"]) is type(id)


def test_replies_keep_their_order_around_a_sync(lcd):
    methods = ["stats", "sync", "info", "panel.repair", "nonsense", "sync"]
    lcd.client.send(b"".join(json.dumps({"method": m, "id": i}).encode()
                             for i, m in enumerate(methods)))
    lcd.client.socket.shutdown(socket.SHUT_WR)
    assert [json.loads(line)["id"] for line in lcd.client.lines] == [*range(6)]


def test_a_batch_is_one_frame_with_silent_notifications(lcd):
    lcd.do("write", text="same")
    lcd.hardware.reset_counts()
    replies = lcd.client.ask([
        {"method": "sync"}, {"jsonrpc": "2.0", "method": "clear"}, {"method": "frame.get"}, 5,
        {"jsonrpc": "2.0", "method": "nonsense"}, write("same!")])
    assert [next(k for k in ("result", "error") if k in r) for r in replies] == [
        "result", "result", "error", "result"]
    assert (lcd.text(), lcd.hardware["writes"]) == ("same!", 1)


@pytest.mark.parametrize("writes, shown", [
    ([{"text": "a\r\nb\n"}, {"text": "c"}], "c"),
    ([{"text": "a\nb\nc"}, {"text": ["x", ""], "row": 1}], "x\n\nc"),
    ([{"text": 21.5, "align": "center"}], " " * 8 + "21.5"),
    ([{"text": "Temp: 100 C"}, {"text": 9, "col": 7, "width": 3, "align": "right"}], "Temp:   9 C"),
    ([{"text": "abc", "align": "right"}, {"text": "T", "col": 1}], "T" + " " * 16 + "abc"),
    ([{"text": "ä℃z"}, {"text": "x", "col": 3}], "\xe1 xz"),
    ([{"text": "a\nb", "row": 2, "col": 4}], "\n   a\n   b"),
    ([{"text": "long", "col": 19, "width": 99}], " " * 18 + "lo"),
    ([{"text": "a\nb\nc"}, {"text": "word " * 5, "row": 2, "overflow": "wrap"}],
     "a\nword word word word\nword"),
    ([WRAPPED, {"text": "X", "row": 1}], "X\nfive six seven eight\nnine"),
    ([WRAPPED, {"text": "X", "col": 20}], "one two three four X\nfive six seven eight\nnine"),
    ([WRAPPED, {"text": "X", "row": 2, "col": 5}],
     "one two three four\nfiveXsix seven eight\nnine"),
    ([WRAPPED, {"text": "X", "row": 2, "overflow": "wrap"}], "one two three four\nX"),
    ([WRAPPED, {"text": "X"}], "X"),
])
def test_write(lcd, writes, shown):
    for params in writes:
        lcd.do("write", **params)
    assert lcd.text() == shown


def test_clear(lcd):
    lcd.do("widget.set", widget="w", type="text", text="w", col=20)
    lcd.do("write", text="word " * 9, overflow="wrap")
    lcd.do("clear", row=2)
    assert lcd.text() == "word word word wordw\n\nword"
    lcd.do("clear", row=1)
    assert lcd.text() == " " * 19 + "w\n\nword"
    lcd.do("clear", screen="absent")
    lcd.do("clear")
    assert lcd.text() == ""
    assert [s["screen"] for s in lcd.call("screen.list")["screens"]] == ["main"]


GOOD = {"widget": "a", "type": "text", "text": "new"}


@pytest.mark.parametrize("method, params, named", [
    ("write", {"text": "x", "row": 5}, "row"), ("write", {"text": "x", "col": 1.5}, "col"),
    ("write", {"text": True}, "text"), ("write", {"text": "x", "step": 0}, "step"),
    ("write", {"text": "x", "screen": "a b"}, "screen"),
    ("write", {"text": "x", "screen": "_mine"}, "screen"),
    ("write", {"text": "x", "ttl": 1, "cursor": {"row": 9}}, "cursor: row"),
    ("write", {"text": "x", "backlight": {"colour": "red"}}, "color"),
    ("widget.set", {"widget": "n", "priority": "hidden"}, "type"),
    ("widget.set", {"widget": "n", "type": "pie"}, "type"),
    ("widget.set", {"widget": "n", "type": "bar", "text": "x"}, "text"),
    ("widget.set", {"widget": "n", "type": "bar", "min": 100}, "min"),
    ("widget.set", {"widget": "n", "type": "big", "text": "1a"}, "text"),
    ("widget.set", {"widget": "n", "type": "big", "row": 4}, "height"),
    ("widget.set", {"widget": "n", "type": "graph", "values": [1, None]}, "values"),
    ("widget.set", {"widget": "_row1", "text": "x", "col": 20, "width": 2}, "width"),
    ("screen.set", {"widgets": [GOOD, dict(GOOD, widget="b", row=4, height=2)]}, "widgets[1]: row"),
    ("screen.set", {"widgets": [GOOD, GOOD]}, "twice"),
    ("glyph.set", {"char": "k", "dots": [1, 32]}, "dots"),
    ("glyph.set", {"char": "k", "dots": ["..#"]}, "dots"),
    ("glyph.set", {"char": "k", "dots": [1] * 9}, "dots"),
    ("glyph.set", {"char": "ke", "dots": [1]}, "char"),
    ("subscribe", {"events": ["frames"]}, "events"),
])
def test_a_refusal_names_its_parameter_and_changes_nothing(lcd, method, params, named):
    lcd.do("write", text="kept")
    before = lcd.call("screen.get"), lcd.call("screen.list")
    code, message = lcd.refusal(method, **params)
    assert code == -32602
    assert named in message
    lcd.call("sync")
    assert (lcd.call("screen.get"), lcd.call("screen.list")) == before
    assert lcd.text() == "kept"


def test_a_screen_comes_back_from_its_description(lcd):
    lcd.do("write", text="rows", row=4, duration=2.5, cursor={"col": 2}, backlight={"fade": 1})
    lcd.do("widget.set", widget="g", type="graph", values=[1, 2], width=3, min=0)
    lcd.do("widget.set", widget="g", value=4)
    lcd.do("widget.set", widget="b", type="big", text="1", col=5, height=2)
    lcd.do("widget.set", widget="v", type="bar", col=9, width=1, height=3, direction="up", value=50)
    saved, shown = lcd.call("screen.get"), lcd.text()
    assert shown == "@@\xff @\xff\n    @\xff@ @\n        \xff\nrows"
    lcd.do("clear", all=True)
    lcd.do("screen.set", **saved)
    assert (lcd.call("screen.get"), lcd.text()) == (saved, shown)


def test_rotation_priority_ttl_and_binding_are_told_as_events(setup):
    lcd = setup(config={"display": {"rotate": "50ms"}}).start()
    listener, owner = lcd.connect(), lcd.connect()
    listener.call("subscribe", events=["screen"])

    def next_screen():
        return listener.receive()["params"]["screen"]
    lcd.do("write", screen="a", text="a")
    owner.call("write", screen="b", text="b", bound=True)
    assert [next_screen() for _ in range(5)] == list("ababa")
    lcd.call("write", screen="brief", priority="high", ttl=0.05, text="!")
    eventually(next_screen, "brief")
    assert next_screen() in "ab"
    owner.close()
    eventually(lambda: lcd.call("screen.list")["screens"],
               [{"screen": "a", "priority": "normal", "visible": True}])
    lcd.comes_to_show("a")


def test_a_marquee_is_told_frame_by_frame_and_moves_the_glass(setup):
    lcd = setup("8x2").start()
    lcd.call("subscribe", events=["frame"])
    lcd.call("write", text=["0123456789", "abcdefghij"], step=0.02, pause=0)
    for _ in range(20):
        top, bottom = lcd.client.receive()["params"]["lines"]
        assert top in "0123456789   " * 2
        assert bottom in "abcdefghij   " * 2
    lcd.comes_to_show("9   0123\nj   abcd")
    eventually(lambda: lcd.hardware["shift"] > 0)


def test_a_clock_ticks(lcd):
    lcd.do("widget.set", widget="t", type="clock", format="%s")
    first = int(lcd.text())
    assert abs(first - time.time()) < 30
    eventually(lambda: int(lcd.text()) > first)


def test_glyphs_in_the_tall_font(setup):
    lcd = setup("8x1", config={"panel": {"font": "5x10"}}).start()
    for first, char in enumerate("abcde"):
        lcd.call("glyph.set", char=char, dots=[*range(first + 1, first + 12)])
    lcd.do("write", text="abcde")
    assert lcd.text() == "@@@@e"
    assert lcd.hardware.dots(0, 3, 11) == [*range(4, 15)]
    lcd.do("glyph.delete", char="a")
    assert lcd.text() == "a@@@@"
    assert lcd.refusal("glyph.delete", char="a")[0] == 1


def test_the_display_switch_yields_to_an_alert(lcd):
    lcd.do("write", text="main")
    lcd.do("display.set", on="OFF")
    assert lcd.text() == ""
    lcd.do("write", screen="alarm", priority="alert", text="alarm")
    assert lcd.text() == "alarm"
    lcd.do("screen.delete", screen="alarm")
    assert lcd.text() == ""
