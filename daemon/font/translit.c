#include "font/translit.h"

#include <stdbool.h>
#include <utf8proc.h>
#include <wchar.h>

enum { PARTS_MAX = 8, COMBINING_STROKE = 0x338 };

/*
 * Entries of the form "characters=spelling ", for what decomposing does not solve. A spelling is
 * ASCII without \ and ~, which A00 lacks. A capital that is not listed follows its small letter.
 */
static const wchar_t table[] =
	/* Punctuation */
	L"\\⁄∕÷=/ ~\u00ad‐‑‒–—―−¬¯‾∼=- ‘’‚‛′´ʹʻʼ΄=' “”„‟″¨=\" ¸=, ˋ=` ˆ=^ ·•∙⋅˙‧=. …=... "
	L"«=<< »=>> ‹⟨=< ›⟩=> ¡=! ¿=? {=( }=) |¦∣=! ‖=!! °=* †=+ §=S ¶=P ‰=%o 、､=, 。｡=. "
	/* Signs */
	L"€=EUR £₤=GBP ¥=JPY ₽=RUB ₴=UAH ₺=TRY ₹=INR ¢=c ¤=* ©=(c) ®=(R) ±=+- ×=x ≤=<= ≥=>= "
	L"≠=# ≈≡== ∞=oo √=v ∑=S ∆=D ∫=S µ=u "
	/* Latin */
	L"Æ=AE Œ=OE ẞ=SS æ=ae œ=oe ß=ss þ=th ðđ=d ħ=h ı=i ĸ=k łŀ=l ŉ=n ŋ=ng ø=o ŧ=t ƒ=f ə=e "
	/* Greek */
	L"α=a β=v γ=g δ=d ε=e ζ=z ηι=i θ=th κ=k λ=l μ=m ν=n ξ=x οω=o π=p ρ=r σς=s τ=t υ=y φ=f "
	L"χ=ch ψ=ps "
	/* Cyrillic */
	L"а=a б=b в=v гґ=g д=d еэ=e ж=zh з=z иі=i йы=y к=k л=l м=m н=n о=o п=p р=r с=s т=t у=u "
	L"ф=f х=kh ц=ts чћ=ch ш=sh щ=shch ъ=\" ь=' ю=yu я=ya є=ye ђ=dj ѕџ=dz ј=j љ=lj њ=nj "
	/* Arrows */
	L"←↵↲⏎↤=< →↦⇥=> ↑=^ ↓=v ↔=- ↕=! ↗↙=/ ↖=` ↘=. ⇐=<= ⇒==> "
	/* Blocks and boxes */
	L"▁▂▃=_ ▄▅▆▇█▉▊▋▓▒▙▛▜▟▚▞▮=# ▌▍▎▏▐▕│┃║=! ▀▔=\" ░=: ▖▗=. ▘▝=' ─━▬=- ═== "
	L"┌┐└┘├┤┬┴┼╭╮╰╯╔╗╚╝╠╣╦╩╬┏┓┗┛┣┫┳┻╋=+ "
	/* Media and status */
	L"▶►▸=> ◀◄◂=< ▲△⏏⏫⌂=^ ▼⏬=v ⏸=!! ⏩=>> ⏪=<< ⏭=>! ⏮=<! ■⏹🔒=# □☐○▯=o "
	L"♥♡❤●⚫⏺★☆⭐☀❄=* ♪♫♬=d ✓✔☑✅=v ✗✘☒❌🔇=x ⚠⚡🔔=! ☺=) ☹=( ☁=m ☂🌡=T ✉=@ ⌛=X "
	L"🔋=B 🔓=- 🔊=) 💧=, 📶=Y ";

static size_t copy_entry(utf8proc_int32_t character, uint32_t spelling[TRANSLIT_MAX])
{
	bool can_be_listed = character >= '{' || character == '\\';
	const wchar_t *entry = can_be_listed ? wcschr(table, (wchar_t)character) : NULL;
	size_t length = 0;

	if (!entry)
		return 0;
	for (entry = wcschr(entry, L'=') + 1; *entry != L' ' && length < TRANSLIT_MAX; entry++)
		spelling[length++] = (uint32_t)*entry;
	return length;
}

static size_t look_up(utf8proc_int32_t character, uint32_t spelling[TRANSLIT_MAX])
{
	if (character != ' ' && utf8proc_category(character) == UTF8PROC_CATEGORY_ZS) {
		spelling[0] = ' ';
		return 1;
	}

	size_t length = copy_entry(character, spelling);

	if (length == 0 && utf8proc_tolower(character) != character) {
		length = copy_entry(utf8proc_tolower(character), spelling);
		if (length > 0)
			spelling[0] = utf8proc_toupper(spelling[0]);
	}
	return length;
}

static size_t spell_part(utf8proc_int32_t part, uint32_t spelling[TRANSLIT_MAX])
{
	if (part > '~' && part != L'°')
		return look_up(part, spelling);
	spelling[0] = part;
	return 1;
}

/* A stroke is no mere accent: without it, ≮ would say the opposite. */
static bool is_accent(utf8proc_int32_t part)
{
	return part != COMBINING_STROKE && utf8proc_category(part) == UTF8PROC_CATEGORY_MN;
}

static size_t spell_parts(const utf8proc_int32_t *parts, size_t count,
			  uint32_t spelling[TRANSLIT_MAX])
{
	size_t length = 0;

	for (size_t i = 0; i < count; i++) {
		if (is_accent(parts[i]))
			continue;

		uint32_t piece[TRANSLIT_MAX];
		size_t piece_length = spell_part(parts[i], piece);

		if (piece_length == 0 || length + piece_length > TRANSLIT_MAX)
			return 0;
		for (size_t j = 0; j < piece_length; j++)
			spelling[length++] = piece[j];
	}
	return length;
}

static size_t decompose(utf8proc_int32_t character, uint32_t spelling[TRANSLIT_MAX])
{
	utf8proc_int32_t parts[PARTS_MAX];
	utf8proc_ssize_t count = utf8proc_decompose_char(
		character, parts, PARTS_MAX, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);

	if (count < 1 || count > PARTS_MAX || parts[0] == character)
		return 0;
	return spell_parts(parts, count, spelling);
}

size_t transliterate(uint32_t character, uint32_t spelling[TRANSLIT_MAX])
{
	if (character > 0x10ffff)
		return 0;

	size_t length = look_up(character, spelling);

	return length > 0 ? length : decompose(character, spelling);
}
