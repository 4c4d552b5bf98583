/*
 * A00 and A02 follow table 4 of Hitachi's HD44780U data sheet. ST7066-0B follows what RPLCD,
 * LCDproc and luma.lcd say of it, and is not verified against Sitronix's own chart.
 */
#include "font/rom.h"

#include <stddef.h>
#include <wchar.h>

_Static_assert(WCHAR_MAX >= 0x10ffff, "wchar_t must hold any character");

enum { CHART_CODES = 0x100 - ROM_FIRST_CODE, LOOKALIKES_MAX = 72 };

/* Each character of `wanted` is shown as the one at the same place in `shown`. */
struct lookalikes {
	wchar_t wanted[LOOKALIKES_MAX];
	wchar_t shown[LOOKALIKES_MAX];
};

const char *const rom_names[ROM_COUNT + 1] = {
	[ROM_A00] = "a00",
	[ROM_A02] = "a02",
	[ROM_ST7066_0B] = "st7066-0b",
};

/* clang-format off */

/* But for 0x20, a space marks a code that is blank or shows no character of its own. */
static const wchar_t charts[ROM_COUNT][CHART_CODES + 1] = {
	[ROM_A00] =
		/* 10 */ L"                "
		/* 20 */ L" !\"#$%&'()*+,-./"
		/* 30 */ L"0123456789:;<=>?"
		/* 40 */ L"@ABCDEFGHIJKLMNO"
		/* 50 */ L"PQRSTUVWXYZ[¥]^_"
		/* 60 */ L"`abcdefghijklmno"
		/* 70 */ L"pqrstuvwxyz{|}→←"
		/* 80 */ L"                "
		/* 90 */ L"                "
		/* A0 */ L" ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
		/* B0 */ L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
		/* C0 */ L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
		/* D0 */ L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°"
		/* E0 */ L"αäβεμσρ √  ˣ¢Ⱡñö"
		/* F0 */ L"  θ∞ΩüΣπ  千万円÷ █",
	[ROM_A02] =
		/* 10 */ L"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼"
		/* 20 */ L" !\"#$%&'()*+,-./"
		/* 30 */ L"0123456789:;<=>?"
		/* 40 */ L"@ABCDEFGHIJKLMNO"
		/* 50 */ L"PQRSTUVWXYZ[\\]^_"
		/* 60 */ L"`abcdefghijklmno"
		/* 70 */ L"pqrstuvwxyz{|}~⌂"
		/* 80 */ L"БДЖЗИЙЛПУЦЧШЩЪЫЭ"
		/* 90 */ L"α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"
		/* A0 */ L"⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"
		/* B0 */ L"°±²³₧µ¶·ω¹º»¼½¾¿"
		/* C0 */ L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
		/* D0 */ L"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
		/* E0 */ L"àáâãäåæçèéêëìíîï"
		/* F0 */ L"ðñòóôõö÷øùúûüýþÿ",
	[ROM_ST7066_0B] =
		/* 10 */ L"±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌∼²³"
		/* 20 */ L" !\"#$%&'()*+,-./"
		/* 30 */ L"0123456789:;<=>?"
		/* 40 */ L"@ABCDEFGHIJKLMNO"
		/* 50 */ L"PQRSTUVWXYZ[\\]^_"
		/* 60 */ L"`abcdefghijklmno"
		/* 70 */ L"pqrstuvwxyz{|}~∆"
		/* 80 */ L"ÇüéâäàåçêëèïîìÄÅ"
		/* 90 */ L"ÉæÆôöòûùÿÖÜñÑªº¿"
		/* A0 */ L"áíóú¢£¥₧ƒ¡ÃãÕõØø"
		/* B0 */ L"˙¨°ˋ´½¼×÷≤≥«»≠√‾"
		/* C0 */ L"⌠⌡∞◸↵↑↓→←┌┐└┘·®©"
		/* D0 */ L"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
		/* E0 */ L"βγδεζηθικλμνξπρσ"
		/* F0 */ L"τυχψω▼▶◀𝐑↤𝐅⇥▯▬🆂🅿",
};

static const struct lookalikes in_any_rom = {
	/* Greek           Cyrillic                          symbols; U+2126 is the ohm sign */
	L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο" L"АВГЕЁЅІЇЈКМНОПРСТХаеёѕіїјорсух" L"│∣∑►◄↲⏎\u2126",
	L"ABEZHIKMNOPTYXo" L"ABΓEËSIÏJKMHOΠPCTXaeësiïjopcyx" L"||Σ▶◀↵↵Ω",
};

static const struct lookalikes in_one_rom[ROM_COUNT] = {
	[ROM_A00] = {
		L"ßµΘϴ£₤·•∙⋅□▮￥\u3099\u309a゛゜ﾟ",
		L"βμθθⱠⱠ････ﾛ█¥ﾞ°ﾞ°°",
	},
	[ROM_A02] = {
		L"ĐβμθϴΦΪФЬΠ•∙⋅ᴼ▸◂♫❤♡‖⚫",
		L"ÐßµΘΘØÏØbП···°▶◀♬♥♥⏸●",
	},
	[ROM_ST7066_0B] = {
		L"ßµϴФ•∙⋅˚¯‘∿˷△⌂◿↦□☐━🅂🄿",
		L"βμΘΦ···°‾`∼∼∆∆Δ⇥▯▯▬🆂🅿",
	},
};

/* The full-width forms of A00's codes from 0xa1 on. */
static const wchar_t full_width_kana[] =
	L"。「」、・ヲァィゥェォャュョッー"
	L"アイウエオカキクケコサシスセソタチツテトナニヌネノ"
	L"ハヒフヘホマミムメモヤユヨラリルレロワン";

/* clang-format on */

static uint8_t exact_code(enum rom rom, wchar_t character)
{
	const wchar_t *found = wcschr(charts[rom], character);

	return found ? (uint8_t)(ROM_FIRST_CODE + (found - charts[rom])) : 0;
}

static uint8_t lookalike_code(enum rom rom, const struct lookalikes *table, wchar_t character)
{
	const wchar_t *found = wcschr(table->wanted, character);

	return found ? exact_code(rom, table->shown[found - table->wanted]) : 0;
}

static uint8_t kana_code(wchar_t character)
{
	if (character >= L'ぁ' && character <= L'ん')
		character += L'ァ' - L'ぁ';

	const wchar_t *found = wcschr(full_width_kana, character);

	return found ? (uint8_t)(0xa1 + (found - full_width_kana)) : 0;
}

uint8_t rom_code(enum rom rom, uint32_t character)
{
	if (character < ' ' || character > 0x10ffff)
		return 0;
	if (character <= '~')
		return rom_character(rom, (uint8_t)character) == character ? (uint8_t)character : 0;

	uint8_t code = exact_code(rom, (wchar_t)character);

	if (!code)
		code = lookalike_code(rom, &in_any_rom, (wchar_t)character);
	if (!code)
		code = lookalike_code(rom, &in_one_rom[rom], (wchar_t)character);
	if (!code && rom == ROM_A00)
		code = kana_code((wchar_t)character);
	return code;
}

uint32_t rom_character(enum rom rom, uint8_t code)
{
	if (code < ROM_FIRST_CODE)
		return 0;

	wchar_t character = charts[rom][code - ROM_FIRST_CODE];

	return character == L' ' && code != ' ' ? 0 : (uint32_t)character;
}
