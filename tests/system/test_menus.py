"""Menus of JSON clients, and the main menu."""
import pytest
from keys import heard, press
from programs import eventually

HEATING = [
    {"item": "pump", "label": "Pump", "type": "toggle"},
    {"item": "goal", "label": "Goal", "type": "number", "value": 20, "min": 19.8, "max": 20.3,
     "increment": 0.1},
    {"item": "mode", "label": "Mode", "type": "choice", "choices": ["Day", "Night"]},
    {"item": "more", "label": "More", "type": "menu", "items": [
        {"item": "name", "label": "Name", "type": "text", "value": "Ab"},
        {"item": "reset", "label": "Reset", "value": [1]}]}]


def with_menu(setup, size="20x4", opened=True, items=HEATING, **config):
    lcd = setup(size, config={"keys": {"inject": "yes"}} | config).start()
    lcd.do("write", text="home")
    owner = lcd.connect()
    owner.call("menu.set", menu="heat", title="Heating", items=items)
    if opened:
        owner.call("menu.open", menu="heat")
    return lcd, owner


def lines(lcd, keys=""):
    """What the glass shows, with the arrows as themselves."""
    frame = []

    def differences():
        glass = press(lcd, "").split("\n")
        frame[:] = [line.rstrip() for line in lcd.call("frame.get")["lines"]][:len(glass)]
        return [row for row in zip(glass, frame) if any(a != b <= "~" for a, b in zip(*row))]

    press(lcd, keys)
    eventually(differences, [])
    return frame


def choices(owner):
    return [(event["item"], event["value"]) for event in heard(owner)]


def test_a_list_on_each_size(setup):
    lcd, _ = with_menu(setup)
    assert lines(lcd) == ["Heating          1/4", ">Pump           off", " Goal            20",
                          " Mode           Day↓"]
    assert lines(lcd, "up") == ["Heating          4/4", " Goal            20↑",
                                " Mode           Day", ">More             →"]
    lcd, _ = with_menu(setup, "16x2")
    assert lines(lcd, "cw") == ["Heating      2/4", ">Goal        20↕"]
    lcd, _ = with_menu(setup, "8x1", items=[{"item": "Yes"}, {"item": "No"}])
    assert lines(lcd) == ["Yes (He↓"]
    assert lines(lcd, "down") == ["No     ↑"]


def test_the_selected_entry_scrolls_if_it_is_long(setup):
    lcd, _ = with_menu(setup, items=[{"item": name, "label": name * 19 + "z"} for name in "ab"])
    eventually(lambda: lines(lcd)[1:], [">" + "a" * 18 + "z", " " + "b" * 18 + "…"])


def test_each_type_tells_its_owner(setup):
    lcd, owner = with_menu(setup)
    assert lines(lcd, "enter down enter cw up up up up")[:2] == ["Goal", "<       20.3"]
    assert lines(lcd, "ccw enter down enter down")[:2] == ["Mode", "<      Night       >"]
    assert lines(lcd, "enter down enter enter right up right cw") == ["Name", "AcA"]
    assert lcd.hardware.cursors() == [(1, 2, 2)]
    assert press(lcd, "enter down enter back back") == "home"
    assert choices(owner) == [("pump", True), ("goal", 20.2), ("mode", "Night"), ("name", "AcA"),
                              ("reset", [1]), (None, None)]


def test_back_cancels_an_edit(setup):
    lcd, owner = with_menu(setup)
    assert lines(lcd, "down enter up back down enter up back")[2:] == [
        " Goal            20", ">Mode           Day↓"]
    assert "Ab" in press(lcd, "down enter enter up back")
    assert choices(owner) == []


def test_without_a_right_key_enter_moves_through_a_text(setup):
    lcd, owner = with_menu(setup, keys={"inject": "yes", "knob": "GPIO20, GPIO21"})
    press(lcd, "right")
    owner.call("menu.open", menu="heat", item="name")
    assert press(lcd, "enter cw enter") == "Name\nAc"
    assert press(lcd, "enter") == "home"
    assert choices(owner) == [("name", "Ac"), (None, None)]


def test_setting_an_open_menu_keeps_the_users_place(setup):
    lcd, owner = with_menu(setup)
    press(lcd, "down enter up")
    owner.call("menu.set", menu="heat", items=[{"item": "new"}, HEATING[1] | {"value": 19.9}])
    assert lines(lcd)[:2] == ["Goal", "<       20.1       >"]
    assert lines(lcd, "back") == ["Heating", " new", ">Goal           19.9"]
    press(lcd, "enter")
    owner.call("menu.set", menu="heat", items=[{"item": "only"}])
    assert lines(lcd) == ["Heating", ">only"]
    assert choices(owner) == []


def test_the_newest_menu_is_on_top_and_only_a_new_alert_covers_it(setup):
    lcd, owner = with_menu(setup, opened=False)
    lcd.do("write", screen="old", priority="alert", text="old alert")
    owner.call("menu.open", menu="heat")
    press(lcd, "down")
    other = lcd.connect()
    other.call("menu.set", menu="heat", items=[{"item": "Other"}])
    other.call("menu.open", menu="heat")
    assert press(lcd, "") == ">Other"
    lcd.ctl("notify", "--align", "left", "--ttl", "off", "new alert")
    assert lcd.text() == "new alert"
    assert press(lcd, "back") == ">Other"
    other.close()
    eventually(lambda: ">Goal" in lcd.text())
    owner.call("menu.delete", menu="heat")
    assert press(lcd, "") == "old alert"
    assert choices(owner) == []


def test_the_main_menu(setup):
    lcd, owner = with_menu(setup, opened=False, backlight={"output": "led:lcd", "gamma": 1},
                           contrast={"output": "pwm:0/1"})
    owner.call("menu.set", menu="jobs", inline=True, items=[{"item": "Backup"}])
    lcd.call("write", screen="spare", priority="background", text="spare")
    assert lines(lcd, "enter") == ["Menu             1/5", ">Heating          →", " Backup",
                                   " Screens          →↓"]
    press(lcd, "enter back down enter")
    assert choices(owner) == [(None, None), ("Backup", None)]
    press(lcd, "down down enter down enter" + " down" * 4)
    assert lcd.hardware.sysfs("leds/lcd/brightness") == "204"
    press(lcd, "back back down enter up enter")
    assert lcd.hardware.sysfs("leds/lcd/brightness") == "255"
    assert lcd.call("display.get")["contrast"] == 55
    assert press(lcd, "up up enter down enter") == "spare"


def test_a_long_menu_comes_in_parts_and_the_limits_hold(setup):
    lcd, owner = with_menu(setup, "16x2", items=[])
    assert press(lcd, "enter") == "Heating\n(empty)"
    for first in range(0, 9000, 1000):
        owner.call("menu.set", menu="heat", append=True,
                   items=[{"item": number} for number in range(first, first + 1000)])
    assert lines(lcd, "up")[1] == ">8999          ↑"
    assert owner.refusal("menu.set", menu="more", items=[{"item": n} for n in range(1001)])[0] == 2
    owner.call("menu.set", menu="heat", items=[{"item": n} for n in range(2000)])
    deep = [{"item": "leaf"}]
    for _ in range(5):
        deep = [{"item": "m", "type": "menu", "items": deep}]
    owner.call("menu.set", menu="heat", items=deep)
    assert ">leaf" in press(lcd, "enter " * 5)
    deep = [{"item": "m", "type": "menu", "items": deep}]
    assert owner.refusal("menu.set", menu="heat", items=deep)[0] == 2


@pytest.mark.parametrize("item, message", [
    ({"type": "number", "value": 101}, "items[1]: value must lie between min and max"),
    ({"type": "choice"}, "needs choices"), ({"choices": ["a"]}, "the type action has no choices"),
    ({"type": "choice", "choices": ["a"], "value": "b"}, "one of the choices"),
    ({"type": "toggle", "value": 5}, "true or false"), ({"item": "a"}, "used twice"),
    ({"type": "menu", "items": [{"lable": 1}]}, "items[1]: items[0]: an item has no parameter")])
def test_a_refused_menu_leaves_the_old_one(setup, item, message):
    lcd, owner = with_menu(setup)
    items = [{"item": "a"}, {"item": "b"} | item]
    assert message in owner.refusal("menu.set", menu="heat", items=items)[1]
    assert ">Pump" in press(lcd, "")


def test_a_menu_that_no_key_can_answer_says_so(lcd):
    assert lcd.refusal("menu.open", menu="m")[0] == 1
    lcd.call("menu.set", menu="m", items=[{"item": "a"}])
    assert "[keys]" in lcd.call("menu.open", menu="m")["warnings"][0]


def test_an_edit_follows_the_new_items(setup):
    def set_items(choices, name):
        owner.call("menu.set", menu="heat", items=[
            {"item": "mode", "type": "choice", "choices": list(choices)},
            {"item": "name", "type": "text", "value": name}])

    lcd, owner = with_menu(setup)
    set_items("abc", "old")
    press(lcd, "up up enter up")
    set_items("xyabc", "old")
    press(lcd, "enter down enter")
    assert choices(owner) == [("mode", "b")]
    set_items("abc", "new")
    assert press(lcd, "up") == "name\noew"
    set_items("abc", "newer")
    press(lcd, "enter")
    assert choices(owner) == [("name", "oew")]


@pytest.mark.parametrize("value, increment, wanted", [
    (-0.3, 0.1, 0), (1e9, 0.1, 1000000000.3), (123456789.123456, 1e-6, 123456789.123459),
    (-3000.1, 1000, -0.1), (-1e300, 1, -1e300)])
def test_three_steps_leave_no_rounding_error(setup, value, increment, wanted):
    lcd, owner = with_menu(setup, items=[{"item": "n", "type": "number", "min": value,
                                          "max": abs(value) * 2 % 1e10, "increment": increment}])
    press(lcd, "enter up up up enter")
    assert choices(owner) == [("n", wanted)]


def test_back_leaves_the_light_and_the_contrast_as_they_were(setup):
    lcd, _ = with_menu(setup, opened=False, backlight={"output": "led:lcd"},
                       contrast={"output": "pwm:0/1"})
    before = (lcd.call("backlight.set", on=False, brightness=100 / 3),
              lcd.call("display.set", contrast=12.25))
    assert lines(lcd, "enter down down enter down")[2] == ">Brightness       33"
    press(lcd, "enter up down back enter enter back down enter up back")
    assert (lcd.call("backlight.get"), lcd.call("display.get")) == before


def test_the_menus_of_a_client_that_leaves_go_from_the_main_menu(setup):
    lcd, owner = with_menu(setup, opened=False)
    for name in "abc":
        owner.call("menu.set", menu=name, items=[{"item": "inside"}])
    assert press(lcd, "enter down down enter") == ">inside"
    owner.close()
    eventually(lambda: lines(lcd), ["Menu", ">Screens           →"])


def test_the_path_tells_items_of_one_name_apart(setup):
    def menu(name, *items):
        return {"item": name, "type": "menu", "items": items}

    on = {"item": "on"}
    lcd, owner = with_menu(setup, items=[on, menu("pump", on, menu("timer", on))])
    press(lcd, "enter down enter enter down enter enter back back back")
    assert [event["path"] for event in heard(owner)] == [[], ["pump"], ["pump", "timer"], []]


@pytest.mark.parametrize("number", [2**53, 2**53 - 1, -5_000_000_000_000_001, 10**15 + 1])
def test_whole_numbers_come_back_exactly(setup, number):
    lcd, owner = with_menu(setup, items=[
        {"item": "a", "value": {"ids": [number]}},
        {"item": "n", "type": "number", "min": number - 1, "max": number},
        {"item": "c", "type": "choice", "choices": [number]}])
    assert str(number) in press(lcd, "enter down enter up")
    press(lcd, "enter down enter enter")
    assert repr(choices(owner)) == repr(
        [("a", {"ids": [number]}), ("n", number), ("c", str(number))])


@pytest.mark.parametrize("inline", [True, False])
@pytest.mark.parametrize("editing", ["", "enter"])
@pytest.mark.parametrize("remaining, wanted", [
    ("reboot before after last", "after"), ("reboot before", "before"),
    ("after reboot last", "after"), ("reboot last", "last"), ("reboot before new after", "new")])
def test_the_pointer_goes_from_a_removed_entry_to_a_neighbour(
        setup, inline, editing, remaining, wanted):
    def set_items(names):
        owner.call("menu.set", menu="heat", inline=inline, items=[
            {"item": name, "type": "number" if name == "gone" else "action"}
            for name in names.split()])

    lcd, owner = with_menu(setup, opened=not inline)
    set_items("reboot before gone after last")
    press(lcd, f"{'enter' * inline} down down {editing}")
    set_items(remaining)
    shown = press(lcd, "")
    assert f">{wanted}" in shown
    assert shown.startswith("Menu" if inline else "Heating")


def test_the_pointer_goes_from_a_deleted_inline_menu_to_the_next_entry(setup):
    lcd, owner = with_menu(setup, opened=False)
    for name, entries in (("heat", "abc"), ("jobs", "xyz")):
        owner.call("menu.set", menu=name, inline=True, items=[{"item": e} for e in entries])
    press(lcd, "enter down down")
    owner.call("menu.delete", menu="heat")
    assert ">x" in press(lcd, "")


def test_an_inline_menu_is_left_with_the_main_menu(setup):
    lcd, owner = with_menu(setup, opened=False)
    owner.call("menu.set", menu="heat", inline=True)
    press(lcd, "enter down enter enter down down enter back")
    assert choices(owner) == [("goal", 20)]
    press(lcd, "back")
    assert choices(owner) == [(None, None)]
    owner.call("menu.open", menu="heat")
    press(lcd, "back")
    assert choices(owner) == [(None, None)]


@pytest.mark.parametrize("entry, others, kept", [
    ("down", {"color": "red"}, {"brightness": 100, "color": "#ff0000", "on": True}),
    ("down", {"on": False}, {"brightness": 100, "color": "#ffffff", "on": False}),
    ("down down", {"brightness": 7}, {"brightness": 7, "color": "#ffffff", "on": True})])
def test_back_undoes_only_the_users_own_change(setup, entry, others, kept):
    lcd, _ = with_menu(setup, opened=False, backlight={
        "red": "pwm:0/0", "green": "pwm:0/1", "blue": "gpio:GPIO5"})
    press(lcd, f"enter up enter {entry} enter down down")
    lcd.call("backlight.set", **others)
    press(lcd, "back")
    light = lcd.call("backlight.get")
    assert {name: light[name] for name in kept} == kept


def test_all_items_of_the_limit_are_the_clients(setup):
    lcd, owner = with_menu(setup, opened=False, items=[])
    press(lcd, "enter up enter")
    for first in range(0, 9999, 1111):
        owner.call("menu.set", menu="heat", append=True,
                   items=[{"item": first + i} for i in range(1111)])
    assert owner.refusal("menu.set", menu="heat", append=True, items=[{"item": "more"}])[0] == 2


def test_a_string_is_an_actions_name_label_and_value(setup):
    lcd, owner = with_menu(setup, items=["Late news", "Late news", {"item": "off"}, 'Ö"1'])
    assert lines(lcd, "down enter")[1:3] == [" Late news", ">Late news"]
    press(lcd, "up up enter")
    assert choices(owner) == [("Late news", "Late news"), ('Ö"1', 'Ö"1')]
    assert owner.refusal("menu.set", menu="heat", items=["x" * 1025])[0] == 2


@pytest.mark.parametrize("size, shown", [
    ("20x4", ["Heating", "", "", " Yes >No"]), ("16x2", ["Heating", " Yes >No"]),
    ("16x1", [" Yes >No (Heatin"]), ("20x1", [" Yes >No (Heating)"]),
    ("12x2", ["Heating", " Yes >No"]), ("8x2", ["Heating", " Yes>No"]), ("8x1", ["No     ↑"])])
def test_entries_side_by_side(setup, size, shown):
    lcd, owner = with_menu(setup, size, items=["Yes", "No"])
    owner.call("menu.set", menu="heat", horizontal=True)
    assert lines(lcd, "right left right") == shown


def test_a_live_menu_tells_of_each_step_and_of_its_undoing(setup):
    lcd, owner = with_menu(setup)
    owner.call("menu.set", menu="heat", live=True)
    press(lcd, "down enter up back enter down enter")
    assert [(event["value"], "editing" in event) for event in heard(owner)] == [
        (20.1, True), (20, True), (19.9, True), (19.9, False)]
