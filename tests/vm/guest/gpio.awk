# From the kernel's GPIO trace to "RS NIBBLE" at each fall of E. Lines 0 to 5 are RS, E and DB4 to DB7.
/ gpio_value: .* set / {
	line = $(NF - 2) - base
	if (line == 1 && level[1] && !$NF)
		print level[0] + 0, level[2] + 2 * level[3] + 4 * level[4] + 8 * level[5]
	level[line] = $NF + 0
}
