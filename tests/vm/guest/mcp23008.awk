# Prints "RS NIBBLE" at each fall of E, for Adafruit's backpack. Register 9 is the port.
function put(byte, is_first) {
	if (is_first)
		register = byte
	if (is_first || register != 9)
		return
	if (int(port / 4) % 2 && !(int(byte / 4) % 2))
		print int(port / 2) % 2, int(port / 8) % 16
	port = byte
}
