"""A running lcdctl monitor, and the examples of its manual."""
import re
import signal
from pathlib import Path

from hardware import REPO
from programs import LCDCTL, TIMEOUT, eventually

EXAMPLES = re.findall(r"^```ini\n(.*?)^```", (REPO / "docs/monitor.md").read_text(),
                      re.DOTALL | re.MULTILINE)


def recipe(word):
    return next(example for example in EXAMPLES if word in example)


def file_value(name):
    return f"[value {name}]\nfile = @{name}\nevery = 20ms\n"


class Monitor:
    """In `config`, @ stands for the folder. `files` are written first."""

    def __init__(self, lcd, config, env=(), **files):
        self.lcd, self.file = lcd, lcd.folder / "monitor.conf"
        self.put(**files)
        self.configure(config)
        with open(lcd.folder / "monitor.log", "w") as log:
            self.process = lcd.spawn(LCDCTL, "monitor", "--config", self.file, stderr=log,
                                     faked=False, env=env)

    def configure(self, config):
        self.file.write_text(config.replace("@", f"{self.lcd.folder}/"))

    def put(self, **files):
        for name, text in files.items():
            (self.lcd.folder / "new").write_text(str(text))
            (self.lcd.folder / "new").rename(self.lcd.folder / name)

    def log(self):
        return (self.lcd.folder / "monitor.log").read_text()

    def reload(self, config):
        self.configure(config)
        self.process.send_signal(signal.SIGHUP)

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        """An orderly end lets the sanitizers have their say."""
        if self.process.returncode is None:
            self.process.terminate()
            assert self.process.wait(TIMEOUT) == 0, self.log()


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def comes_to_match(lcd, pattern):
    eventually(lambda: bool(re.fullmatch(pattern, lcd.text())) or lcd.text())
