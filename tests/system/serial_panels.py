"""Models of a Crystalfontz, a Matrix Orbital and Adafruit's backpack, each at the far end of a tty.

It needs only the standard library, as the benchmark and the VM's guest import it too.
"""
import binascii
import contextlib
import os
import select
import termios
import threading
import time

RATES = {getattr(termios, f"B{rate}"): rate for rate in (2400, 9600, 19200, 38400, 57600, 115200)}


class Panel:
    """A subclass has power_on(), and a generator firmware() that is sent each byte.

    `commands` lists what it has obeyed, and `objections` what no host may do. `shown_at` is when
    the last text would have been through the wire, by time.monotonic().
    """
    signs = {}

    def __init__(self, size, baud):
        self.size, self.baud = size, baud
        self.cols, self.rows = map(int, size.split("x"))
        self.commands, self.objections = [], []
        self.received = self.wire_idle_at = self.shown_at = 0
        self.is_deaf, self.fd, self.port = False, None, None
        self.lock = threading.RLock()

    def restart(self):
        with self.lock:
            self.codes = [bytearray(b"greeting".ljust(self.cols)) for _ in range(self.rows)]
            self.glyphs = [(0x15,) * 8] * 8
            self.row = self.col = 0
            self.power_on()
            self.parser = self.firmware()
            next(self.parser)

    def plug(self, link=None):
        """Becomes a new pty, to which the link leads."""
        self.link = link or self.link
        master, self.port = os.openpty()
        self.node = os.ttyname(self.port)
        self.attach(master)
        os.symlink(self.node, self.link)
        return self

    def attach(self, fd):
        os.set_blocking(fd, False)
        self.fd, self.stop = fd, os.eventfd(0)
        self.restart()
        self.thread = threading.Thread(target=self.serve, daemon=True)
        self.thread.start()

    def unplug(self):
        if self.fd is not None:
            os.unlink(self.link)
            os.eventfd_write(self.stop, 1)
            self.thread.join()
            for fd in self.fd, self.port, self.stop:
                os.close(fd)
            self.fd = None

    def jam(self, jammed=True):
        termios.tcflow(self.port, termios.TCOOFF if jammed else termios.TCOON)

    def serve(self):
        while self.stop not in select.select([self.fd, self.stop], [], [])[0]:
            self.catch_up()

    def host_baud(self):
        if self.port is None:
            return self.baud
        input_flags, output_flags, _, local_flags, _, speed, _ = termios.tcgetattr(self.port)
        if input_flags & termios.IXON or output_flags & termios.OPOST or local_flags & termios.ECHO:
            self.objections.append("the port is not raw")
        return RATES[speed]

    def catch_up(self):
        """Obeys all that the host has written so far, and returns the panel."""
        with self.lock, contextlib.suppress(BlockingIOError):
            while self.fd is not None and (data := os.read(self.fd, 4096)):
                baud = self.host_baud()
                self.received += len(data)
                self.wire_idle_at = max(self.wire_idle_at, time.monotonic())
                for byte in data:
                    self.wire_idle_at += 10 / baud
                    if not self.is_deaf and self.baud in (baud, None):
                        self.parser.send(byte)
        return self

    def tear(self, part):
        """Takes the start of a command whose end never comes."""
        with self.lock:
            for byte in part:
                self.catch_up().parser.send(byte)

    def say(self, data):
        os.write(self.fd, data)

    def take(self, count):
        taken = bytearray()
        while len(taken) < count:
            taken.append((yield))
        return bytes(taken)

    def text(self):
        """Rows without trailing blanks, with ▒ for a custom character."""
        rows = ["".join("▒" if code < 8 else self.signs.get(code, chr(code)) for code in row)
                for row in self.catch_up().codes]
        return "\n".join(row.rstrip() for row in rows).rstrip("\n")

    def dots(self, row, col):
        return self.glyphs[self.catch_up().codes[row][col]]


def packet(kind, data=b""):
    """CRC-16/X-25 is CRC-CCITT with all bits mirrored."""
    def mirrored(value, bits):
        return int(f"{value:0{bits}b}"[::-1], 2)
    body = bytes([kind, len(data), *data])
    crc = binascii.crc_hqx(bytes(mirrored(byte, 8) for byte in body), 0xFFFF)
    return body + (mirrored(crc, 16) ^ 0xFFFF).to_bytes(2, "little")


class Crystalfontz(Panel):
    """`mishaps` has "lost", "mute", "late" or "damaged" for each of the next packets."""
    SIZES = {"cfa533": "16x2", "cfa633": "16x2", "cfa631": "20x2", "cfa635": "20x4"}

    def __init__(self, model="cfa635", version=None, refuses=()):
        self.is_large = model in ("cfa631", "cfa635")
        super().__init__(self.SIZES[model], 115200 if self.is_large else 19200)
        self.config, self.refuses = {"model": model}, refuses
        self.version = (version or f"{model.upper()}:h1.0,v1.0").encode()
        self.keys = ("up enter down back" if model == "cfa631"
                     else "up down left right enter back").split()
        self.first_key, self.mishaps, self.late_answer = 13 if model == "cfa631" else 1, [], b""
        if self.is_large:
            self.signs = dict(zip(b"$@[\\]^_`{|}~", "¤¡ÄÖÑÜ§¿äöñü"))
            self.signs |= zip(b"\xa2\xa0\xfa\xfb\xfc\x1d\xc4\xfd\xfe\xff\xce\x1f\xd6",
                              "$@[\\]^_{|}~██")

    def power_on(self):
        self.light, self.contrast, self.cursor = (50,), 1, 1
        self.reports_keys = self.first_key == 13

    def key(self, name, is_down):
        code = self.first_key + self.keys.index(name) + (0 if is_down else len(self.keys))
        if self.reports_keys:
            self.say(packet(0x80, [code]))

    def firmware(self):
        held = b""
        while True:
            held += yield from self.take(1)
            while len(held) > 1:
                size = held[1] + 4 if held[0] <= 35 and held[1] <= 22 else 0
                if len(held) < size:
                    break
                is_whole = size and held[:size] == packet(held[0], held[2:size - 2])
                if is_whole:
                    self.answer(held[0], held[2:size - 2])
                held = held[size if is_whole else 1:]

    def answer(self, command, data):
        mishap = self.mishaps.pop(0) if self.mishaps else None
        if mishap == "lost":
            return
        self.commands.append((command, *data))
        accepted = command not in self.refuses and self.obey(command, data)
        reply = packet(command | 0x40, {0: data, 1: self.version}.get(command, b""))
        reply = reply if accepted else packet(command | 0xC0)
        if mishap == "damaged":
            reply = reply[:-1] + bytes([reply[-1] ^ 1])
        time.sleep(max(0, self.wire_idle_at + len(reply) * 10 / self.baud - time.monotonic()))
        self.say(self.late_answer + (b"" if mishap in ("mute", "late") else reply))
        self.late_answer = reply if mishap == "late" else b""

    def obey(self, command, data):
        if command in (0x07, 0x08):
            command, data = 0x1F, bytes([0, command - 7]) + data
        if command in (0x02, 0x04, 0x05, 0x1C, 0x1D, 0x21):
            self.objections.append(f"it must never get {command:#04x}")
        elif command == 0x06:
            self.codes = [bytearray(b" " * self.cols) for _ in range(self.rows)]
        elif command == 0x09:
            self.glyphs[data[0]] = tuple(data[1:])
        elif command == 0x0B:
            self.col, self.row = data
        elif command == 0x0C:
            self.cursor = data[0]
        elif command == 0x0D and data[0] <= (254 if self.is_large else 50):
            self.contrast = data[0]
        elif command == 0x0E and data[0] <= 100:
            self.light = (data[0],)
        elif command == 0x17:
            self.reports_keys = data == b"\x3f\x3f"
        elif command == 0x1F and data[1] < self.rows and data[0] + len(data[2:]) <= self.cols:
            self.codes[data[1]][data[0]:data[0] + len(data[2:])] = data[2:]
            self.shown_at = self.wire_idle_at
        else:
            return command in (0x00, 0x01, 0x15, 0x22)
        return True


class MatrixOrbital(Panel):
    ARGUMENTS = {0x42: 1, 0x47: 2, 0x4E: 9, 0x50: 1, 0x55: 1, 0x56: 1, 0x57: 1, 0x7E: 1, 0x93: 1,
                 0x99: 1}
    NEVER = {0x33, 0x34, 0x39, 0x40, 0x91, 0x98, 0xC1, 0xC2, 0xC3, 0xCA, 0xCB}

    def __init__(self, size="20x4", baud=19200):
        super().__init__(size, baud)
        self.config = {"model": size, "controller": "matrix-orbital"}

    def power_on(self):
        self.is_lit, self.cursor, self.reports_releases = True, {"block"}, False
        self.brightness, self.contrast, self.scrolls = 255, 128, True

    @property
    def light(self):
        return (self.brightness * self.is_lit,)

    def key(self, letter, is_down):
        if is_down or self.reports_releases:
            self.say((letter if is_down else letter.lower()).encode())

    def firmware(self):
        while True:
            if (code := (yield)) != 0xFE:
                self.show(code)
                continue
            command = yield
            arguments = yield from self.take(self.ARGUMENTS.get(command, 0))
            self.commands.append((command, *arguments))
            self.obey(command, *arguments)

    def show(self, code):
        if 8 <= code < 16:
            self.objections.append(f"{code:#04x} is no text")
        self.codes[self.row][self.col] = code
        self.shown_at = self.wire_idle_at
        self.row, self.col = divmod(self.row * self.cols + self.col + 1, self.cols)
        if self.row == self.rows and self.scrolls:
            self.codes = self.codes[1:] + [bytearray(b" " * self.cols)]
        if self.row == self.rows:
            self.row = self.rows - 1 if self.scrolls else 0

    def obey(self, command, *arguments):
        if command in self.NEVER:
            self.objections.append(f"it must never get {command:#04x}")
        elif command == 0x47:
            self.col, self.row = (arguments[0] - 1) % self.cols, (arguments[1] - 1) % self.rows
        elif command in (0x48, 0x58):
            self.col = self.row = 0
            if command == 0x58:
                self.codes = [bytearray(b" " * self.cols) for _ in range(self.rows)]
        elif command == 0x4E:
            self.glyphs[arguments[0] % 8] = arguments[1:]
        elif command in (0x4A, 0x53):
            self.cursor.add("underline" if command == 0x4A else "block")
        elif command in (0x4B, 0x54):
            self.cursor.discard("underline" if command == 0x4B else "block")
        elif command in (0x42, 0x46):
            self.is_lit = command == 0x42
        elif command in (0x51, 0x52):
            self.scrolls = command == 0x51
        elif command == 0x50:
            self.contrast, = arguments
        elif command == 0x99:
            self.brightness, = arguments
        elif command == 0x7E:
            self.reports_releases = arguments == (1,)


class Adafruit(MatrixOrbital):
    """On USB, where any baud rate will do. `wear` lists the commands that wrote its EEPROM."""
    ARGUMENTS = {0x42: 1, 0x47: 2, 0x4E: 9, 0x50: 1, 0x56: 1, 0x57: 1, 0x99: 1, 0xD0: 3, 0xD1: 2}

    def __init__(self, size="16x2"):
        super().__init__(size, None)
        self.config["controller"] = "adafruit-usb"
        self.brightness, self.contrast, self.scrolls = 128, 200, True
        self.color, self.saved_size, self.wear = (1, 2, 3), (8, 2), []

    def power_on(self):
        self.is_lit, self.cursor = True, set()

    @property
    def light(self):
        return tuple(part * self.brightness // 255 * self.is_lit for part in self.color)

    def saved(self):
        return self.brightness, self.contrast, self.color, self.saved_size

    def obey(self, command, *arguments):
        before = self.saved()
        if command == 0xD0:
            self.color = arguments
        elif command == 0xD1:
            self.saved_size = arguments
        elif command in (0x4B, 0x54):
            self.cursor.clear()
        elif command == 0x58 and self.saved_size[0] > 20:
            self.objections.append("a clear with such a size crashes it")
        elif command != 0x7E:
            super().obey(command, *arguments)
        self.is_lit |= command in (0x99, 0xD0)
        if self.saved() != before or command in (0x51, 0x52):
            self.wear.append(command)
