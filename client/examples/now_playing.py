#!/usr/bin/python3
"""Shows a title over a progress bar for the length of a track: now_playing.py TITLE SECONDS"""
import argparse
import json
import os
import socket
import sys
import time
from typing import Any


class Lcd:
    def __init__(self) -> None:
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.connect(os.environ.get("LCDD_SOCKET") or "/run/lcdd/lcdd.sock")
        self.replies = self.socket.makefile("rb")

    def call(self, method: str, **params: Any) -> Any:
        self.socket.sendall(json.dumps({"method": method, "params": params}).encode() + b"\n")
        line = self.replies.readline()
        if not line:
            raise OSError("lcdd has closed the connection")
        reply = json.loads(line)
        if "error" in reply:
            raise OSError(reply["error"]["message"])
        return reply["result"]


def play(title: str, seconds: float) -> None:
    lcd = Lcd()
    rows = lcd.call("info")["rows"]
    # A bound screen goes when this program does, however that ends.
    lcd.call("screen.set", screen="player", priority="high", bound=True, widgets=[
        {"widget": "progress", "type": "bar", "row": rows, "max": seconds},
        {"widget": "icon", "type": "text", "text": "▶", "width": 2},
        {"widget": "title", "type": "text", "text": title, "col": 3},
    ])
    start = time.monotonic()
    while (elapsed := time.monotonic() - start) < seconds:
        lcd.call("widget.set", screen="player", widget="progress", value=elapsed)
        time.sleep(0.25)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("title")
    parser.add_argument("seconds", type=float)
    arguments = parser.parse_args()
    try:
        play(arguments.title, arguments.seconds)
    except OSError as error:
        sys.exit(f"now_playing.py: {error}")


if __name__ == "__main__":
    main()
