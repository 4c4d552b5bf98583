"""Whether anything grows in a long run. More descriptors or children fail the benchmark."""
import json
from pathlib import Path

from daemons import private_mib
from programs import eventually

BUSY_MONITOR = """
[value count]
file = @/count
every = 10ms
[value doubled]
command = cat @/json
every = 10ms
[value odd]
from = doubled:odd
[screen s]
row1 = {count} {doubled:twice}
row2 = {count|bar}
[action key]
key = f1
command = echo >>@/keys
[action odd]
when = odd
command = echo >>@/changes
otherwise = echo >>@/changes
"""


def descriptors_and_children(process):
    folder = Path(f"/proc/{process.pid}")
    return (len(list(folder.glob("fd/*"))),
            len((folder / f"task/{process.pid}/children").read_text().split()))


def growth(processes, step, count):
    """In KiB, over `count` steps after a tenth as many. A reading may be under way at any time."""
    def fewest(process):
        return min(descriptors_and_children(process) for _ in range(500))

    for i in range(count // 10):
        step(i)
    memory, held = sum(map(private_mib, processes)), [fewest(process) for process in processes]
    for i in range(count // 10, count // 10 + count):
        step(i)
    eventually(lambda: all(fewest(process) <= was for process, was in zip(processes, held)))
    return (sum(map(private_mib, processes)) - memory) * 1024


def of_the_monitor(lcd):
    def put(name, text):
        (lcd.folder / "new").write_text(text)
        (lcd.folder / "new").rename(lcd.folder / name)

    def one_second(i):
        put("count", str(i))
        put("json", json.dumps({"twice": 2 * i, "odd": i % 2}))
        eventually(lambda: lcd.text().partition("\n")[0], f"{i} {2 * i}")
        lcd.call("key.press", key="f1")
        for runs in "keys", "changes":
            eventually(lambda: (lcd.folder / runs).stat().st_size, i + 1)

    for name in "keys", "changes":
        put(name, "")
    return growth([lcd.daemon, lcd.monitor(BUSY_MONITOR.replace("@", str(lcd.folder)))],
                  one_second, 3600)


def over_unplugs(lcd):
    def unplug_and_return(i):
        lcd.panel.unplug()
        lcd.comes_online(False)
        lcd.panel.plug()
        lcd.show([str(i)])
        lcd.comes_to_show(str(i))

    return growth([lcd.daemon], unplug_and_return, 1000)
