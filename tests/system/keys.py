"""Switches on the fake GPIO lines and on the plate, and a client that listens."""
import os
import struct
import time

from hardware import GPIO_LINES

RISING, FALLING = 1, 2
PLATE = {key: GPIO_LINES + bit for bit, key in enumerate("enter right down up left".split())}


class Switches:
    """Contacts to ground. Only the lines in `interrupts` give edge events."""

    def __init__(self, lcd, interrupts=()):
        self.hardware, self.grounded, self.fifos = lcd.hardware, 0, {}
        for pin in interrupts:
            os.mkfifo(lcd.folder / f"edges-{pin}")
            self.fifos[pin] = open(lcd.folder / f"edges-{pin}", "r+b", buffering=0)

    def play(self, *edges):
        """Each is (milliseconds, pin, closed). They lie in the past, so no pace is needed."""
        time.sleep(edges[-1][0] / 1000)
        start = time.monotonic_ns() - round(edges[-1][0] * 1e6)
        events = {}
        for at, pin, closed in edges:
            self.grounded = self.grounded & ~(1 << pin) | closed << pin
            events[pin] = events.get(pin, b"") + struct.pack(
                "QII32x", start + round(at * 1e6), FALLING if closed else RISING, pin)
        self.hardware.set(grounded=self.grounded)
        for pin in events.keys() & self.fifos.keys():
            self.fifos[pin].write(events[pin])

    def set(self, pin, closed):
        self.play((0, pin, closed))


def heard(client):
    """The parameters of the notifications so far."""
    client.send({"method": "sync", "id": "heard"})
    found = []
    while (message := client.receive()).get("id") != "heard":
        found.append(message["params"])
    return found


def listener(lcd, *events):
    client = lcd.connect()
    client.call("subscribe", events=events)
    return client


def press(lcd, keys):
    """Returns the text on the glass afterwards."""
    for key in keys.split():
        lcd.call("key.press", key=key)
    lcd.call("sync")
    return lcd.text()
