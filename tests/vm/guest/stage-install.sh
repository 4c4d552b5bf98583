# shellcheck shell=bash source-path=SCRIPTDIR
# The first boot: the package comes onto plain Debian, whose devices are already there.
. ./checks.sh
. ./hardware.sh

config=/etc/lcdd/lcdd.conf

# As Raspberry Pi OS does. The link defeats its own rule, so the chip's next event removes it.
add_chip_link() {
	echo 'SUBSYSTEM=="gpio", KERNEL=="gpiochip0", PROGRAM="/usr/bin/test ! -c /dev/gpiochip4", SYMLINK+="gpiochip4"' \
		>/etc/udev/rules.d/60-link.rules
	udevadm control --reload
	udevadm trigger --settle -s gpio
}

keeps_the_chip_link() {
	prints /dev/gpiochip0 realpath -e /dev/gpiochip4
	rm /etc/udev/rules.d/60-link.rules
	udevadm control --reload
}

installs() {
	add_chip_link
	dpkg -i lcdd.deb
	useradd -G lcd alice
	useradd mallory
	prints enabled systemctl is-enabled lcdd.service
	prints active systemctl is-active lcdd.service
	soon prints '*offline*sudo lcdd --setup*' property StatusText
	exits 4 as alice lcdctl status
}

runs_unprivileged() {
	local pid
	pid=$(property MainPID)
	prints lcdd stat -c %U "/proc/$pid"
	prints 'CapBnd:?0000000000000000' grep CapBnd "/proc/$pid/status"
}

reloads() {
	local pid
	pid=$(property MainPID)
	cp gpio.conf $config
	systemctl reload lcdd
	soon prints '16x2, the panel is online' property StatusText
	prints "$pid" property MainPID
}

writes() {
	as alice lcdctl write "$1" "$2"
	prints "$1|$2" gpio_glass
}

refuses_outsiders() {
	exits 3 as mallory lcdctl write Mine
	prints '*ermission denied*' as mallory lcdctl write Mine
}

guards_the_hardware() {
	local file
	for file in "$(chip_node)" /dev/i2c-0 $pwm/{export,unexport} /sys/class/leds/plain/brightness; do
		can_write lcdd "$file"
		cannot_write alice "$file"
	done
}

survives_a_kill() {
	soon grep -q Hello /var/lib/lcdd/lcdd.state
	forget_trace
	kill -KILL "$(property MainPID)"
	soon prints 'Hello|real kernel' gpio_glass
	prints 1 property NRestarts
}

finds_the_chip_again() {
	plug_chip 0
	exits 4 as alice lcdctl write Written unplugged
	soon prints '*offline*' property StatusText
	forget_trace
	plug_chip 1
	soon prints 'Written|unplugged' gpio_glass
}

refuses_a_bad_reload() {
	echo 'colour = red' >>$config
	exits 1 systemctl reload lcdd
	prints "*$config:*colour*" journal -u lcdd
	writes Still here
}

failed_starts() {
	journal -u lcdd | grep -c status=78
}

does_not_loop() {
	local before
	exits 1 systemctl restart lcdd
	prints 78 property ExecMainStatus
	before=$(failed_starts)
	sleep 4
	prints "$before" failed_starts
	for _ in 1 2 3 4 5 6; do
		exits 3 as alice lcdctl status
	done
	sleep 4
	prints $((before + 6)) failed_starts
}

recovers() {
	cp gpio.conf $config
	systemctl restart lcdd
	writes Mended config
}

# lcdproc_hello ADDRESS
lcdproc_hello() (
	exec 3<>"/dev/tcp/$1/13666" && echo hello >&3 && timeout 5 head -n 1 <&3
)

serves_lcdproc() {
	prints '*refused*' lcdproc_hello 127.0.0.1
	echo 'lcdproc = yes' >>$config
	systemctl reload lcdd
	soon prints 'connect LCDproc * wid 16 hgt 2 *' lcdproc_hello 127.0.0.1
}

# The clock's next tick is most of a minute away, so only noticing the step can be in time.
follows_a_stepped_clock() {
	local now time
	now=$(date +%s)
	as alice lcdctl widget time clock --screen clock --priority high
	for time in 12:00 15:00 09:00; do
		date -s "$time:00"
		soon prints "$time *" as alice lcdctl show
	done
	date -s "@$now"
	as alice lcdctl screen delete clock
}

realtime_threads() {
	awk '$41 == 1' "/proc/$(property MainPID)"/task/*/stat | wc -l
}

dims_in_real_time() {
	printf '[backlight]\noutput = gpio:6\nfrequency = 20\nbrightness = 50\n' >>$config
	systemctl reload lcdd
	soon prints 1 realtime_threads
	cp gpio.conf $config
	systemctl reload lcdd
}

# Until lcdctl has subscribed, a press goes to nobody.
press_is_printed() {
	pull 7 pull-down
	sleep 0.2
	pull 7 pull-up
	grep -qx down /tmp/keys
}

takes_a_button() {
	printf '[keys]\ndown = 7\n' >>$config
	systemctl reload lcdd
	lcdctl key >/tmp/keys &
	soon press_is_printed
	kill $!
	# It asked for edge events, and does not poll.
	grep lcdd /proc/interrupts
	cp gpio.conf $config
	systemctl reload lcdd
}

runs_a_second_panel() {
	cp i2c.conf /etc/lcdd/second.conf
	systemctl enable --now lcdd@second
	soon as alice lcdctl --panel second write Over I2C
	prints 'Over|I2C' i2c_glass
	prints 'Mended*' as alice lcdctl show
}

drives_an_led() {
	as alice lcdctl --panel second backlight 40%
	soon prints 102 cat /sys/class/leds/plain/brightness
}

drives_pwm() {
	as alice lcdctl --panel second backlight 20%
	soon prints 1 cat $pwm/pwm1/enable
	soon prints 200000 cat $pwm/pwm1/duty_cycle
}

shares_with_a_group() {
	local file
	groupadd gpio
	useradd -G gpio bob
	cp 99-board.rules /etc/udev/rules.d/
	udevadm control --reload
	udevadm trigger --settle -s gpio
	add_led shared
	for file in "$(chip_node)" /sys/class/leds/shared/brightness; do
		prints gpio stat -c %G "$file"
		can_write bob "$file"
		can_write lcdd "$file"
		cannot_write alice "$file"
	done
}

is_hardened() {
	systemd-analyze security --threshold=18 lcdd.service lcdd@second.service
}

# An ordinary service, which knows nothing of lcdd and is slow to stop.
leave_a_last_word() {
	systemd-run -q -p RemainAfterExit=yes \
		-p ExecStop='/bin/sh -c "sleep 3; lcdctl write Last word"' true
}

add_led plain
basis "the package installs, and the service says that it is offline" installs
check "installing leaves the link /dev/gpiochip4 in place" keeps_the_chip_link
check "it runs as lcdd, without capabilities" runs_unprivileged
basis "a reload puts a new config into force" reloads
basis "the GPIO trace decodes to what a member of lcd wrote" writes Hello 'real kernel'
check "a user outside the group is refused" refuses_outsiders
check "lcdd gets the devices that were there before it, and its clients do not" guards_the_hardware
check "a killed daemon comes back with its screens" survives_a_kill
check "a removed chip is found again" finds_the_chip_again
check "a reload of a bad config fails, and the old one stays" refuses_a_bad_reload
check "a bad config does not loop, even when clients knock" does_not_loop
basis "a plain restart works once the config is mended" recovers
check "the LCDproc port answers hello when it is switched on" serves_lcdproc
check "a clock follows the system clock when that is stepped" follows_a_stepped_clock
check "the software dimmer gets its real-time priority" dims_in_real_time
check "a button pressed through gpio-sim reaches lcdctl key" takes_a_button
basis "a template instance drives a backpack, as the SMBus trace shows" runs_a_second_panel
check "it sets an LED" drives_an_led
check "it exports and sets a PWM channel" drives_pwm
check "a chip and an LED of the group gpio stay with it" shares_with_a_group
check "systemd-analyze security gives 1.8 or less" is_hardened
echo "# $(uname -r), $(systemctl --version | head -n 1), $(systemd-analyze security lcdd | grep -o 'Overall.*[0-9]')"
leave_a_last_word
echo "# finished install"
