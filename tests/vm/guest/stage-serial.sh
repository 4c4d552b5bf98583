# shellcheck shell=bash source-path=SCRIPTDIR
# A new system with a panel on USB: cdc_acm drives a gadget of the same kernel.
. ./checks.sh

gadget=/sys/kernel/config/usb_gadget/panel

add_gadget() {
	modprobe -a dummy_hcd usb_f_acm
	mkdir -p $gadget/{functions/acm.0,configs/c.1,strings/0x409}
	echo Panel >$gadget/strings/0x409/product
	ln -s $gadget/functions/acm.0 $gadget/configs/c.1/
}

# plug VENDOR PRODUCT
plug() {
	echo "$1" >$gadget/idVendor
	echo "$2" >$gadget/idProduct
	echo dummy_udc.0 >$gadget/UDC
	soon test -c /dev/ttyACM0
	udevadm settle
	systemd-run -q --collect --unit panel python3 /guest/panel.py
}

unplug() {
	systemctl stop panel
	rm -f /tmp/glass
	echo >$gadget/UDC
	soon test ! -e /dev/ttyACM0
}

installs() {
	add_gadget
	plug 0x223b 0x0005
	dpkg -i lcdd.deb
	soon can_write lcdd /dev/ttyACM0
	prints '*ID_MM_DEVICE_IGNORE=1*' udevadm info /dev/ttyACM0
}

sets_it_up() {
	prints '*/dev/serial/by-id/usb-*Panel-if00: 223b:0005, cfa635*' lcdd --probe
	prints '*The panel is ready*' lcdd --setup --yes
	lcdctl write Over USB
	soon prints $'Over\nUSB*' cat /tmp/glass
	prints 'cfa635, the panel is online' property StatusText
}

# A unit of that name stands in for LCDd.
takes_over_from_lcdproc() {
	printf '[Service]\nExecStart=sleep 1h\n[Install]\nWantedBy=multi-user.target\n' \
		>/etc/systemd/system/lcdproc.service
	systemctl enable --now lcdproc
	prints 'LCDd runs*The panel is ready*' lcdd --setup --yes
	prints active systemctl is-active lcdproc
	# Stop LCDd; then the input ends.
	prints '*lcdproc = yes*' script --quiet --command 'lcdd --setup' /dev/null <<<y
	prints inactive systemctl is-active lcdproc
	prints disabled systemctl is-enabled lcdproc
}

key_is_printed() {
	touch /tmp/press
	sleep 1
	grep -qx left /tmp/keys
}

takes_its_keys() {
	lcdctl key >/tmp/keys &
	soon key_is_printed
	kill $!
}

# If lcdd kept the dead port open, the panel would come back as ttyACM1.
survives_an_unplug() {
	lcdctl write --priority high Back again
	unplug
	soon prints '*offline*' property StatusText
	plug 0x223b 0x0005
	soon prints $'Back\nagain*' cat /tmp/glass
}

# The service starts while cdc_acm is not loaded, and has to find the port by its id.
finds_a_later_panel() {
	unplug
	modprobe -r cdc_acm
	sed -i '/^device/d' /etc/lcdd/lcdd.conf
	systemctl restart lcdd
	plug 0x223b 0x0005
	soon prints $'Back\nagain*' cat /tmp/glass
}

grants_no_other_port() {
	unplug
	plug 0x0525 0xa4a7
	cannot_write lcdd /dev/ttyACM0
	cannot_write lcdd /dev/ttyS0
	soon prints '*0525:a4a7*' property StatusText
	printf '[serial]\ndevice = /dev/ttyACM0\n' >>/etc/lcdd/lcdd.conf
	systemctl reload lcdd
	soon prints '*needs a udev rule*' property StatusText
}

takes_the_manuals_rule() {
	zcat -f /usr/share/doc/lcdd/serial.md* | sed -n 's/^ *\(KERNEL==\)"ttyS1"/\1"ttyACM0"/p' \
		>/etc/udev/rules.d/90-lcdd.rules
	udevadm control --reload
	udevadm trigger --settle -s tty
	soon prints $'Back\nagain*' cat /tmp/glass
	dpkg -r lcdd
	cannot_write lcdd /dev/ttyACM0
}

basis "installing grants a panel that is on USB already, and keeps ModemManager off it" installs
basis "--probe lists it, and --setup --yes sets it up" sets_it_up
check "--setup offers to end LCDd, and with --yes only warns of it" takes_over_from_lcdproc
check "its keys reach lcdctl key" takes_its_keys
check "an unplugged panel comes back under the same name" survives_an_unplug
check "the sandbox allows a port whose driver loads later" finds_a_later_panel
check "another USB id is not granted, and the reason says what to do" grants_no_other_port
check "the manual's udev rule grants that port, and removing the package takes it back" takes_the_manuals_rule
echo "# finished serial"
