"""lcdd with one of the serial panels' models."""
from programs import Setup, eventually


class SerialSetup(Setup):
    """The panel is plugged in, and `config` adds keys as for any Setup."""

    def __init__(self, folder, panel, config=None):
        super().__init__(folder, panel.size, board="pcf8574", absent=1)
        self.panel, self.text = panel.plug(self.folder / "port"), panel.text
        del self.sections["i2c"]
        self.configure(panel=panel.config, serial={"device": panel.link})
        self.configure(**config or {})

    def put_on_usb(self, usb_id, tty="ttyUSB0", name="usb-panel"):
        """Gives the panel's port a USB id, and the links that udev would make."""
        parent = ".." if tty.startswith("ttyACM") else "../.."
        (self.folder / f"sys/devices/{tty}/interface/port").mkdir(parents=True)
        (self.folder / f"sys/class/tty/{tty}").mkdir(parents=True)
        (self.folder / f"sys/class/tty/{tty}/device").symlink_to(
            self.folder / f"sys/devices/{tty}/interface" / ("port" if parent != ".." else ""))
        for attribute, value in zip(("idVendor", "idProduct"), usb_id.split(":")):
            self.hardware.put(f"sys/devices/{tty}/{attribute}", value)
        (self.folder / "dev" / tty).symlink_to(self.panel.link)
        for link in f"by-id/{name}", f"by-path/socket-{tty}":
            (self.folder / "dev/serial" / link).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / "dev/serial" / link).symlink_to(f"../../{tty}")
        return self

    def comes_to_show(self, text):
        eventually(self.text, text)

    def comes_online(self, online=True):
        """Returns the reason that `info` gives then."""
        eventually(lambda: self.call("info")["online"], online)
        return self.call("info")["reason"]

    def close(self):
        try:
            super().close()
        finally:
            self.panel.unplug()
