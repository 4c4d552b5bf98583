"""The fake devices of tests/fake, as a test sets them up and sees them."""
import ctypes
import os
from pathlib import Path

REPO = Path(__file__).resolve().parents[2]
BUILD = (REPO / os.environ.get("LCDD_BUILD", "build")).resolve()

WIRES = "rs rw e e2 d0 d1 d2 d3 d4 d5 d6 d7 red green blue".split()
GPIO_LINES = 40
PI = ("pinctrl-bcm2711", "raspberrypi-exp-gpio")  # the labels of its GPIO chips
EXPANDERS = {None: -1, "pcf8574": 0, "mcp23008": 1, "mcp23017": 2, "own-port": 3}
CONTROLLERS = ["hd44780", "aip31068", "st7032", "ws0010"]
PLAIN_I2C, SMBUS_BYTES, SMBUS_BLOCKS = 0x0C1F0001, 0x001F0000, 0x0C1F0000
SMBUS_QUICK = 0x00010000


def line_name(pin):
    return f"GPIO{pin}" if pin < 32 else f"EXTRA{pin - 32}"


def four_bits(rs, e, *data, **more):
    return dict(zip(("rs", "e", "d4", "d5", "d6", "d7"), (rs, e, *data)), **more)


GPIO4 = four_bits(25, 24, 23, 17, 18, 22)
GPIO8 = dict(GPIO4, d0=5, d1=6, d2=16, d3=26)

# name: expander, address, port bits, the level that lights it
BOARDS = {
    "pcf8574": ("pcf8574", 0x27, four_bits(0, 2, 4, 5, 6, 7, rw=1, red=3), 1),
    "lcm1602": ("pcf8574", 0x27, four_bits(0, 2, 4, 5, 6, 7, rw=1, red=3), 0),
    "mjkdz": ("pcf8574", 0x20, four_bits(6, 4, 0, 1, 2, 3, rw=5, red=7), 0),
    "electrofun": ("pcf8574", 0x20, four_bits(4, 6, 0, 1, 2, 3, rw=5), 0),
    "adafruit-backpack": ("mcp23008", 0x20, four_bits(1, 2, 3, 4, 5, 6, red=7), 1),
    "wide.hk": ("mcp23008", 0x20, four_bits(4, 7, 0, 1, 2, 3, rw=5, red=6), 1),
    "jeelabs": ("mcp23008", 0x24, four_bits(4, 6, 0, 1, 2, 3, red=7), 1),
    "elecfreaks": ("mcp23008", 0x20, four_bits(7, 6, 5, 4, 3, 2, red=1), 1),
    "mlt": ("mcp23008", 0x20, four_bits(1, 3, 4, 5, 6, 7, red=0), 1),
    "adafruit-plate": ("mcp23017", 0x20,
                       four_bits(15, 13, 12, 11, 10, 9, rw=14, red=6, green=7, blue=8), 0),
}

FILES = {
    "dev/gpiochip0": "0", "dev/gpiochip1": "1", "dev/i2c-1": "",
    "sys/class/pwm/pwmchip0/export": "", "sys/class/pwm/pwmchip0/npwm": "4",
    "sys/class/pwm/pwmchip0/unexport": "",
    "sys/class/leds/lcd/brightness": "0", "sys/class/leds/lcd/max_brightness": "255",
    "sys/class/leds/lcd/trigger": "[heartbeat]",
}


class SeenCell(ctypes.Structure):
    _fields_ = [("code", ctypes.c_uint8), ("cursor", ctypes.c_uint8), ("dots", ctypes.c_uint8 * 11)]


class Hardware:
    """A panel that has just got power. Only the newest one can be looked at."""

    def __init__(self, root, size="20x4", lines=None, board=None, port=None, khz=190,
                 labels=("fake-header", "fake-extra"), names=None, controller="hd44780",
                 light_address=0, **knobs):
        self.root, self.split = root, size == "16x1"
        self.cols, self.rows = map(int, size.partition("-")[0].split("x"))
        expander, address, bits, _ = BOARDS[board] if board else (None, 0, {}, 0)
        if controller in ("aip31068", "st7032"):
            expander, address, khz = "own-port", 0x3e, 350 if controller == "st7032" else khz
        pins = {wire: GPIO_LINES + bit for wire, bit in (port or bits).items()} | (lines or {})
        for name, text in FILES.items():
            self.put(name, text)
        self.remote = ctypes.CDLL(str(BUILD / "tests/fake/libfake-remote.so"))
        self.remote.remote_get.restype = ctypes.c_int64
        self.remote.remote_objection.restype = ctypes.c_char_p
        self.remote.remote_create(bytes(root), (ctypes.c_int * len(WIRES))(
            *(pins.get(wire, -1) for wire in WIRES)), EXPANDERS[expander],
            CONTROLLERS.index(controller), khz, light_address)
        for chip, label in enumerate(labels):
            self.remote.remote_label_chip(chip, label.encode())
        for pin in range(GPIO_LINES):
            self.remote.remote_name_line(pin, (names or {}).get(pin, line_name(pin)).encode())
        self.set(**{"address": address, "i2c_khz": 100, "i2c_functions": PLAIN_I2C, **knobs})
        self.environment = {"LD_PRELOAD": str(BUILD / "tests/fake/libfake-kernel.so"),
                            "FAKE_ROOT": str(root), "ASAN_OPTIONS": "verify_asan_link_order=0"}

    def put(self, name, text):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(text + "\n")

    def sysfs(self, name):
        return (self.root / "sys/class" / name).read_text().strip()

    def set(self, **knobs):
        for name, value in knobs.items():
            self.remote.remote_set(name.encode(), ctypes.c_int64(value))

    def __getitem__(self, name):
        return self.remote.remote_get(name.encode())

    def glow(self):
        """The share of full current that the light chip gives red, green and blue, out of 255."""
        r = [self.remote.remote_light_register(index) for index in range(32)]
        address = self["light_address"]
        if address in (0x60, 0x62):
            return tuple(r[2 + led] * (not r[0] & 0x10 and r[8] >> 2 * led & 3 == 2)
                         for led in (2, 1, 0))
        if address == 0x30:
            return tuple((r[6 + led] + 1) * 255 // 192 * (r[4] >> 2 * led & 3 == 1)
                         for led in range(3))
        if address == 0x6b:
            return tuple(r[4 + led] * (r[0] == 0x20) * (r[0x1d] >> led & 1) for led in (2, 1, 0))
        return tuple(r[1:4])

    def harm(self, harm, number=0):
        self.remote.remote_harm(harm.encode(), number)

    def objection(self):
        return self.remote.remote_objection().decode()

    def reset_counts(self):
        self.remote.remote_reset_counts()

    def cells(self):
        seen = (SeenCell * (self.cols * self.rows))()
        self.remote.remote_look(self.cols, self.rows, self.split, seen)
        return [seen[row * self.cols:(row + 1) * self.cols] for row in range(self.rows)]

    def dots(self, row, col, height=8):
        return list(self.cells()[row][col].dots)[:height]

    def cursors(self):
        return [(r, c, cell.cursor) for r, row in enumerate(self.cells())
                for c, cell in enumerate(row) if cell.cursor]

    def text(self):
        """ROM codes as Latin-1 and glyphs as @, without the blanks and blank rows at the end."""
        rows = ["".join("@" if cell.code < 16 else chr(cell.code) for cell in row).rstrip(" ")
                for row in self.cells()]
        return "\n".join(rows).rstrip("\n")
