"""The costliest legal messages that are known, and how long each keeps another client waiting."""
import json
import select
import time

LONGEST_MESSAGE = 65536
# Marks that no letter has a composed form with, and words that are spelled or drawn as a whole.
COSTLY_TEXT = ("q\u0301\u0323Жук ½ é" * 300).encode()[:4096].decode(errors="ignore")


def call(method, **params):
    return {"method": method, "params": params}


GLYPHS_AND_FRAMES = [call("glyph.set", char="é", dots=[1]), call("frame.get"),
                     call("glyph.set", char="é", dots=[2]), call("frame.get")]


def encoded(message):
    return json.dumps(message, ensure_ascii=False, separators=(",", ":")).encode() + b"\n"


def as_many_as_fit(message_of):
    """The longest legal message of those that `message_of(count)` makes."""
    low, high = 1, LONGEST_MESSAGE
    while high - low > 1:
        middle = (low + high) // 2
        fits = middle * 2 < LONGEST_MESSAGE and len(encoded(message_of(middle))) < LONGEST_MESSAGE
        low, high = (middle, high) if fits else (low, middle)
    return message_of(low)


def batch_of(*requests):
    return as_many_as_fit(lambda count: list(requests) * count)


def fill_every_cell(lcd):
    cols = lcd.hardware.cols
    for cell in range(cols * lcd.hardware.rows):
        lcd.call("widget.set", screen="full", priority="hidden", widget=cell, type="text", width=1,
                 row=cell // cols + 1, col=cell % cols + 1, text=f"{cell}{COSTLY_TEXT[4:]}")


def splices(lcd):
    lcd.call("write", text=COSTLY_TEXT[:-40])
    return batch_of(call("write", col=2, text=1))


def auto_ttl(lcd):
    fill_every_cell(lcd)
    return batch_of(call("screen.set", screen="full", ttl="auto"))


def switch_to_long_texts(lcd):
    fill_every_cell(lcd)
    return call("screen.set", screen="full", priority="normal")


def new_glyphs_and_frames(lcd):
    lcd.call("write", text=COSTLY_TEXT)
    return batch_of(call("glyph.set", char="x", dots=[1]), call("frame.get"))


def new_glyphs_and_frames_of_long_texts(lcd):
    fill_every_cell(lcd)
    lcd.call("screen.set", screen="full", priority="normal")
    return batch_of(call("glyph.set", char="x", dots=[1]), call("frame.get"))


def glyphs_of_the_text_and_frames(lcd):
    lcd.call("write", text=COSTLY_TEXT)
    return batch_of(*GLYPHS_AND_FRAMES)


def glyphs_of_long_texts_and_frames(lcd):
    fill_every_cell(lcd)
    lcd.call("screen.set", screen="full", priority="normal")
    return batch_of(*GLYPHS_AND_FRAMES)


def changes_to_a_long_text(lcd):
    lcd.call("widget.set", widget=1, type="text", text=COSTLY_TEXT)
    return batch_of(call("widget.set", widget=1))


def long_texts(lcd):
    return as_many_as_fit(lambda count: call("screen.set", widgets=[
        {"widget": i, "type": "text", "col": i % 40 + 1, "width": 1, "text": COSTLY_TEXT}
        for i in range(count)]))


def many_widgets(lcd):
    return as_many_as_fit(lambda count: call("screen.set", widgets=[
        {"widget": i, "type": "bar"} for i in range(count)]))


def fill_with_graphs(lcd):
    for first in range(0, 4000, 50):
        lcd.client.ask([call("widget.set", screen="full", widget=i, type="graph",
                             values=[n / 7 for n in range(40)]) for i in range(first, first + 50)])


def descriptions(lcd):
    fill_with_graphs(lcd)
    return batch_of(call("screen.get", screen="full"))


def descriptions_between_changes(lcd):
    fill_with_graphs(lcd)
    return batch_of(call("clear"), call("screen.get", screen="full"))


def saving(lcd):
    fill_with_graphs(lcd)
    return call("clear")


def keys_in_a_long_menu(lcd):
    for first in range(0, 9000, 1000):
        lcd.call("menu.set", menu="m", append=True,
                 items=[{"item": i} for i in range(first, first + 1000)])
    lcd.call("menu.open", menu="m")
    return batch_of(call("key.press", key="up"))


CASES = [splices, auto_ttl, switch_to_long_texts, new_glyphs_and_frames,
         new_glyphs_and_frames_of_long_texts, changes_to_a_long_text, long_texts, many_widgets,
         descriptions, saving, keys_in_a_long_menu]
# Reads between changes, which last until they get error 2 or the message ends.
COSTLY_READS = [glyphs_of_the_text_and_frames, glyphs_of_long_texts_and_frames,
                descriptions_between_changes]


def longest_wait(lcd, case, *probe):
    """In milliseconds, for a client that sends `probe` again and again meanwhile."""
    message, other, busy, waits = encoded(case(lcd)), lcd.connect(), lcd.connect(), []
    lcd.call("sync")
    busy.send(message)
    began = time.monotonic()
    while (start := time.monotonic()) < began + (1 if is_readable(busy) else 5):
        other.ask(probe[0] if len(probe) == 1 else list(probe))
        waits.append(time.monotonic() - start)
        time.sleep(0.001)
    return max(waits) * 1000


def is_readable(client):
    return bool(select.select([client.socket], [], [], 0)[0])
