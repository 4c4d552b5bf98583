"""What shows on a serial panel, its keys, and how it heals."""
import os
import string
import time
from pathlib import Path

import pytest
from keys import heard, listener
from lcdproc import Peer, start_their_server
from programs import LCDD, eventually
from serial_panels import Adafruit, Crystalfontz, MatrixOrbital, packet

FAMILIES = pytest.mark.parametrize("family", [Crystalfontz, MatrixOrbital, Adafruit])
DOTS = (10, 13, 17, 19, 8, 3, 4, 26)  # a tty that is not raw would act on these
LETTERS = dict(up="B", down="H", left="D", right="C", enter="E", back="A")
NAMED_LETTERS = {key: f"serial:{letter}" for key, letter in LETTERS.items()}


def full(panel, first=0):
    return "\n".join(string.ascii_lowercase[(first + row) % 26] * panel.cols
                     for row in range(panel.rows))


def look(panel):
    return panel.text(), panel.glyphs[panel.codes[0][0] % 8], panel.light, panel.contrast


def dress(lcd):
    """Returns what a healed panel is back to."""
    lcd.call("glyph.set", char="☺", dots=DOTS)
    lcd.call("backlight.set", brightness=60)
    lcd.call("display.set", contrast=90)
    lcd.do("write", text="☺" + full(lcd.panel)[1:])
    assert lcd.text() == "▒" + full(lcd.panel)[1:]
    assert lcd.panel.dots(0, 0) == DOTS
    return look(lcd.panel)


def bytes_for(lcd, method, **params):
    before = lcd.panel.catch_up().received
    lcd.do(method, **params)
    return lcd.panel.catch_up().received - before


def tap(panel, key):
    panel.key(key, True)
    panel.key(key, False)


def next_keys(client, count):
    return [client.receive()["params"] for _ in range(count)]


@pytest.mark.parametrize("family, frame, cell", [(Crystalfontz, 104, 7), (MatrixOrbital, 96, 5),
                                                 (Adafruit, 40, 5)])
def test_only_changes_are_sent_and_exit_leaves_it_blank_and_dark(serial, family, frame, cell):
    lcd = serial(panel := family()).start()
    assert bytes_for(lcd, "write", text=full(panel)) == frame
    assert bytes_for(lcd, "write", text=full(panel)) == 0
    assert bytes_for(lcd, "write", text=full(panel)[:-1] + "!") == cell
    assert lcd.text() == full(panel)[:-1] + "!"
    assert not panel.cursor
    info = lcd.call("info")
    assert (info["bus"], info["online"], info["reason"]) == ("serial", True, None)
    assert lcd.refusal("panel.verify")[1].endswith("lcdctl repair sends everything again")
    lcd.stop()
    assert (lcd.text(), any(panel.light)) == ("", False)


@FAMILIES
def test_the_glass_has_the_codes_and_glyphs_of_the_frame(serial, family):
    lcd = serial(panel := family()).start()
    for widget in (dict(type="bar", value=39), dict(type="big", text="12:34"),
                   dict(type="graph", values=[1, 40, 70, 99], max=100),
                   dict(type="text", text="ą☀ę")):
        lcd.call("clear")
        lcd.do("widget.set", widget="w", **widget)
        frame = lcd.call("frame.get")
        assert [list(row) for row in panel.catch_up().codes] == frame["cells"]
        slots = {code for row in frame["cells"] for code in row if code < 8}
        assert slots
        assert all(list(panel.glyphs[slot]) == frame["glyphs"][slot] for slot in slots)
    lcd.call("clear")
    lcd.call("write", row=1, text="a row that has to scroll to its end", step=0.05, pause=0)
    eventually(lambda: "its end" in lcd.text())


@pytest.mark.parametrize("family, block", [(Crystalfontz, 1), (MatrixOrbital, {"block"}),
                                           (Adafruit, {"block"})])
def test_the_cursor_stays_in_place_and_off_is_blank(serial, family, block):
    lcd = serial(panel := family()).start()
    lcd.call("write", text="Name?")
    lcd.do("screen.set", screen="main", cursor={"row": 2, "col": 3, "style": "block"})
    lcd.do("write", row=1, text="Other")
    assert (panel.catch_up().cursor, panel.row, panel.col) == (block, 1, 2)
    lcd.do("display.set", on=False)
    assert (lcd.text(), bool(panel.cursor)) == ("", False)
    lcd.do("display.set", on=True)
    assert (lcd.text(), panel.cursor) == ("Other", block)


@pytest.mark.parametrize("panel, contrasts, lights", [
    (lambda: Crystalfontz("cfa533"), (16, 50), (100, 50)),
    (lambda: Crystalfontz("cfa635"), (119, 254), (100, 50)),
    (MatrixOrbital, (128, 255), (255, 128)), (Adafruit, (204, 255), (255, 128))])
def test_light_and_contrast_have_the_panels_own_scale(serial, panel, contrasts, lights):
    lcd = serial(panel := panel(), backlight={"gamma": 1}).start()
    assert (panel.catch_up().contrast, panel.light[0]) == (contrasts[0], lights[0])
    lcd.call("display.set", contrast=100)
    lcd.do("backlight.set", brightness=50)
    assert (panel.catch_up().contrast, panel.light[0]) == (contrasts[1], lights[1])
    lcd.reload(backlight={"frequency": 0})
    assert panel.catch_up().light[0] == lights[0]


@pytest.mark.parametrize("model", ["cfa631", "cfa635"])
def test_all_of_ascii_shows_on_the_rom_that_moves_it(serial, model):
    lcd = serial(Crystalfontz(model)).start()
    for text in string.punctuation[:16], string.punctuation[16:], "█ 10⁻³":
        lcd.do("write", text=text)
        assert lcd.text() == text.replace("`", "▒").replace("⁻³", "^-3")
    lcd.do("write", text="`")
    assert lcd.panel.dots(0, 0) == (8, 4, 2, 0, 0, 0, 0, 0)


@pytest.mark.parametrize("family, keys, words", [
    (Crystalfontz, {"rom": "a02"}, "warning: rom: the cfa635 has the ROM us2066-a"),
    (Crystalfontz, {"model": "CFA835-TFK"}, "driven as a CFA635, which is unconfirmed"),
    (Adafruit, {"model": "16x4"}, "rows 3 and 4 will be shifted"),
    (Adafruit, {"model": "20x4"}, "shows four only after a replug")])
def test_check_cautions(serial, family, keys, words):
    lcd = serial(family(), panel=keys)
    status, out, err = lcd.run(LCDD, "--check", "--config", lcd.file)
    assert (status, str(lcd.panel.link) in out, words in out + err) == (0, True, True), out + err


def test_a_character_at_the_code_of_the_prefix_is_drawn(serial):
    lcd = serial(MatrixOrbital(), panel={"rom": "a02"}).start()
    lcd.do("write", text="aþb\uf0feX")
    assert lcd.text() == "a▒b X"


@pytest.mark.parametrize("panel", [lambda: Crystalfontz("cfa533"), lambda: Crystalfontz("cfa631"),
                                   MatrixOrbital])
def test_keys_repeat_are_released_and_work_a_menu(serial, panel):
    has_letters = isinstance(panel := panel(), MatrixOrbital)
    keys = LETTERS if has_letters else {key: key for key in panel.keys}
    lcd = serial(panel, keys=NAMED_LETTERS if has_letters else {}).start()
    assert set(lcd.call("info")["keys"]) == set(keys)
    client = listener(lcd, "key", "release")
    for key in keys:
        tap(panel, keys[key])
        press, release = next_keys(client, 2)
        assert (press["key"], release["key"], "seconds" in release) == (key, key, True)
    panel.key(keys["down"], True)
    assert [event["repeat"] for event in next_keys(client, 3)] == [False, True, True]
    panel.key(keys["down"], False)
    eventually(lambda: "seconds" in client.receive()["params"])
    menu = lcd.spawn("lcdctl", "menu", "Play", "Stop", stdout=-1)
    eventually(lambda: "Play" in lcd.text())
    tap(panel, keys["down"])
    tap(panel, keys["enter"])
    assert menu.communicate()[0] == b"Stop\n"


@pytest.mark.parametrize("mishap", [lambda panel: panel.say(packet(0x80, [8])[:-1] + b"?"),
                                    lambda panel: panel.say(packet(0x80, [8])[:3] + packet(0x81)),
                                    lambda panel: panel.say(b"\x80\xff" + packet(0x81, b"fans")),
                                    Crystalfontz.unplug])
def test_a_key_whose_release_is_lost_stops_repeating(serial, mishap):
    lcd = serial(panel := Crystalfontz()).start()
    client = listener(lcd, "key", "release")
    panel.key("down", True)
    assert client.receive()["method"] == "key"
    mishap(panel)
    # lcdd gives any key up in the end, but only after more repeats than these.
    assert any(client.receive()["method"] == "release" for _ in range(50))


def test_noise_and_other_reports_hide_no_key(serial):
    lcd = serial(panel := Crystalfontz()).start()
    client = listener(lcd, "key")
    panel.say(packet(0x81, b"fans") + bytes(range(256)) + b"\x80\x16")
    tap(panel, "left")
    assert next_keys(client, 1)[0]["key"] == "left"


def test_a_letter_without_a_name_is_logged_once(serial):
    lcd = serial(panel := MatrixOrbital(), keys={"f1": "Serial: y"}).start()
    client = listener(lcd, "key")
    for letter in "QQUQY":
        tap(panel, letter)
    assert next_keys(client, 1)[0]["key"] == "f1"
    assert heard(client) == []
    assert [lcd.log().count(f"serial:{letter}") for letter in "QUY"] == [1, 1, 0]


@pytest.mark.parametrize("family, commands", [
    (MatrixOrbital, [b"\xfe\x47\x01\x01", b"\xfe\x99\x00", b"\xfe\x4e\x00" + bytes(8)]),
    (Adafruit, [b"\xfe\xd1\x10\x02", b"\xfe\xd0\x01\x02\x03", b"\xfe\x50\x00", b"\xfeN\x00\x01"])])
def test_a_repair_mends_a_command_torn_at_any_byte(serial, family, commands):
    lcd = serial(panel := family("16x2", *[115200] * (family is MatrixOrbital)),
                 serial={"baud": 115200}).start()
    healthy = dress(lcd)
    for part in (command[:cut] for command in commands for cut in range(1, len(command))):
        panel.tear(part)
        lcd.call("panel.repair")
        assert look(panel) == healthy, part
    assert getattr(panel, "saved_size", (16, 2)) == (16, 2)


@pytest.mark.parametrize("cut", [1, 2, 9, 25])
def test_a_crystalfontz_gets_over_a_torn_packet(serial, cut):
    lcd = serial(panel := Crystalfontz()).start()
    panel.tear(packet(0x1F, b"\0\0" + b"x" * 20)[:cut])
    lcd.do("write", text="a")
    assert lcd.text() == "a"


@pytest.mark.parametrize("mishaps", ["lost", "mute", "damaged", "late lost lost", "lost - lost"])
def test_a_crystalfontz_gets_a_packet_again(serial, mishaps):
    lcd = serial(panel := Crystalfontz()).start()
    panel.mishaps = mishaps.split()
    lcd.do("write", text=full(panel))
    assert lcd.text() == full(panel)


def test_a_silent_crystalfontz_is_offline(serial):
    lcd = serial(panel := Crystalfontz(), serial={"baud": 115200}).start()
    panel.is_deaf = True
    lcd.call("write", text="awake")
    assert "no Crystalfontz answers on" in lcd.comes_online(False)
    panel.is_deaf = False
    lcd.comes_to_show("awake")


def test_a_crystalfontz_with_the_other_baud_rate_or_old_firmware_works(serial):
    panel = Crystalfontz("cfa633", refuses=[0x1F, 0x15])
    panel.baud = 115200
    lcd = serial(panel).start()
    lcd.do("write", text="Old\n    firmware")
    assert (lcd.text(), lcd.comes_online()) == ("Old\n    firmware", None)


@pytest.mark.parametrize("options, reason", [
    (dict(version="CFA835:h1.0,f0.6"), None),
    (dict(version="CFA631:h2.0,v2.0"), "it says that it is a CFA631; correct model under [panel]"),
    (dict(version="\033[2J:"), "it says that it is a ?[2J; correct model under [panel]"),
    (dict(refuses=[0x0D]), "it refuses the command 0x0d; check the model")])
def test_another_model_shows_in_info(serial, options, reason):
    assert serial(Crystalfontz(**options)).start().comes_online() == reason


@FAMILIES
def test_it_heals_from_a_restart_and_an_unplug(serial, family):
    def descriptors():
        return [os.path.realpath(fd) for fd in Path(f"/proc/{lcd.daemon.pid}/fd").iterdir()]

    lcd = serial(panel := family()).start()
    healthy = dress(lcd)
    panel.restart()
    lcd.call("panel.repair")
    assert look(panel) == healthy
    assert panel.node in descriptors()
    panel.unplug()
    assert f"{panel.link}: No such file or directory; check the cable" in lcd.comes_online(False)
    assert [path for path in descriptors() if "/pts/" in path] == []
    panel.plug()
    eventually(lambda: look(panel), healthy)


def test_repairs_come_by_themselves(serial):
    lcd = serial(panel := MatrixOrbital(), panel={"repair": "200ms"}).start()
    healthy = dress(lcd)
    panel.restart()
    eventually(lambda: look(panel), healthy)


def test_under_a_flood_no_more_is_written_than_the_wire_carries(serial):
    lcd = serial(panel := MatrixOrbital(baud=9600), serial={"baud": 9600}).start()
    began, before = time.monotonic(), panel.catch_up().received
    for turn in range(300):
        lcd.call("write", text=full(panel, turn))
    lcd.call("write", text=full(panel).upper())
    lcd.call("info")
    at_the_last = panel.catch_up().received
    lcd.call("sync")
    assert (panel.catch_up().received - before) * 10 / 9600 <= time.monotonic() - began
    assert panel.received - at_the_last <= 2 * 96
    assert lcd.text() == full(panel).upper()


@FAMILIES
@pytest.mark.skipif(os.environ.get("LCDD_SANITIZER") == "thread",
                    reason="ThreadSanitizer's own thread wakes ten times a second")
def test_nothing_wakes_while_idle(serial, family):
    def wakes_in_a_while():
        before = lcd.status("voluntary_ctxt_switches")
        time.sleep(0.7)
        return lcd.status("voluntary_ctxt_switches") - before

    lcd = serial(family(), server={"state": "off"}).start()
    eventually(wakes_in_a_while, 0)


def test_a_jammed_port_is_offline_and_does_not_keep_lcdd_from_ending(serial):
    lcd = serial(panel := MatrixOrbital()).start()
    panel.jam()
    lcd.call("write", text="jammed")
    assert "takes no bytes" in lcd.comes_online(False)
    panel.jam(False)
    lcd.comes_to_show("jammed")
    panel.jam()
    lcd.stop()


def test_a_second_lcdd_stays_off_the_port(serial):
    lcd = serial(panel := MatrixOrbital()).start()
    before, socket = panel.catch_up().received, lcd.folder / "second.sock"
    second = lcd.spawn(LCDD, "--socket", socket, "--config", lcd.file, stderr=-1)
    eventually(lambda: b"another lcdd" in second.stderr.readline())
    assert panel.catch_up().received == before


def test_a_reload_moves_between_the_port_and_a_backpack(serial):
    lcd = serial(MatrixOrbital()).start()
    lcd.call("write", text="moving")
    lcd.hardware.set(absent=0)
    lcd.reload(panel={"controller": None}, serial={"device": None}, i2c={"address": "0x27"})
    assert lcd.hardware.text() == "moving"
    lcd.panel.restart()
    lcd.reload(panel=lcd.panel.config, serial={"device": lcd.panel.link}, i2c={"address": None})
    assert lcd.text() == "moving"


@pytest.mark.parametrize("family, light", [(Crystalfontz, "mono"), (Adafruit, "rgb")])
def test_the_simulator_stands_in_and_leaves_the_port_alone(serial, family, light):
    lcd = serial(panel := family()).start("--simulate")
    lcd.call("display.set", contrast=10)
    lcd.do("write", text="a_[$]")
    assert lcd.ctl("show").startswith("a_[$]")
    assert "<svg" in lcd.ctl("show", "--svg")
    assert (lcd.call("info")["backlight_type"], panel.catch_up().received) == (light, 0)


@pytest.mark.parametrize("family, driver, options, key", [
    (Crystalfontz, "CFontzPacket", {"Model": 635, "Speed": 115200}, "up"),
    (MatrixOrbital, "MtxOrb", {"Type": "lkd", "KeyMap_B": "Up"}, "B"),
    (Adafruit, "MtxOrb", {"Type": "lkd"}, None)])
def test_the_models_also_understand_lcdprocs_server(serial, family, driver, options, key):
    lcd = serial(panel := family())
    _, port = start_their_server(lcd, driver, options | {"Device": panel.link, "Size": panel.size})
    peer = Peer(port).begin()
    peer.put("string: 2 1 {Hello $_}", "hbar: 1 2 2")
    peer.do("client_add_key Up")
    lcd.comes_to_show(" Hello $_\n▒")
    assert panel.dots(1, 0)[3] == 0b11000
    if key:
        panel.reports_keys = True  # as from the factory
        tap(panel, key)
        eventually(peer.reply, "key Up")
