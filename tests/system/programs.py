"""The real lcdd and lcdctl on fake hardware."""
import json
import os
import random
import socket
import string
import subprocess
import time
from pathlib import Path

import pytest
from hardware import BUILD, GPIO4, Hardware, line_name

LCDD, LCDCTL = BUILD / "daemon/lcdd", BUILD / "client/lcdctl"
HAS_GPIO = b"libgpiod.so" in LCDD.read_bytes()
TIMEOUT = 30


def eventually(read, wanted=True):
    deadline = time.monotonic() + TIMEOUT
    while (got := read()) != wanted and time.monotonic() < deadline:
        time.sleep(0.003)
    assert got == wanted, f"got {got!r}, wanted {wanted!r}"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as spare:
        return spare.getsockname()[1]


def fill(lcd, seed=0):
    letters = random.Random(seed)
    text = "\n".join("".join(letters.choices(string.ascii_letters, k=lcd.hardware.cols))
                     for _ in range(lcd.hardware.rows))
    lcd.do("write", text=text)
    assert lcd.text() == text
    assert lcd.hardware.objection() == ""
    return text


def lines(lcd):
    return [line.rstrip() for line in lcd.call("frame.get")["lines"]]


def screens(lcd):
    return [entry["screen"] for entry in lcd.call("screen.list")["screens"]]


class Client:
    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        try:
            self.socket.connect(str(path))
        except OSError:
            self.socket.close()
            raise
        self.socket.settimeout(TIMEOUT)
        self.lines = self.socket.makefile("rb")

    def send(self, message):
        is_raw = isinstance(message, bytes)
        self.socket.sendall(message if is_raw else json.dumps(message).encode() + b"\n")

    def receive(self):
        return json.loads(self.lines.readline().decode())

    def ask(self, message):
        self.send(message)
        return self.receive()

    def call(self, method, **params):
        reply = self.ask({"method": method, "params": params})
        assert "result" in reply, reply
        return reply["result"]

    def refusal(self, method, **params):
        error = self.ask({"method": method, "params": params})["error"]
        return error["code"], error["message"]

    def close(self):
        self.lines.close()
        self.socket.close()


def gpio_section(lines):
    section = {key: line_name(lines[key]) for key in ("rs", "rw", "e", "e2") if key in lines}
    data = [line_name(lines[f"d{bit}"]) for bit in range(8) if f"d{bit}" in lines]
    return section | {"data": ", ".join(data)}


class Setup:
    """Hardware, a config for it, and a daemon. `config` adds keys by section; None removes one."""
    lcdd, lcdctl = LCDD, LCDCTL

    def __init__(self, folder, size="20x4", *, config=None, lines=None, board=None, **hardware):
        controller = hardware.get("controller", "hd44780")
        has_port = controller in ("aip31068", "st7032")
        lines = lines if board or has_port else GPIO4 | (lines or {})
        if lines and not HAS_GPIO:
            pytest.skip("lcdd is built without GPIO lines")
        self.folder, self.children = Path(folder), []
        self.hardware = Hardware(self.folder, size, lines, board, **hardware)
        self.socket, self.file = self.folder / "lcdd.sock", self.folder / "lcdd.conf"
        self.sections = {"panel": {"model": size, "repair": "off"}, "display": {"greeting": ""}}
        if controller != "hd44780":
            self.sections["panel"]["controller"] = controller
        if not has_port:
            self.sections |= {"i2c": {"board": board}} if board else {"gpio": gpio_section(lines)}
        self.configure(**config or {})
        (self.folder / "log").touch()

    def configure(self, **sections):
        for name, keys in sections.items():
            self.sections.setdefault(name, {}).update(keys)
        self.file.write_text("".join(
            f"[{name}]\n" + "".join(f"{k} = {v}\n" for k, v in keys.items() if v is not None)
            for name, keys in self.sections.items()))

    def spawn(self, *command, env=(), faked=True, **options):
        environment = os.environ | {"LCDD_SOCKET": str(self.socket), "TZ": "UTC0"}
        environment["PATH"] = f"{self.lcdctl.parent}:{environment['PATH']}"
        environment |= (self.hardware.environment if faked else {}) | dict(env)
        self.children.append(subprocess.Popen([*map(str, command)], env=environment, **options))
        return self.children[-1]

    def start(self, *arguments, **options):
        with open(self.folder / "log", "ab") as log:
            self.daemon = self.spawn(self.lcdd, "--socket", self.socket, "--config", self.file,
                                     *arguments, stderr=log, **options)
        self.await_socket()
        return self

    def await_socket(self):
        eventually(self.try_to_connect)
        self.call, self.refusal = self.client.call, self.client.refusal
        self.client.ask({"method": "sync"})

    def try_to_connect(self):
        assert self.daemon.poll() is None, self.log()
        try:
            self.client = self.connect()
        except OSError:
            return False
        return True

    def connect(self):
        return Client(self.socket)

    def stop(self):
        self.daemon.terminate()
        assert self.daemon.wait(TIMEOUT) == 0, self.log()

    def kill(self):
        self.daemon.kill()
        self.daemon.wait()

    def reload(self, **sections):
        self.configure(**sections)
        before = self.log().count("the config is reloaded")
        self.daemon.send_signal(1)
        eventually(lambda: self.log().count("the config is reloaded"), before + 1)
        self.client.ask({"method": "sync"})

    def close(self):
        """An orderly end lets the sanitizers have their say."""
        try:
            if hasattr(self, "daemon") and self.daemon.returncode is None:
                self.stop()
        finally:
            for child in self.children:
                child.kill()
                child.wait()

    def log(self):
        return (self.folder / "log").read_text()

    def do(self, method, **params):
        result = self.call(method, **params)
        self.call("sync")
        return result

    def text(self):
        return self.hardware.text()

    def comes_to_show(self, text):
        eventually(self.hardware.text, text)

    def run(self, *command, stdin=b"", **options):
        child = self.spawn(*command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                           stderr=subprocess.PIPE, **options)
        out, err = child.communicate(stdin, TIMEOUT)
        return child.returncode, out.decode(), err.decode()

    def ctl(self, *arguments, stdin=b""):
        status, out, err = self.run(LCDCTL, *arguments, stdin=stdin)
        assert (status, err) == (0, ""), (arguments, status, err)
        return out

    def status(self, name):
        """A figure of /proc/PID/status, summed over the threads if each has its own."""
        process = Path(f"/proc/{self.daemon.pid}")
        files = process.glob("task/*/status") if "ctxt" in name else [process / "status"]
        return sum(int(line.split()[1]) for file in files
                   for line in file.read_text().splitlines() if line.startswith(name + ":"))
