import tempfile

import pytest
from programs import Setup


@pytest.fixture
def setup():
    """Makes a Setup, in a folder whose path is short enough for a socket."""
    made = []
    with tempfile.TemporaryDirectory(prefix="lcdd-") as folder:
        def make(*arguments, **options):
            made.append(Setup(tempfile.mkdtemp(dir=folder), *arguments, **options))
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
