"""Just enough of the servers that the monitor's recipes talk to."""
import contextlib
import queue
import re
import shlex
import socket
import struct
import threading


class Peer:
    """Serves each connection in a thread, until the client goes."""

    def __init__(self, listener):
        self.listener = listener
        threading.Thread(target=self.accept, daemon=True).start()

    def accept(self):
        with contextlib.suppress(OSError):
            while True:
                connection = self.listener.accept()[0]
                threading.Thread(target=self.run, args=(connection,), daemon=True).start()

    def run(self, connection):
        with contextlib.suppress(OSError), connection, connection.makefile("rb") as incoming:
            self.serve(incoming, connection.sendall)

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.listener.shutdown(socket.SHUT_RDWR)
        self.listener.close()


def unix_listener(path):
    return socket.create_server(str(path), family=socket.AF_UNIX)


class Broker(Peer):
    """MQTT."""

    def __init__(self):
        self.payloads = queue.Queue()
        super().__init__(socket.create_server(("127.0.0.1", 0)))
        self.port = self.listener.getsockname()[1]

    def serve(self, incoming, send):
        incoming.read(incoming.read(2)[1])
        send(b"\x20\x02\x00\x00")
        subscription = incoming.read(incoming.read(2)[1])
        send(b"\x90\x03" + subscription[:2] + b"\x00")
        while True:
            body = subscription[2:-1] + self.payloads.get().encode()
            send(bytes([0x30, len(body)]) + body)


class Mpd(Peer):
    """`heard` lists the commands that change something."""

    def __init__(self, path):
        self.status = {"volume": 40, "state": "play"}
        self.song = {"file": "http://radio.example/jazz", "Name": "Jazz Radio",
                     "Title": "Take Five"}
        self.heard, self.changed = [], threading.Event()
        super().__init__(unix_listener(path))

    def __exit__(self, *exception):
        self.changed.set()
        super().__exit__(*exception)

    def set(self, **status):
        self.status |= status
        self.changed.set()

    def answer(self, command, argument=None, *more):
        if command == "idle":
            self.changed.wait()
            self.changed.clear()
            return [("changed", "player")]
        if command == "status":
            return self.status.items()
        if command == "currentsong":
            return self.song.items()
        if command in ("listplaylists", "lsinfo"):
            return [("playlist", "News"), ("playlist", "Late jazz")]
        if command in ("volume", "setvol"):
            self.set(volume=int(argument) + (self.status["volume"] if command == "volume" else 0))
        elif command in ("clear", "load", "play", "pause"):
            self.heard.append(f"load {argument}" if command == "load" else command)
            self.set(state=command if command in ("play", "pause") else "stop")
        return []

    def serve(self, incoming, send):
        send(b"OK MPD 0.21.0\n")
        separator = None
        for line in incoming:
            command, *arguments = shlex.split(line.decode())
            if command in ("command_list_begin", "command_list_ok_begin"):
                separator = "list_OK\n" if "ok" in command else ""
                continue
            if command == "command_list_end":
                separator = None
            pairs = "".join(f"{key}: {value}\n" for key, value in self.answer(command, *arguments))
            send((pairs + ("OK\n" if separator is None else separator)).encode())


class Systemd(Peer):
    """The system bus and systemd in one. `states` has the ActiveState by the end of the path."""

    def __init__(self, path):
        self.states = {}
        super().__init__(unix_listener(path))

    def answer(self, call):
        if b"Hello" in call:
            return b"s", struct.pack("<I", 4) + b":1.1\0"
        state = self.states.get(re.search(rb"/unit/(\w+)", call)[1].decode())
        if b"LoadState" in call:
            state = "loaded" if state else "not-found"
        text = (state or "inactive").encode()
        return b"v", b"\1s\0\0" + struct.pack("<I", len(text)) + text + b"\0"

    def serve(self, incoming, send):
        answers = {b"AUTH": b"DATA", b"DATA": b"OK " + b"1" * 32, b"NEGO": b"AGREE_UNIX_FD"}
        while (word := incoming.readline().lstrip(b"\0")[:4]) in answers:
            send(answers[word] + b"\r\n")
        while header := incoming.read(16):
            size, serial, fields = struct.unpack("<4xIII", header)
            signature, body = self.answer(incoming.read(fields + -fields % 8 + size))
            send(b"l\2\1\1" + struct.pack("<III", len(body), serial, 15) + b"\5\1u\0" +
                 struct.pack("<I", serial) + b"\x08\1g\0\1" + signature + b"\0\0" + body)
