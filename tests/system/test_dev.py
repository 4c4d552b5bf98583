"""The parts of ./dev that change the machine, with functions in place of apt."""
import re
import subprocess

import pytest
from hardware import REPO


@pytest.mark.parametrize("can_be_fetched", [True, False])
def test_the_backports_source_stays_only_if_it_can_be_fetched(tmp_path, can_be_fetched):
    function = re.search(r"(?ms)^add_backports\(\).*?^}", (REPO / "dev").read_text())[0]
    subprocess.run(["bash", "-euc", f"""
        apt-get() {{ echo mirror; }}
        as_root() {{ "$@"; }}
        apt_update() {{ cp *.list tried; fetched={int(can_be_fetched)}; }}
        has_backports() {{ [ "${{fetched-}}" = 1 ]; }}
        {function.replace("/etc/apt/sources.list.d", ".")}
        add_backports reason"""], cwd=tmp_path, check=True, capture_output=True)
    assert "bookworm-backports" in (tmp_path / "tried").read_text()
    assert (tmp_path / "lcdd-backports.list").exists() == can_be_fetched
