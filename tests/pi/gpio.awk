# From writes to the registers GPSET0 and GPCLR0 to "RS NIBBLE" at each fall of E; see guest/gpio.conf.
/bcm2835_gpio/ && / addr 0x202000(1c|28) / {
	for (i = 1; $i != "value"; i++)
		continue
	lines = hex($(i + 1))
	high = $(i - 1) ~ /1c$/
	if (level[8] && !high && bit(lines, 8))
		print level[7] + 0, level[23] + 2 * level[17] + 4 * level[18] + 8 * level[22]
	for (line = 0; line < 32; line++)
		if (bit(lines, line))
			level[line] = high
}
