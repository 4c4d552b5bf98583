import tempfile

import pytest
from programs import Setup
from serial_setup import SerialSetup


@pytest.fixture
def setup():
    """Makes a Setup, in a folder whose path is short enough for a socket."""
    made = []
    with tempfile.TemporaryDirectory(prefix="lcdd-") as folder:
        def make(*arguments, kind=Setup, **options):
            made.append(kind(tempfile.mkdtemp(dir=folder), *arguments, **options))
            return made[-1]
        yield make
        for each in made:
            each.close()


@pytest.fixture
def lcd(setup):
    """A running 20x4 on GPIO lines, which must be driven lawfully."""
    running = setup().start()
    yield running
    assert running.hardware.objection() == ""


@pytest.fixture
def serial(setup):
    """Makes a SerialSetup for a model of a panel, which must be driven lawfully."""
    panels = []

    def make(panel, /, **config):
        panels.append(panel)
        return setup(panel, config, kind=SerialSetup)
    yield make
    assert [objection for panel in panels for objection in panel.objections] == []
