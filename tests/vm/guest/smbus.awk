# From the kernel's SMBus trace to calls of put(), which the decoder of an expander defines.
function hex(text, digits) {
	digits = "123456789abcdef"
	return length(text) == 1 ? index(digits, text) : 16 * hex(substr(text, 1, 1)) + hex(substr(text, 2))
}

# A line ends like "c=c BYTE_DATA l=1 [08]". A block's first byte is its length, which is not sent.
/ smbus_write: / {
	put(hex(substr($(NF - 3), 3)), 1)
	count = split(substr($NF, 2, length($NF) - 2), bytes, "-")
	for (i = $(NF - 2) == "I2C_BLOCK_DATA" ? 2 : 1; i <= count; i++)
		put(hex(bytes[i]), 0)
}
