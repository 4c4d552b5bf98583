"""LCDproc's protocol, its real clients, and LCDd beside lcdd."""
import re
import socket
import subprocess

import pytest
from lcdproc import Peer, is_listening, start_their_server
from programs import eventually, free_port


@pytest.fixture
def lcd(setup):
    port = free_port()
    running = setup(lines={"red": 12}, config={
        "server": {"lcdproc": port}, "backlight": {"output": "gpio:GPIO12"}}).start()
    running.port = port
    return running


@pytest.fixture
def peer(lcd):
    return Peer(lcd.port).begin()


def next_picture(text_driver):
    while not text_driver.readline().startswith(b"+-") or text_driver.peek()[:1] != b"|":
        assert text_driver.peek()
    return [text_driver.readline()[1:21].decode("latin-1") for _ in range(4)]


@pytest.mark.parametrize("widgets, block", [
    (["string: 1 1 {under under}", "string: 3 1 \"a\\ \\\"\"", "string: 18 2 cut-off",
      "string: 99 3 edge", "string: 0 0 hidden", "string: 1 5 below"], "#"),
    (["title: Hello"], "#"), (["title: {Exactly 14 ch.}"], "#"),
    (["hbar: 3 1 25", "hbar: 18 2 500", "hbar: 1 3 -5"], "-"),
    (["vbar: 2 4 32", "vbar: 4 2 64"], "|"),
    (["scroller: 2 1 10 1 h 1 fits", "scroller: 1 2 5 2 h 0 {stands still}"], "#"),
    (["frame: 3 2 20 3 18 2 v 0", "string -in w0: 2 1 one", "string -in w0: 1 2 two",
      "string -in w0: 1 3 outside", "hbar -in w0: 8 1 10"], "-"),
])
def test_widgets_look_as_in_their_server(lcd, peer, widgets, block):
    server, port = start_their_server(lcd, "text", {"Size": "20x4"}, stdout=subprocess.PIPE)
    theirs = Peer(port).begin()
    theirs.put(*widgets)
    peer.put(*widgets)
    lcd.call("sync")
    ours = [line.replace("█", block) for line in lcd.call("frame.get")["lines"]]
    assert "".join(ours).strip()
    eventually(lambda: next_picture(server.stdout), ours)


def test_text_icons_digits_and_cursor(lcd, peer):
    peer.put("icon: 1 1 heart_filled", "icon: 2 1 PLAY", "num: 18 1", "string: 1 2 21°C",
             "string: 1 3 x")
    peer.do(b"widget_set s w4 1 3 21\xb0C", "screen_set s cursor under")
    lcd.comes_to_show("@@" + " " * 15 + "@\xff\n21\xdfC" + " " * 14 + "\xff\n21\xdfC" + " " * 14
                      + "\xff\n" + " " * 17 + "@\xff@")
    eventually(lcd.hardware.cursors, [(0, 0, 2)])


def test_frames_scrollers_and_the_heartbeat_move(lcd, peer):
    peer.put("frame: 1 1 9 1 9 2 v 1", "string -in w0: 1 1 one", "string -in w0: 1 2 two",
             "scroller: 1 2 3 2 m -8 abcdef")
    peer.do("screen_set s heartbeat on")
    for part in ("one", "two", "def", "♥", "♡"):
        eventually(lambda: part in "".join(lcd.call("frame.get")["lines"]))


def test_priorities_events_timeout_and_light(lcd, peer):
    lcd.do("write", text="native", priority="high")
    peer.put("string: 1 1 theirs")
    peer.socket.sendall(b"screen_set s -priority input bogus -backlight off -timeout\n")
    assert [peer.reply() for _ in range(4)] == [
        "success", "huh? invalid parameter", "success", "huh? -timeout requires a parameter"]
    lcd.comes_to_show("theirs")
    eventually(lambda: lcd.hardware["light_levels"], 0)
    peer.do("screen_set s timeout 1")
    eventually(peer.heard, ["listen s", "ignore s"] * 2)
    lcd.comes_to_show("native")
    assert peer.ask("screen_del s") == "huh? Unknown screen id"


def test_screens_are_private_unsaved_and_go_with_their_client(lcd, peer):
    other = Peer(lcd.port).begin()
    peer.put("string: 1 1 first")
    other.put("string: 1 1 second")
    other.do("screen_set s priority 1")
    lcd.comes_to_show("second")
    other.socket.sendall(b"bye\n")
    lcd.comes_to_show("first")
    lcd.do("clear", all=True)
    peer.do("widget_set s w0 1 1 again")
    lcd.comes_to_show("again")
    lcd.stop()
    assert lcd.start().call("screen.list")["screens"] == []


@pytest.mark.parametrize("line, reply", [
    ("menu_add_item {} a action", "huh? You need to give your client a name first"),
    ("widget_add s x string -in w0", "huh? Error finding frame"),
    ("widget_add s x pbar", "huh? Invalid widget type"),
    ("widget_set s w0 1", "huh? Wrong number of arguments"),
    ("widget_set s w0 -1 1 9 1 h 1 x", "huh? Invalid coordinates"),
    ("widget_set s w0 1 1 9 1 x 1 x", "huh? Invalid direction"),
    ("widget_set s w0 1 1 3 1 h -99999999999 {long enough}", "success"),
    ("widget_set s w0 99999999999 1 1 99999999999 v 1 x", "success"),
    ("screen_add {open", "huh? Could not parse command"),
    ("no\\nsuch", 'huh? Invalid command "no?such"'),
    pytest.param("x" * 70000, "huh? The line is too long", id="long"),
])
def test_odd_lines_get_one_reply_and_harm_nothing(lcd, peer, line, reply):
    peer.put("scroller: 1 1 9 1 h 1 x")
    assert peer.ask(line) == reply
    lcd.call("sync")
    assert peer.ask("noop") == "noop complete"


def test_split_lines_and_a_client_that_never_reads(lcd):
    deaf = Peer(lcd.port)
    assert deaf.ask("screen_add s") == 'huh? Function returned error "screen_add"'
    deaf.socket.sendall(b"hello\rscreen_add s\0widget_add s w str")
    lcd.call("sync")
    deaf.socket.sendall(b"ing\n" + b"hello\n" * 200_000 + b"widget_set s w 1 2 heard\n")
    eventually(lambda: lcd.text().endswith("\nheard"))


def test_the_port_follows_a_reload(lcd, peer):
    lcd.reload()
    assert peer.heard() == ["listen s"]
    lcd.reload(server={"lcdproc": "off"})
    assert peer.reply() == ""
    assert not is_listening(lcd.port)
    with socket.create_server(("127.0.0.1", lcd.port)):
        lcd.reload(server={"lcdproc": f"127.0.0.1:{lcd.port}"})
    assert f"127.0.0.1:{lcd.port}: Address already in use" in lcd.log()


@pytest.mark.parametrize("screen, pattern", [("C", r"Usr.*\d"), ("T", r"\d\d.\d\d.\d\d")])
def test_the_lcdproc_system_monitor(lcd, screen, pattern):
    file = lcd.folder / "lcdproc.conf"
    file.write_text("".join(f"[{name}]\nActive=no\n" for name in
                            "CPU Memory Load TimeDate About".split()))
    lcd.spawn("lcdproc", "-f", "-c", file, "-s", "127.0.0.1", "-p", lcd.port, screen,
              faked=False, stderr=subprocess.DEVNULL)
    eventually(lambda: bool(re.search(pattern, lcd.text())))


def test_the_perl_library(lcd):
    lcd.spawn("perl", "-MIO::LCDproc", "-e", """
        my $client = IO::LCDproc::Client->new(name => "t", host => "127.0.0.1", port => shift);
        my $screen = IO::LCDproc::Screen->new(name => "s", heartbeat => "off");
        my $title = IO::LCDproc::Widget->new(name => "t", type => "title");
        $client->add($screen); $screen->add($title); $client->connect; $client->initialize;
        $title->set(data => "Perl"); sleep 60""", lcd.port, faked=False)
    eventually(lambda: bool(re.match("\xff\xff +Perl +\xff", lcd.text())))
