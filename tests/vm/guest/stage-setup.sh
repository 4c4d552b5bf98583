# shellcheck shell=bash source-path=SCRIPTDIR
# A new system, on which no file is edited. i2c-stub has registers, so it passes for an MCP23008.
. ./checks.sh
. ./hardware.sh

config=/etc/lcdd/lcdd.conf
export SUDO_USER=alice

# set_up ANSWER...: at a terminal.
set_up() {
	printf '%s\n' "$@" | script --quiet --return --command 'lcdd --setup' /dev/null
}

installs() {
	useradd alice
	dpkg -i lcdd.deb
	cmp /usr/share/lcdd/conf/lcdd.conf $config
	prints disabled systemctl is-enabled lcdd-monitor
	prints inactive systemctl is-active lcdd-monitor
	exits 1 as alice lcdd --setup
	exits 3 as alice lcdctl write Hello
}

sets_a_backpack_up() {
	# Write to it; the usual MCP23008; an LCD; text; 2 rows of 16; corners; config; group; service; monitor.
	prints '*The panel is ready*newgrp lcd*' set_up y 1 y 1 2 16 y y y y n
	cmp /usr/share/lcdd/conf/lcdd.conf $config.old
	soon prints 'lcdd|*' mcp23008_glass
	as alice lcdctl write Two commands
	prints 'Two|commands' mcp23008_glass
	prints disabled systemctl is-enabled lcdd-monitor
}

gives_the_panel_back() {
	cp $config /tmp/before
	# Write to it; stop the service; the usual MCP23008; then the input ends.
	prints '*holds the panel*is as it was*' set_up y y 1
	cmp /tmp/before $config
	prints $'active\nactive' systemctl is-active lcdd.service lcdd.socket
	soon prints 'Two|commands' mcp23008_glass
}

leaves_the_system_alone() {
	local pid
	pid=$(property MainPID)
	prints '*Another lcdd drives it*' lcdd --setup --yes --config /tmp/other.conf
	prints "$pid" property MainPID
}

takes_the_panel_over() {
	# With a mistake in it, the file no longer tells which panel the service holds.
	sed -i 's/^address/adress/' $config
	printf '[display]\nrotate = 9s\n' >>$config
	lcdd --setup --yes --model 20x2 </dev/null
	prints '20x2, the panel is online' property StatusText
	grep -x 'rotate = 9s' $config
	grep -x 'model = 16x2' $config.old.2
}

changes_no_byte() {
	cp $config /tmp/before
	lcdd --setup --yes </dev/null
	cmp /tmp/before $config
	prints '20x2, the panel is online' property StatusText
}

runs_the_monitor() {
	prints enabled systemctl is-enabled lcdd-monitor
	prints lcdd-monitor stat -c %U "/proc/$(property MainPID lcdd-monitor)"
	as alice lcdctl clear
	soon prints "*$HOSTNAME*" mcp23008_glass
}

reloads_the_monitor() {
	cp monitor.conf /etc/lcdd/
	systemctl reload lcdd-monitor
	soon prints 'active 127.0.0.1 [1-9]*lcdd-monitor 18 [1-9]*' lcdctl show
	echo 'row9 = x' >>/etc/lcdd/monitor.conf
	exits 1 systemctl reload lcdd-monitor
	prints active systemctl is-active lcdd-monitor
	exits 1 systemctl restart lcdd-monitor
	prints '*row9*' journal -u lcdd-monitor
	prints 0 grep -c '┌\|Goes to' <(journal -u lcdd -u lcdd-monitor)
	rm /etc/lcdd/monitor.conf
	systemctl start lcdd-monitor
}

# The manual's rule, but for a unit that does not end the test.
allows_one_unit() {
	local unit
	for unit in allowed other; do
		printf '[Unit]\nDescription=%s\n' $unit >/run/systemd/system/$unit.target
	done
	sed -n '/^polkit.addRule/,/^});/{s/poweroff/allowed/;p}' /usr/share/doc/lcdd/monitor.md \
		>/etc/polkit-1/rules.d/50-test.rules
	cp polkit.conf /etc/lcdd/monitor.conf
	systemctl reload lcdd-monitor
	soon prints 'allowed *' lcdctl show
	prints $'active\ninactive' systemctl is-active allowed.target other.target
	rm /etc/lcdd/monitor.conf
}

restarts_the_monitor() {
	local pid
	pid=$(property MainPID lcdd-monitor)
	dpkg -i lcdd.deb
	prints active systemctl is-active lcdd-monitor
	[ "$(property MainPID lcdd-monitor)" != "$pid" ]
}

sets_gpio_lines_up() {
	# Not the backpack; by many wires; an LCD; the lines; drive them; stop the service; text; the size; config.
	prints '*The panel is ready*' set_up n 2 y panel:{0..5} y y 1 16x2 y y
	as alice lcdctl write On lines --priority high
	prints 'On|lines' gpio_glass
}

purges() {
	dpkg -P lcdd
	prints '' grep -slx lcdctl /proc/[0-9]*/comm
	prints '' find /etc -name 'lcdd*'
}

basis "the package installs without the monitor, and a user can neither set up nor write" installs
basis "lcdd --setup leads to text on a backpack, written by that user" sets_a_backpack_up
check "a setup that is left halfway gives the panel back to the service" gives_the_panel_back
check "with --config it leaves the service alone" leaves_the_system_alone
basis "with --yes it takes the panel from the service, and keeps other settings" takes_the_panel_over
check "run again, it changes no byte" changes_no_byte
check "it has enabled the monitor, which shows the host's name as a user of its own" runs_the_monitor
check "the monitor reads units, commands and files in its sandbox, and reloads" reloads_the_monitor
check "the manual's polkit rule lets it start one unit, and no other" allows_one_unit
check "an upgrade restarts a monitor that runs" restarts_the_monitor
check "it sets a panel on GPIO lines up" sets_gpio_lines_up
check "a purge ends the monitor, and removes the configs that --setup kept" purges
echo "# finished setup"
