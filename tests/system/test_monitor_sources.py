"""The monitor on sensors, disks and links that come and go."""
import os
import re
import subprocess
import time

import pytest
from monitor import Monitor, comes_to_match, file_value
from programs import LCDCTL, eventually


def check_in_namespace(lcd, kinds, script, row):
    """The script runs as root in namespaces of its own. Each `look` in it gives one row."""
    if subprocess.run(["unshare", f"-r{kinds}", "true"], stderr=subprocess.DEVNULL).returncode:
        pytest.skip("this needs namespaces")
    (lcd.folder / "m").write_text(f"[screen a]\nrow1 = {row}\n")
    look = f'look() {{ "{LCDCTL}" monitor --check --config m; }}\nPATH=$PATH:/usr/sbin:/sbin\n'
    status, out, err = lcd.run("unshare", f"-r{kinds}", "sh", "-ec", look + script,
                               cwd=lcd.folder, faked=False)
    if status == 77:
        pytest.skip(f"the kernel lacks something: {err}")
    assert status == 0, err
    return [row.strip() for row in re.findall("│(.*)│", out)[::4]]


def test_the_address_is_one_to_log_in_at(lcd):
    assert check_in_namespace(lcd, "nm", """
        mount -t sysfs sysfs /sys && ip link add docker0 type bridge || exit 77
        add() { ip link add $1 type veth peer name $2; ip link set $1 up; ip link set $2 up; }
        settle() { until ip -o link show $1 | grep -q "state $2"; do sleep 0.02; done; }
        add veth0 guest || exit 77
        ip link set veth0 master docker0; ip link set docker0 up
        ip address add 172.17.0.1/16 dev docker0; ip route add default dev docker0 metric 1
        settle docker0 UP; look
        add eth0 cable0; ip address add 192.0.2.76/24 dev eth0
        settle eth0 UP; look
        add eth1 cable1; ip address add 198.51.100.9/24 dev eth1
        ip route add default dev eth0 metric 600; ip route add default dev eth1 metric 100
        settle eth1 UP; look
        ip link set cable1 down; settle eth1 LOWERLAYERDOWN; look
        ip link set cable0 down; settle eth0 LOWERLAYERDOWN; look
        """, "{ip}") == ["--", "192.0.2.76", "198.51.100.9", "192.0.2.76", "--"]


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can make a device")
def test_a_device_stands_for_its_filesystem(lcd):
    (lcd.folder / "m").write_text(f"[screen a]\nrow1 = {{disk:{lcd.folder}/md0}} "
                                  f"{{free:{lcd.folder}/md0}}\n")
    _, out, err = lcd.run("unshare", "-m", "sh", "-ec", """
        mkdir raid; mount -t tmpfs -o size=4M /dev/md0 raid; head -c 1M /dev/zero > raid/data
        mknod md0 b $(mountpoint -d raid | tr : ' '); echo ready
        "$@"; umount raid; "$@" """, "sh", LCDCTL, "monitor", "--check", "--config", "m",
                          cwd=lcd.folder, faked=False)
    if "ready" not in out:
        pytest.skip(f"this needs a mount namespace: {err}")
    assert re.findall(r"│(\S+ \S+) *│", out) == ["25 3.0M", "-- --"]
    assert "md0 is not mounted" in err


def test_free_and_date_look_like_those_of_df_and_date(lcd):
    with Monitor(lcd, "[screen a]\nrow1 = {free}\nrow2 = {date}"):
        comes_to_match(lcd, r"[\d.]+[KMGT]\n.+")
        eventually(lambda: lcd.text().split("\n")[1] == time.strftime("%a %-d %b", time.gmtime()))


def test_a_pattern_stays_with_its_first_match_unless_that_was_alone(lcd):
    config = """
        [value room]
        file = @28-*
        every = 20ms
        [value fan]
        file = @hwmon*
        every = 20ms
        [screen a]
        row1 = {room} {fan}"""
    with Monitor(lcd, config, **{"28-b": 21, "28-c": -4, "28-d": 5, "hwmon2": 900}) as monitor:
        lcd.comes_to_show("21 900")
        for name in ("28-b", "28-d", "hwmon2"):
            (lcd.folder / name).unlink()
        monitor.put(hwmon3=950)
        lcd.comes_to_show("-- 950")
        monitor.reload(config + "!")
        comes_to_match(lcd, r".* 950!")
        monitor.put(**{"28-a": 0, "28-b": 22})
        lcd.comes_to_show("22 950!")
        assert all(name in monitor.log() for name in ("28-b", "28-c", "28-d"))
        assert "hwmon3" not in monitor.log()
    err = lcd.run(LCDCTL, "monitor", "--check", "--config", monitor.file, faked=False)[2]
    assert all(name in err for name in ("28-a", "28-b", "28-c"))


def test_a_text_where_a_number_is_needed_is_logged(lcd):
    with Monitor(lcd, file_value("t") + "[screen a]\nrow1 = {t|.1} C", t="unavailable") as monitor:
        lcd.comes_to_show("-- C")
        assert 't: "unavailable" is not a number' in monitor.log()


def test_a_source_is_read_once_for_all_its_fields_and_fails_once(lcd):
    config = """
        [value s]
        command = echo >> @runs; seq 100 | sed 's/.*/f&=&/'
        every = 1h
        [value gone]
        file = @nothing
        [screen a]
        row1 = {s:f1} {s:f100} {s:f101} {gone:a} {gone:b}"""
    with Monitor(lcd, config) as monitor:
        lcd.comes_to_show("1 100 -- -- --")
        assert (lcd.folder / "runs").read_text() == "\n"
        assert sorted(line.split()[1] for line in monitor.log().splitlines()) == [
            "gone:", "s:f101:"]


def test_lines_that_come_together_each_give_their_fields_until_the_timeout(lcd):
    config = """
        [value s]
        command = printf 'a=1\\nb=2\\nnoise\\n'; while sleep 0.05; do echo b=3; done
        every = line
        timeout = 1s
        [screen a]
        row1 = {s:a} {s:b}"""
    with Monitor(lcd, config) as monitor:
        lcd.comes_to_show("1 3")
        lcd.comes_to_show("-- 3")
        assert monitor.log() == "lcdctl: s:a: no line has had it within the timeout\n"


def test_only_a_field_that_the_first_lines_lack_is_logged(lcd):
    config = """
        [value s]
        command = echo a=1; sleep 0.05; echo b=2; exec sleep 1000
        every = line
        [screen a]
        row1 = {s:a} {s:b} {s:c}"""
    with Monitor(lcd, config) as monitor:
        lcd.comes_to_show("1 2 --")
        eventually(monitor.log, 'lcdctl: s:c: no line of "a=1" begins with c= or c:\n')


def test_fields_are_awaited_again_after_a_restart_of_the_command(lcd):
    config = """
        [value s]
        command = mkdir @once && exit 3; echo a=1; sleep 0.05; echo b=2; exec sleep 1000
        every = line
        [screen a]
        row1 = {s:a} {s:b}"""
    with Monitor(lcd, config) as monitor:
        lcd.comes_to_show("1 2")
        assert monitor.log() == "lcdctl: s: the command ended with status 3\n"


def test_fields_that_are_on_their_way_are_not_logged_after_a_slow_start_or_a_restart(lcd):
    config = """
        [value s]
        command = echo >> @runs; sleep 1.1; echo a=1; sleep 0.05; echo b=$(wc -l < @runs); sleep 0.5
        every = line
        [screen a]
        row1 = {s:a} {s:b}"""
    with Monitor(lcd, config) as monitor:
        lcd.comes_to_show("1 2")
        assert "no line" not in monitor.log()


def test_a_character_device_is_no_disk(lcd):
    with Monitor(lcd, "[screen a]\nrow1 = {disk:/dev/null}") as monitor:
        eventually(lambda: "no block device" in monitor.log())
        lcd.comes_to_show("--")


def test_a_kept_reading_runs_out_between_two_readings(lcd):
    config = file_value("n") + """
        [value kept]
        from = n
        keep = 1s
        [screen a]
        row1 = {n} {kept}"""
    with Monitor(lcd, config, n=1):
        lcd.comes_to_show("1 1")
        (lcd.folder / "n").unlink()
        lcd.comes_to_show("-- 1")
        lcd.comes_to_show("-- --")


@pytest.mark.parametrize("at_first", ["exit 6", "echo Unknown location",
                                      "echo sky=Dark; echo wind=nan"])
def test_a_failed_reading_is_tried_again_long_before_every(lcd, at_first):
    config = f"""
        [value weather]
        command = if [ -e @online ]; then echo sky=Sunny; else touch @online; {at_first}; fi
        every = 1d
        [screen windy]
        when = weather:wind > 9
        row1 = Storm
        [screen a]
        row1 = {{weather:sky}}"""
    with Monitor(lcd, config):
        lcd.comes_to_show("Sunny")


def test_check_warns_of_what_the_service_cannot_reach(lcd):
    (lcd.folder / "m").write_text("""
        [value a]
        file = /tmp/no-such-song
        [value b]
        command = true ~/bin/x /tmp/no-such-scratch && true sudo
        [value c]
        file = /proc/uptime
        [screen s]
        row1 = {a}{b}{c}""")
    status, _, err = lcd.run(LCDCTL, "monitor", "--check", "--config", lcd.folder / "m")
    assert status == 0
    assert re.findall(r"\[value (.)\]: (\S+) will not work in the service", err) == [
        ("a", "/tmp/no-such-song"), ("b", "~/bin/x"), ("b", "sudo")]


def test_check_warns_of_a_scale_that_no_field_gets_and_a_bar_without_an_end(lcd):
    (lcd.folder / "m").write_text(
        "[value a]\ncommand = echo t=21500\nscale = 0.001\n[screen s]\nrow1 = {a:t}{free|bar}")
    err = lcd.run(LCDCTL, "monitor", "--check", "--config", lcd.folder / "m")[2]
    assert "the scale of [value a] does not apply to its fields" in err and "from = a:t" in err
    assert "give [value free] a max" in err


def test_check_warns_of_a_home_that_others_cannot_read(lcd):
    check_in_namespace(lcd, "m", """
        mount -t tmpfs homes /run || exit 77
        mkdir -p /run/user/9; echo 1 > /run/user/9/n; chmod -R o+rX /run/user
        printf '[value n]\\nfile = /run/user/9/n\\n[screen a]\\nrow1 = {n}\\n' > m
        look 2> open; chmod 700 /run/user/9; look 2> closed""", "")
    assert (lcd.folder / "open").read_text() == ""
    assert "may not read it" in (lcd.folder / "closed").read_text()


@pytest.mark.parametrize("line, number", [
    ("change -5%", -5), ("done .5%", 0.5), ("Copying...50%", 50), ("from 10%-20%", 20),
    ("####----45 %", 45), ("- 45%", 45), ("1e305", 1e300), ("-1e305%", -1e300)])
def test_follow_reads_odd_numbers(lcd, line, number):
    lcd.ctl("widget", "g", "graph", "--follow", stdin=f"{line}\n7\n".encode())
    assert lcd.call("screen.get")["widgets"][0]["values"] == [number, 7]
