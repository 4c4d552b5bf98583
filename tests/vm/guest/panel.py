"""A CFA835 at the device's end of a USB gadget. It keeps its text in /tmp/glass."""
import os
import time
import tty
from pathlib import Path

from serial_panels import Crystalfontz

port = os.open("/dev/ttyGS0", os.O_RDWR | os.O_NOCTTY)
tty.setraw(port)
panel = Crystalfontz(version="CFA835:h1.0,f0.6")
panel.attach(port)
while True:
    Path("/tmp/glass").write_text(panel.text())
    if os.path.exists("/tmp/press"):
        os.unlink("/tmp/press")
        panel.key("left", True)
        panel.key("left", False)
    time.sleep(0.3)
