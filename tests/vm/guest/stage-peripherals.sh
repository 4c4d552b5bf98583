# shellcheck shell=bash source-path=SCRIPTDIR
# A new system, with devices that are plugged in while it runs.
. ./checks.sh
. ./hardware.sh

config=/etc/lcdd/lcdd.conf

installs() {
	dpkg -i lcdd.deb
	useradd -G lcd alice
	cp gpio.conf $config
	printf '[keys]\ninject = yes\n' >>$config
	systemctl reload lcdd
	soon as alice lcdctl write Ready
}

# from_manual FIRST_LINE: the block of the installed manual that begins so.
from_manual() {
	zcat -f /usr/share/doc/lcdd/*.md* | sed -n "/^$1/,/^\`\`\`/p" | sed '/^```/,$d'
}

# Until lcdctl has subscribed and triggerhappy has the device, a press goes to nobody.
remote_is_heard() {
	echo >/tmp/remote
	sleep 1
	grep -qx enter /tmp/keys
}

takes_a_remote_control() {
	local heard remote
	from_manual KEY_UP >/etc/triggerhappy/triggers.d/lcdd.conf
	mkdir /etc/systemd/system/triggerhappy.service.d
	{
		echo '[Service]'
		from_manual 'ExecStart=$'
	} >/etc/systemd/system/triggerhappy.service.d/override.conf
	systemctl daemon-reload
	from_manual 'sudo systemctl disable --now triggerhappy' | sed 's/^sudo //' | sh -e
	lcdctl key >/tmp/keys &
	heard=$!
	modprobe -a uinput evdev
	mkfifo /tmp/remote
	python3 remote.py <>/tmp/remote &
	remote=$!
	soon remote_is_heard
	prints lcdd-monitor stat -c %U "/proc/$(property MainPID triggerhappy)"
	kill $heard $remote
}

# Until the monitor has taken the key, a press does nothing.
press_runs_the_action() {
	pull 7 pull-down
	sleep 0.2
	pull 7 pull-up
	prints 'lcdd-monitor|ran' gpio_glass
}

runs_an_action_by_a_key() {
	cp $config /tmp/before
	cp gpio.conf $config
	printf '[keys]\nf1 = 7\n' >>$config
	systemctl reload lcdd
	cp action.conf /etc/lcdd/monitor.conf
	systemctl start lcdd-monitor
	soon press_runs_the_action
	systemctl stop lcdd-monitor
	lcdctl dismiss
	cp /tmp/before $config
	systemctl reload lcdd
}

basis "the package installs, and drives a panel" installs
check "the manual's triggerhappy recipe turns a remote's key into one of lcdd" takes_a_remote_control
check "a button runs an action under the monitor's service" runs_an_action_by_a_key
echo "# finished peripherals"
