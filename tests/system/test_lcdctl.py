"""The command line."""
import fcntl
import json
import os
import pty
import re
import select
import signal
import socket
import struct
import subprocess
import termios
import xml.etree.ElementTree as xml

import pytest
from programs import LCDCTL, TIMEOUT, eventually


@pytest.mark.parametrize("arguments, stdin, shown", [
    (["write", "a", "", "c"], b"", "a\n\nc"),
    (["--row=2", "write", "-5°C", "--col", "2"], b"", "\n -5\xdfC"),
    (["write", "--", "--row", "%s \"q\""], b"", "--row\n%s \"q\""),
    (["write", "--restart", "no", "--no-blink", "--ttl", "off", "--:--"], b"", "--:--"),
    (["write"], b"\xef\xbb\xbfa\r\n\x1b[1mb\x1b[0m\0\tc\r\n", "a\nb c"),
    (["write"], "21°\r\nb".encode("utf-16"), "21\xdf\nb"),
    (["write"], b"a\0b\nc", "ab\nc"), (["write"], b"x", "x"), (["write"], b"a\rb\r", "a\nb"),
    (["write", "--follow"], b"1\n2\n3\n4\n5\n6", "3\n4\n5\n6"),
    (["write", "--follow", "--row", "2", "--overflow", "clip"], b"1\n" + b"x" * 99999,
     "\n" + "x" * 20),
    (["notify", "hot"], b"", " " * 8 + "hot"), (["notify"], b"hot\n", " " * 8 + "hot"),
    (["notify", "--text", "123"], b"", " " * 8 + "123"),
    (["widget", "w", "bar", "--width", "2", "--value", "50%"], b"", "\xff"),
    (["send"], json.dumps({"method": "write", "params": {"text": "é"}}, indent=1,
                          ensure_ascii=False).encode("utf-16"), "@"),
])
def test_commands_return_when_the_glass_shows_them(lcd, arguments, stdin, shown):
    lcd.ctl(*arguments, stdin=stdin)
    assert lcd.text() == shown


@pytest.mark.parametrize("arguments, status, said", [
    (["write", "--row", "5", "x"], 1, "row must be a whole number from 1 to 4"),
    (["write", "--follow", "--row", "5"], 1, "row must be"),
    (["dismiss", "none"], 1, "no screen none"), (["verify"], 1, "read = yes"),
    (["wirte", "x"], 2, "nearest is write"), (["write", "--algin", "x"], 2, "nearest is --align"),
    (["write", "--row"], 2, "needs a value"), (["write", "--ttl", "soon", "x"], 2, "500ms"),
    (["write", "-r", "2"], 2, "no option -r"), (["clear", "--ttl", "1"], 2, "does not take --ttl"),
    (["clear", "now"], 2, "too many"), (["screen", "delete"], 2, "name"),
    (["widget"], 2, "too few"), (["\x1b[2J"], 2, '"?[2J"'),
    (["--panel", "no-such-test-panel"], 3, "/run/lcdd/no-such-test-panel.sock"),
])
def test_failures_have_their_status_and_reason(lcd, arguments, status, said):
    result = lcd.run(LCDCTL, *arguments, stdin=b"line\n")
    assert result[:2] == (status, "")
    assert said in result[2]


def test_long_input(lcd):
    status, _, err = lcd.run(LCDCTL, "write", stdin=b"".join(b"%d\n" % i for i in range(5000)))
    assert (status, lcd.text()) == (0, "0\n1\n2\n3")
    assert "dropped" in err
    assert lcd.run(LCDCTL, "write", stdin=b"x" * 5000)[0] == 1


def test_a_silent_daemon(setup):
    lcd = setup()
    with socket.socket(socket.AF_UNIX) as silent:
        silent.bind(str(lcd.socket))
        silent.listen()
        status, _, err = lcd.run(LCDCTL, "clear")
    assert status == 3
    assert "silent" in err
    assert str(lcd.socket) in err


def test_no_wait_does_not_wait(lcd):
    lcd.hardware.set(stuck=1)
    assert lcd.ctl("--no-wait", "--json", "write", "x") == "{}\n"
    lcd.hardware.set(stuck=0)


def test_printing_commands(lcd):
    lcd.ctl("glyph", "☺", ".#.#.", "17")
    lcd.ctl("write", "--screen", "s", "--priority", "high", "--cursor", "1,2,block", "☺é")
    assert lcd.ctl("glyph") == "☺ .#.#. #...#" + " ....." * 6 + "\n"
    assert lcd.ctl("screen", "list").split() == ["s", "high,", "visible"]
    assert json.loads(lcd.ctl("screen", "get", "s"))["cursor"]["style"] == "block"
    assert lcd.ctl("show").splitlines()[0] == "☺é".ljust(20)
    assert lcd.ctl().startswith("20x4, online")
    assert lcd.ctl("display") == "on\n"
    lcd.ctl("display", "off")
    assert "switched off" in lcd.ctl("status")


def test_a_long_alert_stays_until_it_is_read(lcd):
    lcd.ctl("notify", "short")
    assert lcd.call("screen.get", screen="notify")["ttl"] == 5
    lcd.ctl("notify", "word " * 4 * 12)
    assert lcd.call("screen.get", screen="notify")["ttl"] == pytest.approx(2 + 7 * 1.2 + 2)


@pytest.mark.parametrize("stdin", [b"", b" \r\n"])
def test_notify_without_a_text_covers_nothing(lcd, stdin):
    lcd.ctl("write", "kept")
    status, _, err = lcd.run(LCDCTL, "notify", stdin=stdin)
    assert status == 2
    assert "needs a text" in err
    lcd.call("sync")
    assert lcd.text() == "kept"


def test_send_carries_on_after_bad_lines(lcd):
    status, out, _ = lcd.run(LCDCTL, "send", stdin=(
        b'{"method":"sync","id":1}\n{"method":\nnonsense\n{"jsonrpc":"2.0","method":"clear"}\n'
        b'oops\n{"method":"write","params":{"text":"after"},"id":2}'))
    assert [json.loads(line)["id"] for line in out.splitlines()] == [1, None, None, 2]
    assert (status, lcd.text()) == (1, "after")


@pytest.mark.parametrize("arguments, line, shown", [
    (["write", "--follow"], "%s\n", "one\ntwo"),
    (["send"], '{"method":"write","params":{"text":"%s"}}\n', "two")])
def test_streams_outlast_a_restart(setup, arguments, line, shown):
    lcd = setup(config={"server": {"state": "off"}}).start()
    stream = lcd.spawn(LCDCTL, *arguments, stdin=subprocess.PIPE, bufsize=0)
    stream.stdin.write((line % "one").encode())
    lcd.comes_to_show("one")
    lcd.kill()
    stream.stdin.write((line % "two").encode())
    lcd.start().comes_to_show(shown)
    stream.stdin.close()
    assert stream.wait(TIMEOUT) == 0


def test_a_restart_does_not_revive_an_expired_line(lcd):
    stream = lcd.spawn(LCDCTL, "write", "--follow", "--ttl", "50ms", stdin=subprocess.PIPE)
    os.write(stream.stdin.fileno(), b"old\n")
    eventually(lambda: lcd.call("stats")["frames"] > 2)
    lcd.stop()
    lcd.start()
    eventually(lambda: lcd.call("stats")["clients"], 2)
    stream.stdin.close()
    assert (stream.wait(TIMEOUT), lcd.call("stats")["frames"]) == (0, 1)


def test_the_svg_has_the_dots_the_light_and_only_text(setup):
    lcd = setup("8x2").start("--simulate")
    lcd.ctl("write", "--color", "red", "--brightness", "40", "-", "  ")
    image = xml.fromstring(lcd.ctl("show", "--svg"))
    assert [r.get("opacity") for r in image.iter() if r.get("fill") == "#ff0000"] == ["0.4"]
    assert re.findall(r"M(\d+) (\d+)h", image[-1][-1].get("d")) == [
        (str(x), "18") for x in range(0, 30, 6)]
    lcd.ctl("write", "<a&'\">")
    assert xml.fromstring(lcd.ctl("show", "--svg"))[0].text.startswith("<a&'\">")


def test_dots(setup):
    lcd = setup("8x1").start()
    lcd.ctl("write", "T")
    assert [line[1:9] for line in lcd.ctl("show", "--dots").splitlines()[2:6]] == [
        "  ▀▀█▀▀ ", "    █   ", "    █   ", "    ▀   "]


class Terminal:
    def __init__(self, lcd, **env):
        self.outside, self.inside = pty.openpty()
        self.set_size(80)
        self.program = lcd.spawn(LCDCTL, "watch", stdin=self.inside, stdout=self.inside,
                                 env={"TERM": "xterm", "NO_COLOR": "", **env})

    def set_size(self, cols):
        fcntl.ioctl(self.inside, termios.TIOCSWINSZ, struct.pack("4H", 24, cols, 0, 0))

    def next_picture(self):
        seen = b""
        while not seen.endswith(b"\x1b[J"):
            assert select.select([self.outside], [], [], TIMEOUT)[0]
            seen += os.read(self.outside, 1)
        return seen.decode()


def widest_line(picture):
    return max(map(len, re.sub(r"\x1b\[[?\d;]*\w", "", picture).splitlines()))


@pytest.mark.parametrize("no_color", ["", "1"])
def test_watch_fits_resizes_and_restores_the_terminal(lcd, no_color):
    terminal = Terminal(lcd, NO_COLOR=no_color)
    first = terminal.next_picture()
    assert 60 < widest_line(first) <= 80
    assert ("48;2;" in first) != bool(no_color)
    lcd.call("write", text="live")
    assert "⡇" in terminal.next_picture()
    terminal.set_size(30)
    terminal.program.send_signal(signal.SIGWINCH)
    small = terminal.next_picture()
    assert widest_line(small) <= 30
    assert "live" in small
    os.write(terminal.outside, b"q")
    assert terminal.program.wait(TIMEOUT) == 0
    assert termios.tcgetattr(terminal.inside)[3] & termios.ECHO


@pytest.mark.parametrize("size", ["8x1", "8x2", "16x2", "20x4", "40x2"])
@pytest.mark.parametrize("command", ["demo", "test"])
def test_demo_and_test_fit_every_size_and_leave_no_trace(setup, size, command):
    lcd = setup(size).start()
    lcd.do("write", text="mine")
    lcd.ctl(command, "--duration", "1ms")
    eventually(lcd.text, "mine")
    assert lcd.call("stats")["frames"] > 5


def test_watch_passes_the_keyboard_on(setup):
    lcd = setup(config={"keys": {"inject": "yes"}}).start()
    terminal, client = Terminal(lcd), lcd.connect()
    assert "Esc" in terminal.next_picture()
    client.call("subscribe", events=["key"])
    os.write(terminal.outside, b"\x1b[A\x1bOB\x1b[1;5C\x1b[Dx\x1b[5~\r\x1b")
    assert [client.receive()["params"]["key"] for _ in range(6)] == [
        "up", "down", "right", "left", "enter", "back"]


def test_the_demo_has_a_menu(lcd):
    client = lcd.connect()
    client.call("subscribe", events=["frame"])
    lcd.ctl("demo", "--duration", "1ms")
    eventually(lambda: client.receive()["params"]["lines"][1].split()[:1], [">Station"])


def test_watch_follows_a_change_of_the_rom(lcd):
    lcd.do("write", text="\uf05c")
    terminal = Terminal(lcd)
    before = terminal.next_picture()
    lcd.reload(panel={"rom": "a02"})
    after = Terminal(lcd).next_picture()
    assert after != before
    eventually(lambda: after.endswith(terminal.next_picture()))


@pytest.mark.parametrize("command", ["show", "show --svg", "watch", "--help"])
def test_output_that_is_lost_is_a_failure(lcd, command):
    status, _, err = lcd.run("sh", "-c", f"lcdctl {command} >/dev/full")
    assert status == 1
    assert "cannot write the output" in err


def test_an_empty_panel_is_refused(lcd):
    assert lcd.run(LCDCTL, "--panel", "", "write", "astray")[0] == 2
    assert lcd.text() == ""


def test_an_empty_socket_counts_as_not_given(lcd):
    status, _, err = lcd.run(LCDCTL, "--socket", "", "write", "default")
    assert (status, lcd.text()) == (0, "default")
    assert "warning: --socket is empty" in err


def bar(cells):
    return "\xff" * cells


@pytest.mark.parametrize("stdin, cells", [
    (b"10\n50\n", 10), (b"10\n50", 10), (b" 1,234  10%  1MB/s\r 9,876  75%  1MB/s\r", 15),
    (b"25 %\nsent 99 bytes\n", 5), (b"50%.txt: Copying...25,0% a%b\n", 5), (b"100%\r5%  ", 1),
])
def test_a_bar_follows_numbers_and_percentages(lcd, stdin, cells):
    lcd.ctl("widget", "copy", "bar", "--follow", stdin=stdin)
    assert lcd.text() == bar(cells)


def test_a_followed_bar_begins_empty_and_moves_before_the_newline(lcd):
    lcd.ctl("widget", "copy", "bar", "100")
    assert lcd.text() == bar(20)
    child = lcd.spawn(LCDCTL, "widget", "copy", "bar", "--follow", stdin=subprocess.PIPE, bufsize=0)
    for data, cells in ((b"", 0), (b"\r 25% of 8", 5), (b"\r 50%", 10)):
        child.stdin.write(data)
        lcd.comes_to_show(bar(cells))


def test_a_graph_follows_the_newest_lines(lcd):
    lcd.ctl("widget", "g", "graph", "--follow", "--min", "0", "--max", "100",
            stdin=b"0\n" * 50 + b"100\n0\nload 100%")
    assert lcd.text() == " " * 17 + "\xff \xff"


@pytest.mark.parametrize("command, status, words", [
    ("echo none | lcdctl widget b bar --follow", 0, "2>&1"),
    ("lcdctl widget b --follow", 2, "bar, graph or big"),
    ("lcdctl widget b bar 3 --follow", 2, "give no value"),
    ("lcdctl widget b bar much", 2, "a number"),
    ("lcdctl glyph --builtin x", 2, "takes no character"),
    ("lcdctl glyph --delete", 2, "needs the character"),
    ("lcdctl write < /", 2, "cannot read the input"),
    ("lcdctl write --follow < /", 2, "cannot read the input"),
    ("lcdctl send < /", 2, "cannot read the input"),
])
def test_what_cannot_work_is_not_passed_over(lcd, command, status, words):
    lcd.do("write", row=2, text="kept")
    got, _, err = lcd.run("sh", "-c", command)
    assert (got, lcd.text()) == (status, "\nkept")
    assert words in err


def test_follow_fills_the_height_that_it_is_given(lcd):
    lcd.ctl("write", "--follow", "--row", "2", "--height", "2", stdin=b"1\n2\n3\n")
    assert lcd.text() == "\n2\n3"


def test_the_help_of_a_command_explains_each_of_its_options(lcd):
    general = set(lcd.ctl("complete", "--", "-").split())
    for command in lcd.ctl("complete", "--", "").split():
        listed = re.findall(r"^  (--[a-z]+)", lcd.ctl("help", command), re.MULTILINE)
        assert set(listed) == set(lcd.ctl("complete", "--", command, "-").split()) - general
    assert "graph" not in lcd.ctl("ask", "--help")


def test_a_followed_bar_waits_for_a_daemon_that_is_not_there_yet(setup):
    lcd = setup()
    child = lcd.spawn(LCDCTL, "widget", "b", "bar", "--follow", stdin=subprocess.PIPE,
                      stderr=subprocess.PIPE, bufsize=0, faked=False)
    assert b"warning: cannot reach" in child.stderr.readline()
    child.stdin.write(b"50\n")
    lcd.start().comes_to_show(bar(10))
