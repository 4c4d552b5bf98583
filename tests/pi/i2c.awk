# From lines like "i2c_send send(addr:0x27) data:0x0c" to "RS NIBBLE" at each fall of E, for the usual backpack.
/i2c_send.*addr:0x27/ {
	byte = hex(substr($NF, length("data:") + 1))
	if (bit(port, 2) && !bit(byte, 2))
		print bit(port, 0), int(port / 16)
	port = byte
}
