# A 16x2 panel on four data lines: takes "RS NIBBLE" from power-on, and prints its rows as "ONE|TWO".
function execute(rs, byte) {
	if (rs) {
		if (!in_cgram)
			ddram[address] = byte
		address = address == 39 ? 64 : address == 103 ? 0 : address + 1
	} else if (byte >= 128) {
		in_cgram = 0
		address = byte - 128
	} else if (byte >= 64) {
		in_cgram = 1
	} else if (byte >= 32) {
		four_bit = byte < 48
	} else if (byte >= 24) {
		shift = (shift + (byte < 28 ? 1 : 39)) % 40
	} else if (byte >= 8 && byte < 16) {
		on = byte >= 12
	} else if (byte >= 1 && byte < 4) {
		in_cgram = address = shift = 0
		if (byte == 1)
			split("", ddram)
	}
}

function row(start, text, i, at) {
	for (i = 0; i < 16; i++) {
		at = start + (i + shift) % 40
		text = text sprintf("%c", at in ddram ? ddram[at] : 32)
	}
	sub(/ +$/, "", text)
	return text
}

!four_bit { execute($1, 16 * $2); next }
!half { half = 1; high = $2; next }
{ half = 0; execute($1, 16 * high + $2) }
END { print on ? row(0) "|" row(64) : "(off)" }
