/*
 * The charts come from these data sheets, and none has been compared with a physical panel:
 * - A00 and A02: Hitachi HD44780U, table 4.
 * - Cyrillic: I-CORE AiP31068-002, page 28, and MELT MT-16S2H, table 5. Where modules differ, at
 *   0x10 to 0x1f and 0x80 to 0x9f, nothing is used.
 * - ST7032: Sitronix ST7032 V1.4, table A1 (-0D). The ST7036-0A is the same.
 * - WS0010: Winstar WS0010, pages 8 and 9.
 * - US2066-A: Solomon SSD1311 Rev 1.0, section 10.1. Crystalfontz's own chart was not seen.
 * ST7066-0B follows what RPLCD, LCDproc and luma.lcd say of it, not Sitronix's own chart.
 */
#include "scene/font/rom.h"

#include <stddef.h>
#include <wchar.h>

_Static_assert(WCHAR_MAX >= 0x10ffff, "wchar_t must hold any character");

enum { CHART_CODES = 0x100 - ROM_FIRST_CODE, LOOKALIKES_MAX = 80 };

/* Each character of `wanted` is shown as the one at the same place in `shown`. */
struct lookalikes {
	wchar_t wanted[LOOKALIKES_MAX];
	wchar_t shown[LOOKALIKES_MAX];
};

const char *const rom_names[ROM_COUNT + 1] = {
	[ROM_A00] = "a00",
	[ROM_A02] = "a02",
	[ROM_ST7066_0B] = "st7066-0b",
	[ROM_CYRILLIC] = "cyrillic",
	[ROM_ST7032] = "st7032",
	[ROM_WS0010_WESTERN1] = "ws0010-western1",
	[ROM_WS0010_RUSSIAN] = "ws0010-russian",
	[ROM_US2066_A] = "us2066-a",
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
	[ROM_CYRILLIC] =
		/* 10 */ L"                "
		/* 20 */ L" !\"#$%&'()*+,-./"
		/* 30 */ L"0123456789:;<=>?"
		/* 40 */ L"@ABCDEFGHIJKLMNO"
		/* 50 */ L"PQRSTUVWXYZ[¢]^_"
		/* 60 */ L"`abcdefghijklmno"
		/* 70 */ L"pqrstuvwxyz   ↵ "
		/* 80 */ L"                "
		/* 90 */ L"                "
		/* A0 */ L"БГЁЖЗИЙЛПУФЧШЪЫЭ"
		/* B0 */ L"ЮЯбвгёжзийклмнпт"
		/* C0 */ L"чшъыьэюя«»„”№¿ƒ£"
		/* D0 */ L"   ‼ × ⅠⅡ↑↓⇤⇥  ·"
		/* E0 */ L"ДЦЩдфцщ´¨˜éçĳ🔔◌○"
		/* F0 */ L"¼⅓½¾         §¶█",
	[ROM_ST7032] =
		/* 10 */ L"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
		/* 20 */ L" !\"#$%&'()*+,-./"
		/* 30 */ L"0123456789:;<=>?"
		/* 40 */ L"@ABCDEFGHIJKLMNO"
		/* 50 */ L"PQRSTUVWXYZ[¥]^_"
		/* 60 */ L"`abcdefghijklmno"
		/* 70 */ L"pqrstuvwxyz{|}→←"
		/* 80 */ L"ÇüéâäàåçêëèïîìÄÅ"
		/* 90 */ L"ÉæÆôöòûùÿÖÜñÑªº¿"
		/* A0 */ L" ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
		/* B0 */ L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
		/* C0 */ L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
		/* D0 */ L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°"
		/* E0 */ L"áíóú¢£ ₧ƒ¡ÃãÕõØø"
		/* F0 */ L"˙¨˚ˋ´½¼×÷≤≥«»≠√‾",
	[ROM_WS0010_WESTERN1] =
		/* 10 */ L"                "
		/* 20 */ L" !\"#$%&'()*+,-./"
		/* 30 */ L"0123456789:;<=>?"
		/* 40 */ L"@ABCDEFGHIJKLMNO"
		/* 50 */ L"PQRSTUVWXYZ[¥]^_"
		/* 60 */ L"`abcdefghijklmno"
		/* 70 */ L"pqrstuvwxyz{|}→←"
		/* 80 */ L"ÛÙÚÜûùúÔÒÓºôòóö¿"
		/* 90 */ L"ÊÈÉËêèéëÅÄåâàáä "
		/* A0 */ L"ªîìíï¡Ññ       Æ"
		/* B0 */ L"§±ĳ↑↓↵ƒ£⇥⤈⤉⤓¶½⅓¼"
		/* C0 */ L"øĿÐßç ¤⛶µØÿÃ¢ãÕõ"
		/* D0 */ L"˙¨°ˋ´˜÷«»ŀ\\×®© ≡"
		/* E0 */ L"α     ρ      яЮШ"
		/* F0 */ L"  θ∞ΩβΣ     й  █",
	[ROM_WS0010_RUSSIAN] =
		/* 10 */ L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
		/* 20 */ L" !\"#$%&'()*+,-./"
		/* 30 */ L"0123456789:;<=>?"
		/* 40 */ L"@ABCDEFGHIJKLMNO"
		/* 50 */ L"PQRSTUVWXYZ[¢]^_"
		/* 60 */ L"`abcdefghijklmno"
		/* 70 */ L"pqrstuvwxyz   ↵ "
		/* 80 */ L"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
		/* 90 */ L"àáâãäåæçèéêëìíîï"
		/* A0 */ L"БГЁЖЗИЙЛПУФЧШЪЫЭ"
		/* B0 */ L"ЮЯбвгёжзийклмнпт"
		/* C0 */ L"чшъыьэюя«»„”№¿ƒ£"
		/* D0 */ L"   ‼   ⅠⅡ↑↓⇤⇥  ·"
		/* E0 */ L"ДЦЩдфцщ´¨˜  ĳ🔔◌○"
		/* F0 */ L"¼⅓½¾         §¶█",
	[ROM_US2066_A] =
		/* 10 */ L"▶◀⏫⏬«»↖↗↙↘▲▼↵^ˇ█"
		/* 20 */ L" !\"#¤%&'()*+,-./"
		/* 30 */ L"0123456789:;<=>?"
		/* 40 */ L"¡ABCDEFGHIJKLMNO"
		/* 50 */ L"PQRSTUVWXYZÄÖÑÜ§"
		/* 60 */ L"¿abcdefghijklmno"
		/* 70 */ L"pqrstuvwxyzäöñüà"
		/* 80 */ L"°¹²³⁴⁵⁶⁷⁸⁹½¼±≥≤μ"
		/* 90 */ L"♪♫🔔♥◆ 「」“”  αεδ∞"
		/* A0 */ L"@£$¥èéùìòÇ Øø Åå"
		/* B0 */ L"Δ¢ΦτλΩπΨΣΘΞ●ÆæßÉ"
		/* C0 */ L"ΓΛΠϒ_ÈÊêçğŞşİı~◇"
		/* D0 */ L"     ƒ     ₧□·↑→"
		/* E0 */ L"↓←ÁÍÓÚÝáíóúýÔôŮů"
		/* F0 */ L"ČĚŘŠŽčěřšž[\\]{|}",
};

static const struct lookalikes in_any_rom = {
	/* Greek           Cyrillic                          symbols; U+2126 is the ohm sign */
	L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο" L"АВГЕЁЅІЇЈКМНОПРСТХҮӀаеёѕіїјорсухһ" L"│∣∑►◄↲⏎\u2126",
	L"ABEZHIKMNOPTYXo" L"ABΓEËSIÏJKMHOΠPCTXYIaeësiïjopcyxh" L"||Σ▶◀↵↵Ω",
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
	[ROM_CYRILLIC] = {
		L"ЬΓΠΦËëκφ“•∙⋅~▮",
		L"bГПФЁёкф”···˜█",
	},
	[ROM_ST7032] = {
		L"∆θϴФ·•∙⋅□￥¯\u3099\u309a゛゜ﾟ",
		L"ΔΘΘΦ････ﾛ¥‾ﾞ°ﾞ°°",
	},
	[ROM_WS0010_WESTERN1] = {
		L"ĐμΘϴΞ˚~▮",
		L"Ðµθθ≡°˜█",
	},
	[ROM_WS0010_RUSSIAN] = {
		L"ЬΓΠΦĐβκφ“•∙⋅~▮",
		L"bГПФÐßкф”···˜█",
	},
	[ROM_US2066_A] = {
		L"⁰µβ∆ϴФ•∙⋅▸◂❤♦▮｢｣",
		L"°μßΔΘΦ···▶◀♥◆█「」",
	},
};

/* The full-width forms of the codes from 0xa1 on, in a ROM with kana. */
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
	if (character <= '~' && rom_character(rom, (uint8_t)character) == character)
		return (uint8_t)character;

	uint8_t code = exact_code(rom, (wchar_t)character);

	if (!code)
		code = lookalike_code(rom, &in_any_rom, (wchar_t)character);
	if (!code)
		code = lookalike_code(rom, &in_one_rom[rom], (wchar_t)character);
	if (!code && rom_character(rom, 0xb1) == L'ｱ')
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
