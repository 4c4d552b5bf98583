# shellcheck shell=bash
# The simulated devices, and what the kernel's trace says was sent to them.

chips=/sys/kernel/config/gpio-sim
tracing=/sys/kernel/tracing
export pwm=/sys/class/pwm/pwmchip0

add_board() {
	modprobe gpio-sim
	modprobe i2c-stub chip_addr=0x27,0x40
	echo 8192 >$tracing/buffer_size_kb
	echo 1 >$tracing/events/gpio/gpio_value/enable
	echo 'addr == 0x27' >$tracing/events/smbus/smbus_write/filter
	echo 1 >$tracing/events/smbus/smbus_write/enable
	mkdir -p $chips/panel/bank0
	echo panel >$chips/panel/bank0/label
	echo 8 >$chips/panel/bank0/num_lines
	plug_chip 1
	modprobe pwm-pca9685
	echo pca9685 0x40 >/sys/bus/i2c/devices/i2c-0/new_device
}

plug_chip() {
	echo "$1" >$chips/panel/live
}

chip_node() {
	echo "/dev/$(cat $chips/panel/bank0/chip_name)"
}

# pull LINE pull-up|pull-down: as a button between the line and ground does.
pull() {
	echo "$2" >"/sys/bus/gpio/devices/$(cat $chips/panel/bank0/chip_name)/sim_gpio$1/pull"
}

# add_led NAME: it lasts until this shell ends. uleds wants 64 bytes of name and the int 255 at once.
add_led() {
	local fd
	modprobe uleds
	exec {fd}<>/dev/uleds
	printf '%-64s\377   ' "$1" | tr ' ' '\0' | dd bs=68 iflag=fullblock status=none >&$fd
	udevadm settle
}

forget_trace() {
	: >$tracing/trace
}

gpio_glass() {
	local base
	base=$(dirname "$(grep -lx panel /sys/class/gpio/gpiochip*/label)")/base
	awk -v base="$(cat "$base")" -f gpio.awk $tracing/trace | awk -f hd44780.awk
}

i2c_glass() {
	awk -f smbus.awk -f pcf8574.awk $tracing/trace | awk -f hd44780.awk
}

mcp23008_glass() {
	awk -f smbus.awk -f mcp23008.awk $tracing/trace | awk -f hd44780.awk
}
