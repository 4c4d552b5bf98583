# Prints "RS NIBBLE" at each fall of E, for the usual backpack.
function put(byte, is_first) {
	if (int(port / 4) % 2 && !(int(byte / 4) % 2))
		print port % 2, int(port / 16)
	port = byte
}
