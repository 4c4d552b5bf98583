"""The examples and recipes of the monitor's manual."""
import re

from hardware import REPO
from monitor import EXAMPLES, Monitor, comes_to_match, recipe
from monitor_peers import Broker, Systemd


def test_the_manual_has_every_key_and_value():
    manual = (REPO / "docs/monitor.md").read_text()
    keys = re.findall(r'SECTION_\w+, "(\w+)"', (REPO / "client/monitor/keys.c").read_text())
    values = re.findall(r'"(\w+)", read_', (REPO / "client/monitor/builtins.c").read_text())
    assert len(keys) > 20
    assert len(values) > 10
    assert [word for word in keys + values if not re.search(rf"\b{word}\b", manual)] == []


def test_the_first_example(lcd):
    with Monitor(lcd, EXAMPLES[0].replace("temp > 70", "temp > 700")):
        comes_to_match(lcd, r".+\n.+\nCPU .* \d+%\nUp \d.*")


def test_the_example_of_fields(lcd):
    config = recipe("currentsong").replace("/var/local/www/currentsong.txt", "@song\nevery = 20ms")
    song = "artist=Brubeck\ntitle={}\nelapsed=66.9\nduration={}\nstate=play\n"
    with Monitor(lcd, config, song=song.format("Take Five", 66.9 * 3)) as monitor:
        lcd.comes_to_show("Brubeck - Take Five\n1:06 " + "\xff" * 5)
        monitor.put(song=song.format("Live", 0))
        lcd.comes_to_show("Brubeck - Live\n1:06 --")
        monitor.put(song=song.format("An Advert", 100))
        lcd.comes_to_show("")


def test_recipe_mqtt(lcd):
    with Broker() as broker, Monitor(lcd, recipe("mosquitto_sub").replace(
            "-h localhost", f"-h 127.0.0.1 -p {broker.port}")):
        for payload, shown in (('{"ENERGY":{"Power":41.5}}', "41.5"),
                               ('{"ENERGY":{"Power":null}}', "--")):
            broker.payloads.put(payload)
            lcd.comes_to_show("Plug" + f"{shown} W".rjust(16))


def test_recipe_failed_unit(lcd):
    config = recipe("unit:") + """
        [value unit:backup.service]
        every = 20ms
        [screen other]
        row1 = {unit:backup} {unit:bakcup}"""
    with Systemd(lcd.folder / "bus") as systemd:
        systemd.states["backup_2eservice"] = "inactive"
        with Monitor(lcd, config, {"DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={lcd.folder}/bus"}) as m:
            lcd.comes_to_show("inactive --")
            systemd.states["backup_2eservice"] = "failed"
            lcd.comes_to_show("Backup failed")
            assert "unit:bakcup: there is no such unit" in m.log()
