# For the two decoders of QEMU's trace. Not every awk reads hexadecimal.
function hex(text, i, value) {
	for (i = 3; i <= length(text); i++)
		value = 16 * value + index("123456789abcdef", substr(text, i, 1))
	return value
}

function bit(value, number) {
	return int(value / 2 ^ number) % 2
}
