# shellcheck shell=bash source-path=SCRIPTDIR
# The second boot: the units are enabled, and the chip has a group. Then the package goes.
. ./checks.sh
. ./hardware.sh

units=(lcdd lcdd@second)

boots_cleanly() {
	prints $'active\nactive' systemctl is-active "${units[@]}"
	prints 0 grep -ci 'ordering cycle' <(journal --system)
	prints '' systemd-analyze verify --man=no "${units[@]/%/.service}" "${units[@]/%/.socket}"
}

starts_early() {
	local ready
	ready=$(property ActiveEnterTimestampMonotonic)
	[ "$ready" -gt 0 ]
	[ "$ready" -le "$(property ActiveEnterTimestampMonotonic basic.target)" ]
	soon prints 'Second|panel' i2c_glass
}

keeps_the_group() {
	prints gpio stat -c %G "$(chip_node)"
	can_write bob "$(chip_node)"
}

watchdog_bites() {
	local pid
	pid=$(property MainPID)
	forget_trace
	kill -STOP "$pid"
	soon prints '*Watchdog timeout*' journal -u lcdd
	soon prints 'Last|word' gpio_glass
	prints 0 property NRestarts lcdd@second
}

upgrades() {
	local first second
	first=$(property MainPID)
	second=$(property MainPID lcdd@second)
	dpkg -i lcdd.deb
	cmp gpio.conf /etc/lcdd/lcdd.conf
	prints $'active\nactive' systemctl is-active "${units[@]}"
	[ "$(property MainPID)" != "$first" ]
	[ "$(property MainPID lcdd@second)" != "$second" ]
	prints 'Last*word*' as alice lcdctl show
	soon as alice lcdctl --panel second write Upgraded
}

removes() {
	local file
	dpkg -r lcdd
	prints '' grep -slx lcdd /proc/[0-9]*/comm
	prints '' find /run/lcdd -type s
	cmp gpio.conf /etc/lcdd/lcdd.conf
	for file in "$(chip_node)" /dev/i2c-0 $pwm/{export,unexport,pwm1/enable} /sys/class/leds/{plain,shared}/brightness; do
		cannot_write lcdd "$file"
	done
	prints root:root:600 stat -c %U:%G:%a /dev/i2c-0
	prints root:root:644 stat -c %U:%G:%a /sys/class/leds/plain/brightness
	keeps_the_group
}

purges() {
	dpkg -P lcdd
	prints /etc/lcdd/second.conf find /etc/lcdd -type f
	prints '' find /etc/systemd /var/lib /run -maxdepth 3 -name 'lcdd*' -not -path '/run/systemd/*'
}

add_led plain
add_led shared
check "both panels start at boot, without an ordering cycle" boots_cleanly
check "they are up before ordinary services, and greet" starts_early
check "what a service wrote during the shutdown is on the glass again" soon prints 'Last|word' gpio_glass
check "a chip that had a group from the start keeps it" keeps_the_group
check "the watchdog replaces a frozen daemon, and spares a sound one" watchdog_bites
check "an upgrade restarts every panel, and keeps config and screens" upgrades
check "removal stops every panel, and gives the devices back" removes
check "a purge leaves only the administrator's own file" purges
echo "# finished reboot"
