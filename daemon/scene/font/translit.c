#include "scene/font/translit.h"

#include <stddef.h>

#include "scene/font/unicode.h"

enum { VOICED_MARK = 0x3099, SEMI_VOICED_MARK = 0x309a, MICRO_SIGN = 0xb5, OHM_SIGN = 0x2126 };

/*
 * Entries have the form "characters=spelling ", and ␣ is a blank. A capital that is not listed
 * follows its small letter. What decomposing spells well is not listed.
 *
 * No reader may take a spelling for another number, unit, sign or path. That is why \ and ~ have
 * none, and why a picture is spelled with a word and not with a letter or a mark of similar shape.
 */
static const wchar_t table[] =
	/* Punctuation */
	L"⁄∕÷=/ ∖⧵=\\ ∼˜〜〰=~ ‾=¯ ‐‑‒–—―−⁃゠=- ‘’‚‛′´ʹʻʼ΄‹›٬`=' “”„‟″«»〃〝〞〟=\" ˋ=` ˆ=^ "
	L"·•∙⋅‧∗・･※=* …⋯=... ⟨〈〔{=( ⟩〉〕}=) 【〖=[ 】〗=] 『=「 』=」 「｢《=\" 」｣》=\" ¡=! ¿؟=? "
	L"¦∣=| |=! ‖∥=|| †=(+) §=Sec. ¶=Par. 、､=,␣ 。｡=.␣ ،=, ٫=. ؛=; ٪=% ∶=: №=No. ™=(TM) ℠=(SM) "
	/* Signs */
	L"€=EUR £₤=GBP ¥=Y ₽=RUB ₴=UAH ₺=TRY ₹=INR ₸=KZT ₩=KRW ₿=BTC ¢=c ©=(c) ®=(R) ‰=o/oo "
	L"‱=o/ooo ±=+/- ∓=-/+ ×✕✖=x ➕=+ ➖=- ≤≦⩽=<= ≥≧⩾=>= ≠=!= ≡=== ≈≃≅≒=approx ¬=not "
	L"∞=inf √=sqrt ∑=sum ∫=int ∆=Delta µ=u \u2126=Ohm °=deg ˚º=° ª=^a 〇=○ "
	/* Latin */
	L"Æ=AE Œ=OE ẞ=SS æ=ae œ=oe ß=ss þ=th ðđ=d ħ=h ı=i ĸ=k łŀ=l ŉ=n ŋ=ng ø=o ŧ=t ƒ=f ə=e "
	/* Greek */
	L"α=a β=v γ=g δ=d ε=e ζ=z ηι=i θ=th κ=k λ=l μ=m ν=n ξ=x οω=o π=p ρ=r σς=s τ=t υ=y φ=f "
	L"χ=ch ψ=ps "
	/* Cyrillic */
	L"а=a б=b в=v гґ=g д=d еэ=e ё=yo ж=zh з=z иі=i ї=yi йы=y к=k л=l м=m н=n о=o п=p р=r с=s "
	L"т=t у=u ф=f х=kh ц=ts чћ=ch ш=sh щ=shch ъ=\" ь=' ю=yu я=ya є=ye ђ=dj ѕџ=dz ј=j љ=lj "
	L"њ=nj ә=a ғҕ=gh қҡ=q ңҥ=ng ө=o ұү=u һҳ=h җҷҹ=j ҙ=dh ҫ=s ҝ=g ӏ=' "
	/* Japanese letters that the ROMs lack, and those that are written in their place */
	L"ヵゕ=カ ヶゖ=ケ ヮゎ=ワ ヰゐ=イ ヱゑ=エ ゞ=ゝ゛ ヾ=ヽ゛ "
	/* Arrows */
	L"←⬅↤=<-␣ →➡➔➜↦⇥=-> ↑⬆▲△⏫=up ↓⬇▼▽⏬=down ↔=<-> ↕=up/down ↖=up-left ↗=up-right "
	L"↙=down-left ↘=down-right ↵↲⏎=Enter ⇐=<== ⇒===> ⇔=<=> "
	/* Blocks and boxes */
	L"▁▂▃▖▗=_ ▄▅▆▇█▉▊▋▓▒▙▛▜▟▚▞▮=# ▌▍▎▏▐▕│┃║=| ▀▔=\" ░=: ▘▝=' ─━▬=- ═== "
	L"┌┐└┘├┤┬┴┼╭╮╰╯╔╗╚╝╠╣╦╩╬┏┓┗┛┣┫┳┻╋=+ "
	/* Media and status */
	L"▶►▸=> ◀◄◂=< ⏸=|| ⏩=>> ⏪=<< ⏭=>| ⏮=<| ⏏=eject ■⏹=# □○▯☆=_ ●⚫⏺★⭐✨♪♫♬🎵🎶=* "
	L"☐=[␣] ☑=[v] ☒=[x] ✓✔✅=OK ✗✘❌=(x) ⚠⚡🔔=! ☺=:) ☹=:( ⌂🏠🏡=home ✉=mail ⌛=wait 🔋=batt "
	L"🔒=locked 🔓=unlocked 🔊=sound 🔇=muted 📶=signal ♥♡❤=heart ♠♤=spade ♣♧=club ♦♢◆◇=diamond "
	L"⏰=alarm 💾🖴💽💿📀=disk 🔌=plug 💡=light 🔥=heat 🛡=shield "
	/* Weather */
	L"☀🌞=sun ☁=cloud ⛅🌤🌥=sun/cloud 🌦=showers ☂☔🌧=rain ❄🌨☃⛄=snow 🌩⛈=thunder 🌫=fog "
	L"🌪=tornado 🌬💨=wind 🌡=temp 💧=drop 🌙🌒🌓🌔🌖🌗🌘=moon 🌑=new␣moon 🌕=full␣moon ";

static const wchar_t symbols[] =
	L"α=alpha β=beta γ=gamma δ=delta Δ=Delta ε=epsilon ζ=zeta θ=theta κ=kappa λ=lambda μ=u "
	L"ν=nu ξ=xi π=pi ρ=rho σ=sigma Σ=Sigma τ=tau φ=phi Φ=Phi χ=chi ψ=psi ω=omega Ω=Ohm Å=Aa ";

/* A full stop for the ellipsis would make a number that was cut look whole. */
static const wchar_t marks[] = L"↑▲⏏=^ ↓▼=v ↕⏸=| ←⏪⏮=< →⏩⏭…=> "
			       L"♥=* ♡☐=_ ☑✓✔=v ☒✗✘=x ·=. ";

static void add(struct spelling *spelling, int32_t part)
{
	if (spelling->length < SPELLING_MAX)
		spelling->parts[spelling->length++] = (char16_t)part;
}

/* A character can also occur in the spelling of another, which is behind the = of its entry. */
static const wchar_t *find_spelling(const wchar_t *entries, wchar_t character)
{
	for (const wchar_t *at = entries; (at = wcschr(at, character)); at++) {
		const wchar_t *entry = at;

		while (entry > entries && entry[-1] != ' ' && entry[-1] != '=')
			entry--;
		if (entry == entries || entry[-1] == ' ')
			return wcschr(at, '=') + 1;
	}
	return NULL;
}

static struct spelling look_up(const wchar_t *entries, int32_t character)
{
	const wchar_t *part = character >= '{' ? find_spelling(entries, character) : NULL;
	struct spelling spelling = { 0 };

	for (; part && *part != ' '; part++)
		add(&spelling, *part == L'␣' ? ' ' : *part);
	return spelling;
}

static struct spelling look_up_either_case(int32_t character)
{
	struct spelling spelling = look_up(table, character);

	if (!spelling.length && utf8proc_tolower(character) != character) {
		spelling = look_up(table, utf8proc_tolower(character));
		spelling.parts[0] = (char16_t)utf8proc_toupper(spelling.parts[0]);
	}
	return spelling;
}

/* Unicode has the digits of each script in a row, from zero to nine. */
static int digit_value(int32_t digit)
{
	int32_t first = digit;

	while (is_digit(first - 1))
		first--;
	return (digit - first) % 10;
}

static bool is_accent(int32_t part)
{
	return utf8proc_category(part) == UTF8PROC_CATEGORY_MN && part != VOICED_MARK &&
	       part != SEMI_VOICED_MARK;
}

/* Decomposing goes too far for units: it makes the ² of ㎡ a 2, and the micro of ㎍ a letter. */
static int32_t part_of_unit(int32_t part, bool after_letter)
{
	if (after_letter && (part == '2' || part == '3'))
		return part == '2' ? L'²' : L'³';
	return part == L'μ' ? MICRO_SIGN : part == L'Ω' ? OHM_SIGN : part;
}

static struct spelling decompose(int32_t character)
{
	int tag = utf8proc_get_property(character)->decomp_type;
	bool is_unit = tag == UTF8PROC_DECOMP_TYPE_SQUARE || tag == UTF8PROC_DECOMP_TYPE_FONT;
	bool is_circled = tag == UTF8PROC_DECOMP_TYPE_CIRCLE;
	struct spelling spelling = { .level = tag == UTF8PROC_DECOMP_TYPE_SUPER ? LEVEL_SUPERSCRIPT
					      : tag == UTF8PROC_DECOMP_TYPE_SUB ? LEVEL_SUBSCRIPT
										: LEVEL_BASELINE };
	utf8proc_int32_t parts[SPELLING_MAX];
	utf8proc_ssize_t count = utf8proc_decompose_char(
		character, parts, SPELLING_MAX, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);

	/* A form for vertical writing is turned, so that its dash looks like a bar. */
	if (count < 1 || count > SPELLING_MAX || parts[0] == character ||
	    tag == UTF8PROC_DECOMP_TYPE_VERTICAL)
		return (struct spelling){ 0 };
	if (is_circled)
		add(&spelling, '(');
	for (int i = 0; i < count; i++) {
		/* Only a letter can do without its accent: ≮ is not <, and ¨ is not a blank. */
		if (parts[i] > UINT16_MAX || (is_accent(parts[i]) && !is_letter(parts[0])))
			return (struct spelling){ 0 };
		if (is_unit)
			parts[i] = part_of_unit(parts[i], i && is_letter(parts[i - 1]));
		if (!is_accent(parts[i]))
			add(&spelling, parts[i]);
	}
	if (is_circled)
		add(&spelling, ')');
	return spelling;
}

struct spelling transliterate(uint32_t character)
{
	int32_t point = (int32_t)character;

	if (character < '{' || character > 0x10ffff)
		return (struct spelling){ 0 };
	if (utf8proc_category(point) == UTF8PROC_CATEGORY_ZS)
		return (struct spelling){ { ' ' }, 1 };
	if (is_digit(character))
		return (struct spelling){ { (char16_t)('0' + digit_value(point)) }, 1 };

	struct spelling spelling = look_up_either_case(point);

	return spelling.length ? spelling : decompose(point);
}

struct spelling transliterate_symbol(uint32_t letter)
{
	return look_up(symbols, (int32_t)letter);
}

char transliterate_mark(uint32_t sign)
{
	return (char)look_up(marks, (int32_t)sign).parts[0];
}
