"""lcdd --setup at a terminal, and a machine for it to change."""
import os
import pty
import re
import select
import subprocess
import time

import pytest
from programs import LCDD, TIMEOUT


class Terminal:
    """Matches text without regard to where its lines are broken."""

    def __init__(self, lcd, *command, **options):
        self.fd, theirs = pty.openpty()
        self.child = lcd.spawn("setsid", "--ctty", "--wait", *command, stdin=theirs, stdout=theirs,
                               stderr=theirs, **options)
        os.close(theirs)
        self.bytes, self.position = b"", 0

    @property
    def text(self):
        return " ".join(self.bytes.decode(errors="replace").split())

    def read(self, deadline):
        assert select.select([self.fd], [], [], max(0, deadline - time.monotonic()))[0], self.text
        try:
            more = os.read(self.fd, 4096)
        except OSError:
            more = b""
        self.bytes += more
        return more

    def expect(self, words):
        deadline = time.monotonic() + TIMEOUT
        while (at := self.text.find(words, self.position)) < 0:
            assert self.read(deadline), f"it ended without {words!r}: {self.text}"
        self.position = at + len(words)
        return self

    def type(self, keys):
        os.write(self.fd, keys.encode())

    def answer(self, question, answer=""):
        self.expect(question).type(answer + "\n")

    def finish(self):
        deadline = time.monotonic() + TIMEOUT
        while self.read(deadline):
            continue
        os.close(self.fd)
        return self.child.wait(TIMEOUT)


def set_up(lcd, *options):
    return Terminal(lcd, LCDD, "--setup", "--config", lcd.file, *options)


def yes(lcd, *options):
    status, out, err = lcd.run(LCDD, "--setup", "--yes", "--config", lcd.file, *options)
    return status, " ".join((out + err).split())


def tell_the_size(lcd, terminal):
    terminal.expect("What does the panel show?").expect("Its number:")
    rows = lcd.text().split("\n")
    terminal.type("1\n")
    terminal.answer("How many rows", str(len(rows)))
    last = re.findall(r"\d+", rows[0])[-1]
    terminal.answer("last number in the top row?", last)
    if (last, len(rows)) == ("8", 1):
        terminal.answer("Hello behind it?", "y" if "Hello" in rows[0] else "n")
    confirm_the_corners(lcd, terminal)


def confirm_the_corners(lcd, terminal):
    terminal.expect("bottom right?")
    rows = lcd.text().split("\n")
    assert rows[0].startswith("Hello")
    assert rows[-1].endswith("OK")
    assert (len(rows[-1]), len(rows)) == (lcd.hardware.cols, lcd.hardware.rows)
    terminal.type("\n")


def save(terminal):
    """The question comes only if the file has to change."""
    terminal.type("\n")
    assert terminal.finish() == 0, terminal.text


def works(lcd):
    rows = [letter * lcd.hardware.cols for letter in "abcd"[:lcd.hardware.rows]]
    lcd.start().do("write", text=rows)
    assert lcd.text() == "\n".join(rows)


def reach_the_pattern(terminal):
    terminal.answer("May lcdd write to it")
    terminal.answer("Is it an LCD")
    terminal.answer("Is its light on?")
    return terminal


class Machine:
    """An /etc, /boot and /run of its own, without systemd, and commands that are scripts."""

    def __init__(self, lcd):
        if subprocess.run(["unshare", "-rm", "true"], stderr=subprocess.DEVNULL).returncode:
            pytest.skip("this needs a mount namespace")
        self.lcd, self.root = lcd, lcd.folder / "machine"
        for folder in ("etc/lcdd", "boot/firmware", "run", "bin"):
            (self.root / folder).mkdir(parents=True)
        self.config = self.root / "etc/lcdd/lcdd.conf"
        (self.root / "etc/passwd").write_text("root:x:0:0::/:\nalice:x:1000:1000::/:\n")
        (self.root / "etc/group").write_text("root:x:0:\nlcd:x:900:\n")
        (self.root / "bin/sh").symlink_to("/bin/sh")
        (self.root / "commands").touch()
        self.add_command("modprobe")
        self.add_command("usermod")

    def add_command(self, name, script=""):
        path = self.root / "bin" / name
        path.write_text(f'#!/bin/sh\necho {name} "$@" >>{self.root}/commands\n{script}\n')
        path.chmod(0o755)

    def commands(self):
        return (self.root / "commands").read_text().splitlines()

    def set_up(self, *options):
        return self.run(LCDD, "--setup", *options)

    def run(self, *command):
        mounts = "".join(f"mount -n --bind {self.root}/{name} /{name}; "
                         for name in ("boot", "run", "etc"))
        variables = self.lcd.hardware.environment | {"PATH": self.root / "bin",
                                                     "SUDO_USER": "alice"}
        return Terminal(self.lcd, "unshare", "-rm", "sh", "-ec", mounts + 'exec env "$@"', "sh",
                        *(f"{name}={value}" for name, value in variables.items()),
                        *command, faked=False)
