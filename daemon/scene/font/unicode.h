/* What kind of character a code point is, and tables that put one in the place of another. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <utf8proc.h>
#include <wchar.h>

static inline bool in_categories(uint32_t point, utf8proc_category_t first,
				 utf8proc_category_t last)
{
	utf8proc_category_t category = utf8proc_category((int32_t)point);

	return category >= first && category <= last;
}

static inline bool is_letter(uint32_t point)
{
	return in_categories(point, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LO);
}

static inline bool has_case(uint32_t point)
{
	return in_categories(point, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LT);
}

static inline bool is_digit(uint32_t point)
{
	return in_categories(point, UTF8PROC_CATEGORY_ND, UTF8PROC_CATEGORY_ND);
}

/* If the code point is in `from`, the one at the same place in `to`; else the code point itself. */
static inline uint32_t substitute(uint32_t point, const wchar_t *from, const wchar_t *to)
{
	const wchar_t *found = point ? wcschr(from, (wchar_t)point) : NULL;

	return found ? (uint32_t)to[found - from] : point;
}
