"""What lcdd --setup changes besides the config."""
from hardware import PI
from programs import LCDCTL
from terminal import Machine, reach_the_pattern, tell_the_size, works


def pi_with_i2c_off(setup, raspberry_pi_os=True, **hardware):
    lcd = setup("16x2", labels=PI, **hardware)
    machine, bus = Machine(lcd), lcd.folder / "dev/i2c-1"
    bus.unlink()
    if raspberry_pi_os:
        machine.add_command("dtparam", f": >{bus}")
        machine.add_command("raspi-config", "echo 1")
    return lcd, machine


def test_i2c_is_switched_on_without_a_reboot(setup):
    lcd, machine = pi_with_i2c_off(setup, board="pcf8574")
    terminal = machine.set_up().expect("Switch it on?")
    assert machine.commands() == []
    terminal.type("\n")
    tell_the_size(lcd, reach_the_pattern(terminal))
    terminal.answer("Write this to /etc/lcdd/lcdd.conf?")
    terminal.answer("Add alice to the group lcd")
    assert terminal.finish() == 0, terminal.text
    assert machine.commands() == [
        "dtparam i2c_arm=on", "modprobe i2c-dev", "raspi-config nonint get_i2c",
        "raspi-config nonint do_i2c 0", "usermod --append --groups lcd alice"]
    lcd.file = machine.config
    works(lcd)


def test_i2c_that_is_on_only_until_a_reboot_is_kept_on(setup):
    lcd, machine = pi_with_i2c_off(setup, board="pcf8574")
    (lcd.folder / "dev/i2c-1").touch()
    assert machine.set_up("--yes").finish() == 0
    assert "raspi-config nonint do_i2c 0" in machine.commands()


def test_yes_without_a_backpack_changes_nothing_that_lasts(setup):
    _, machine = pi_with_i2c_off(setup)
    assert machine.set_up("--yes").finish() == 1
    assert machine.commands() == ["dtparam i2c_arm=on", "modprobe i2c-dev"]
    assert not machine.config.exists()


def test_without_dtparam_the_boot_config_is_edited_once(setup):
    _, machine = pi_with_i2c_off(setup, raspberry_pi_os=False, board="pcf8574")
    boot = machine.root / "boot/firmware/config.txt"
    boot.write_text("[cm5]\ndtparam=i2c_arm=on")
    for _ in range(2):
        terminal = machine.set_up()
        terminal.answer("Add dtparam=i2c_arm=on to /boot/firmware/config.txt?")
        assert terminal.expect("sudo reboot").finish() == 1
    assert boot.read_text() == "[cm5]\ndtparam=i2c_arm=on\n[all]\ndtparam=i2c_arm=on\n"


def test_with_config_the_system_is_left_alone(setup):
    lcd, machine = pi_with_i2c_off(setup, board="pcf8574")
    assert machine.set_up("--yes", "--config", lcd.file).expect("I2C is off").finish() == 1
    (lcd.folder / "dev/i2c-1").touch()
    assert machine.set_up("--yes", "--config", lcd.file).finish() == 0
    assert machine.commands() == []
    assert not machine.config.exists()


def test_it_waits_for_the_bus_that_udev_brings(setup):
    lcd, machine = pi_with_i2c_off(setup, board="pcf8574")
    machine.add_command("dtparam", f"(/bin/sleep 0.5; : >{lcd.folder}/dev/i2c-1) &")
    assert machine.set_up("--yes").finish() == 0
    assert "address = 0x27" in machine.config.read_text()


def test_lcdctl_points_to_it_while_there_is_no_config(setup):
    _, machine = pi_with_i2c_off(setup)
    terminal = machine.run(LCDCTL, "write", "Hello")
    assert terminal.expect("run sudo lcdd --setup").finish() == 3
    machine.config.touch()
    terminal = machine.run(LCDCTL, "write", "Hello")
    assert terminal.finish() == 3
    assert "--setup" not in terminal.text
