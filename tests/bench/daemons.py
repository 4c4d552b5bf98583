"""The daemons that are compared, each behind the same few methods, and what a process uses."""
import contextlib
import subprocess
import tempfile
import time
from pathlib import Path

from hardware import REPO
from keys import Switches
from lcdproc import Peer, start_their_server
from programs import Setup
from serial_panels import Crystalfontz, MatrixOrbital
from serial_setup import SerialSetup

BESIDE = REPO / "build/beside"
THEIR_BACKPACK = {
    "ConnectionType": "i2c", "Device": "/dev/i2c-1", "Port": "0x27", "DelayBus": "false",
    "Backlight": "yes", "i2c_line_RS": "0x01", "i2c_line_RW": "0x02", "i2c_line_EN": "0x04",
    "i2c_line_BL": "0x08", "i2c_line_D4": "0x10", "i2c_line_D5": "0x20", "i2c_line_D6": "0x40",
    "i2c_line_D7": "0x80"}
THEIR_SERIAL_DRIVERS = {Crystalfontz: ("CFontzPacket", {"Model": 635, "Speed": 115200}),
                        MatrixOrbital: ("MtxOrb", {"Type": "lkd", "Speed": 19200})}


class Ours(Setup):
    source = REPO

    def begin(self):
        self.switches = Switches(self, [5, 20, 21])
        self.start()

    def show(self, rows):
        self.call("write", text=rows)

    def scroll(self, rows):
        self.call("write", text=rows, step=0.125, pause=0)

    def monitor(self, config=""):
        self.call("screen.delete")
        (self.folder / "monitor.conf").write_text(config)
        return self.spawn(self.lcdctl, "monitor", "--config", self.folder / "monitor.conf",
                          faked=False, stderr=subprocess.DEVNULL)


class Earlier(Ours):
    """The revision that `./dev bench --beside` has built."""
    source = BESIDE / "source"
    lcdd, lcdctl = BESIDE / "release/daemon/lcdd", BESIDE / "release/client/lcdctl"


class Theirs(Setup):
    def begin(self):
        size = f"{self.hardware.cols}x{self.hardware.rows}"
        driver, keys = "hd44780", THEIR_BACKPACK
        if isinstance(self, SerialSetup):
            driver, keys = THEIR_SERIAL_DRIVERS[type(self.panel)]
            keys = keys | {"Device": self.panel.link}
        self.daemon, self.port = start_their_server(self, driver, keys | {"Size": size})
        self.peer = Peer(self.port).begin()
        self.peer.put(*[f"string: 1 {row} {{}}" for row in (1, 2, 3, 4)])

    def show(self, rows):
        self.peer.socket.sendall("".join(
            f"widget_set s w{i} 1 {i + 1} {row}\n" for i, row in enumerate(rows)).encode())
        assert all(self.peer.reply() == "success" for _ in rows)

    def scroll(self, rows):
        for i, row in enumerate(rows):
            self.peer.do(f"widget_add s m{i} scroller",
                         f"widget_set s m{i} 1 {i + 1} 16 {i + 1} m 1 {row}")

    def monitor(self):
        self.peer.do("screen_del s")
        return self.spawn("lcdproc", "-f", "-s", "127.0.0.1", "-p", self.port, faked=False,
                          stderr=subprocess.DEVNULL)


def on_a_serial_port(kind):
    return type(kind.__name__, (kind, SerialSetup), {})


@contextlib.contextmanager
def running(kind, size="20x4", serial=None, **options):
    with tempfile.TemporaryDirectory() as folder:
        lcd = on_a_serial_port(kind)(folder, serial()) if serial else kind(folder, size, **options)
        try:
            lcd.begin()
            lcd.show(["ready"])
            lcd.comes_to_show("ready")
            yield lcd
            objections = lcd.panel.objections if serial else lcd.hardware.objection()
            assert kind is Theirs or not objections, objections
        finally:
            lcd.close()


def cpu_seconds(process):
    """From the clock of clock_getcpuclockid(3), which also counts threads that have ended."""
    return time.clock_gettime(~process.pid << 3 | 2)


def private_mib(process):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.partition("RssAnon:")[2].split()[0]) / 1024
