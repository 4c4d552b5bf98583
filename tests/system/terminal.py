"""lcdd --setup at a terminal, and a machine for it to change."""
import os
import pty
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
        mounts = "".join(f"mount -n --bind {self.root}/{name} /{name}; "
                         for name in ("boot", "run", "etc"))
        variables = self.lcd.hardware.environment | {"PATH": self.root / "bin",
                                                     "SUDO_USER": "alice"}
        return Terminal(self.lcd, "unshare", "-rm", "sh", "-ec", mounts + 'exec env "$@"', "sh",
                        *(f"{name}={value}" for name, value in variables.items()),
                        LCDD, "--setup", *options, faked=False)
