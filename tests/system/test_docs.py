"""The schema, the docs' examples and the layering, held against the real thing."""
import json
import re
import subprocess
import sys

import jsonschema
import pytest
from hardware import BUILD, REPO
from programs import LCDCTL, LCDD

SCHEMA = json.loads((REPO / "proto/requests.schema.json").read_text())
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
PARAMS = {method: form["properties"]["params"] for form in SCHEMA["$defs"]["request"]["oneOf"]
          for method in form["properties"]["method"]["enum"]}
PAGES = [REPO / "README.md", *sorted((REPO / "docs").glob("*.md"))]
NEEDED = {"text": "1", "widget": "w", "char": "x", "dots": [], "events": []}
TYPE_FOR = {"value": "bar", "direction": "bar", "percent": "bar",
            "min": "graph", "max": "graph", "values": "graph",
            "format": "clock", "big": "clock"}
PROBES = [None, True, {}, [], -1, 0, 0.005, 0.015, 1, 1.5, 4, 5, 40, 100, 101, 86400, 86401, 2e9]


def blocks(language, page):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def simulator(setup, size="20x4"):
    return setup(size).start("--simulate")


def test_the_schema_is_what_the_tables_give():
    printed = subprocess.check_output([BUILD / "tests/print-schema"])
    assert json.loads(printed) == SCHEMA, "build/tests/print-schema >proto/requests.schema.json"


def test_the_schema_has_the_daemons_methods_and_parameters(setup):
    lcd = simulator(setup)
    VALIDATOR.check_schema(SCHEMA)
    assert sorted(PARAMS) == sorted(lcd.call("info")["methods"])
    names = re.findall(r'\[P_\w+\] = \{ "(\w+)"', (REPO / "proto/params.c").read_text())
    assert len(names) > 30
    for method, params in PARAMS.items():
        for name in names:
            reply = lcd.client.ask({"method": method, "params": {name: {"no": "value"}}})
            is_unknown = re.match(f"{method} (has|takes) no param", reply["error"]["message"])
            assert bool(is_unknown) == (name not in params["properties"]), (method, name)


@pytest.mark.parametrize("method", ["widget.set", "screen.set", "backlight.set", "display.set",
                                    "clear", "glyph.set", "subscribe"])
def test_the_schema_and_the_daemon_agree_on_values(setup, method):
    lcd = simulator(setup, "40x4")
    for name in PARAMS[method]["properties"]:
        params = {key: NEEDED[key] for key in PARAMS[method].get("required", [])}
        if method == "widget.set":
            params["type"] = TYPE_FOR.get(name, "text")
        # The schema cannot say that a character is one, or that a widget's width fits the panel.
        probes = [1] if name in ("char", "width") else PROBES
        for value in probes + SCHEMA["$defs"][name].get("enum", []):
            request = {"method": method, "params": params | {name: value}}
            lcd.call("clear", all=True)
            assert VALIDATOR.is_valid(request) == ("result" in lcd.client.ask(request)), request


def test_the_protocols_examples(setup):
    lcd, page = simulator(setup), REPO / "docs/protocol.md"
    lines = "".join(blocks("json", page)).splitlines()
    assert len(lines) > 20
    for line in lines:
        if line.startswith(">"):
            assert VALIDATOR.is_valid(json.loads(line[2:])) == ("txt" not in line), line
            lcd.client.send(line[2:].encode() + b"\n")
        else:
            assert lcd.client.receive() == json.loads(line[2:])
    assert all(f"`{method}`" in page.read_text() for method in PARAMS)


@pytest.mark.parametrize("language, command", [("python", [sys.executable, "-c"]),
                                               ("js", ["node", "-e"])])
def test_the_protocols_first_lines(lcd, language, command):
    page = REPO / "docs/protocol.md"
    source = blocks(language, page)[0].replace("/run/lcdd/lcdd.sock", str(lcd.socket))
    status, out, err = lcd.run(*command, source, faked=False)
    assert status == 0, err
    assert f"Each prints `{out.strip()}`" in page.read_text()
    lcd.comes_to_show("Hello\nworld")


def test_lcdctls_options_are_the_parameters_that_the_protocol_gives(setup):
    lcd = simulator(setup)
    rows = re.findall(r'(?m)^\| `write ([^`]+)`.* \| `(".*)` \|$',
                      (REPO / "docs/protocol.md").read_text())
    assert len(rows) > 5
    for options, members in rows:
        lcd.ctl("write", *options.split(), stdin=b"x")
        by_lcdctl = lcd.call("screen.get")
        lcd.call("screen.delete")
        lcd.call("write", **{"text": "x"} | json.loads("{" + members + "}"))
        assert lcd.call("screen.get") == by_lcdctl, options
        lcd.call("screen.delete")


def test_the_docs_shell_examples(setup):
    lcd = simulator(setup)
    scripts = [block for page in PAGES for block in blocks("sh", page)
               if re.search("lcdctl|socat", block) and not re.search(r"sudo|\./dev|--panel", block)]
    assert len(scripts) > 7
    for script in scripts:
        script = script.replace("/run/lcdd/lcdd.sock", str(lcd.socket))
        status, out, err = lcd.run("sh", "-ec", script, faked=False)
        assert status == 0, (script, err)
        assert "error" not in out.replace("bus_errors", ""), (script, err)


def test_the_wiring_pictures_are_what_check_prints(setup):
    lcd = setup()
    assert lcd.run(REPO / "docs/draw_wiring.py", LCDD, lcd.folder, faked=False)[0] == 0
    drawn = {file.name: file.read_text() for file in lcd.folder.glob("*.svg")}
    kept = {file.name: file.read_text() for file in REPO.glob("docs/wiring-*.svg")}
    assert len(drawn) == 3
    assert drawn == kept, "docs/draw_wiring.py build/daemon/lcdd docs"


def test_every_link_leads_somewhere():
    for page in [*PAGES, REPO / "tests/README.md"]:
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists(), (page.name, path)
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", target.read_text().lower())
                anchors = [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings]
                assert anchor in anchors, (page.name, path, anchor)


def test_the_docs_configs(setup):
    lcd = setup()
    configs = [block for page in PAGES for block in blocks("ini", page) if "[panel]" in block]
    assert len(configs) > 3
    for config in configs:
        lcd.file.write_text(config)
        assert lcd.run(LCDD, "--check", "--config", lcd.file)[0] == 0, config


def test_every_key_command_and_option_is_in_the_manual(setup):
    lcd = setup()
    keys = re.findall(r'SECTION_\w+, "(\w+)"', (REPO / "daemon/config/syntax.c").read_text())
    commands = lcd.ctl("complete", "--", "").split()
    options = re.findall(r"--[a-z-]+", lcd.run(LCDD, "--help")[1])
    for page, words in (("configuration", keys), ("lcdctl", commands), ("lcdd", options)):
        text = (REPO / "docs" / f"{page}.md").read_text()
        assert len(words) > 9
        assert [word for word in words if not re.search(rf"(`|lcdctl ){word}\b", text)] == []
    for command in commands:
        assert lcd.run(LCDCTL, command, "--help")[1].startswith(f"Usage: lcdctl {command}")


def test_each_layer_includes_only_those_below_it():
    table = (REPO / "docs/architecture.md").read_text()
    layers = re.findall(r"^\| `(?!tests)([\w/]+)` \|", table, re.MULTILINE)
    daemon = REPO / "daemon"
    layer_of = {file: str(file.parent.relative_to(daemon)) for file in daemon.glob("*/**/*.[ch]")}
    assert sorted(layers) == sorted(set(layer_of.values()))
    for file, layer in layer_of.items():
        for included in re.findall(r'#include "(?!util/)([\w/]+)/', file.read_text()):
            assert layers.index(included) >= layers.index(layer), (file, included)
