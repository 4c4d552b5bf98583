# shellcheck shell=bash source-path=SCRIPTDIR
# A new system with an older package, whose config and screens the new one must take over.
. ./checks.sh
. ./hardware.sh

config=/etc/lcdd/lcdd.conf

runs_the_old_package() {
	dpkg -i old.deb
	useradd -G lcd alice
	cp gpio.conf $config
	systemctl reload lcdd
	soon as alice lcdctl write Written before --priority high
	as alice lcdctl widget load bar --value 40 --screen meter
	as alice lcdctl screen list >/tmp/screens
	grep meter /tmp/screens
	soon grep -q meter /var/lib/lcdd/lcdd.state
}

# Without any input, a question from dpkg about the edited config would fail it.
upgrades() {
	local old
	old=$(stat -Lc %i "/proc/$(property MainPID)/exe")
	dpkg -i lcdd.deb </dev/null
	prints $'active\ninactive' systemctl is-active lcdd lcdd-monitor
	prints disabled systemctl is-enabled lcdd-monitor
	[ "$(stat -Lc %i "/proc/$(property MainPID)/exe")" != "$old" ]
	cmp gpio.conf $config
	prints '* lcd' id -nG lcdd-monitor
}

keeps_the_screens() {
	soon prints '*the panel is online' property StatusText
	as alice lcdctl screen list | cmp - /tmp/screens
	prints 'Written|before' gpio_glass
	as alice lcdctl write Written after
	prints 'Written|after' gpio_glass
}

purges() {
	dpkg -P lcdd
	[ ! -e /etc/lcdd ]
}

basis "the older package runs, with a config and screens of the user's" runs_the_old_package
basis "the upgrade asks nothing, restarts the daemon and keeps the config" upgrades
check "the screens are back, and the panel works on" keeps_the_screens
check "a purge after the upgrade leaves no config" purges
echo "# finished upgrade"
