"""A client of LCDproc's protocol, and LCDproc's own server, LCDd."""
import os
import socket
import subprocess

from programs import TIMEOUT, eventually, free_port


class Peer:
    def __init__(self, port):
        self.socket = socket.create_connection(("127.0.0.1", port), TIMEOUT)
        self.lines, self.events = self.socket.makefile("rb"), []

    def reply(self):
        while (line := self.lines.readline().decode()[:-1]).startswith(("listen", "ignore")):
            self.events.append(line)
        return line

    def ask(self, line):
        self.socket.sendall((line if isinstance(line, bytes) else line.encode()) + b"\n")
        return self.reply()

    def do(self, *lines):
        for line in lines:
            assert self.ask(line) == "success", line

    def heard(self):
        assert self.ask("noop") == "noop complete"
        return self.events

    def begin(self):
        assert self.ask("hello").startswith("connect LCDproc 0.5.9 protocol 0.3 lcd wid ")
        self.do("screen_add s", "screen_set s -heartbeat off")
        return self

    def put(self, *widgets):
        """Each is "TYPE[ -in FRAME]: ARGUMENTS". Their ids are w0, w1 and so on."""
        for i, widget in enumerate(widgets):
            kind, _, arguments = widget.partition(": ")
            self.do(f"widget_add s w{i} {kind}", f"widget_set s w{i} {arguments}")


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def start_their_server(lcd, driver, keys, **options):
    """Debian's LCDd, on the fake hardware of `lcd` and on loopback."""
    files = subprocess.check_output(["dpkg", "-L", "lcdproc"], text=True).splitlines()
    drivers = next(os.path.dirname(file) for file in files if file.endswith("/text.so"))
    port, file = free_port(), lcd.folder / "LCDd.conf"
    file.write_text(f"[server]\nDriverPath={drivers}/\nDriver={driver}\nBind=127.0.0.1\n"
                    f"Port={port}\nServerScreen=off\n[{driver}]\n"
                    + "".join(f"{key}={value}\n" for key, value in keys.items()))
    server = lcd.spawn("/usr/sbin/LCDd", "-f", "-c", file, faked=driver != "text",
                       stderr=subprocess.DEVNULL, **options)
    eventually(lambda: is_listening(port))
    return server, port
