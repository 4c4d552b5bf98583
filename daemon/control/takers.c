#include "control/takers.h"

#include "scene/scene.h"

void takers_add(struct taker_list *takers, struct taker *taker, const struct claim *claim)
{
	if (taker->count)
		LIST_REMOVE(taker, link);
	LIST_INSERT_HEAD(takers, taker, link);
	taker->claims = must(reallocarray(taker->claims, (size_t)taker->count + 1, sizeof *claim));
	taker->claims[taker->count++] = *claim;
}

void taker_clear(struct taker *taker)
{
	if (taker->count)
		LIST_REMOVE(taker, link);
	free(taker->claims);
	*taker = (struct taker){ taker->number };
}

struct stroke stroke_on(const struct screen *visible, enum input_key key)
{
	struct stroke stroke = { key };

	if (!visible)
		return stroke;
	copy_string(stroke.screen, sizeof stroke.screen, visible->name);
	stroke.owner = visible->properties.owner;
	stroke.is_for_screen = equal(stroke.screen, MENU_SCREEN)
				       ? key < INPUT_F1 || key > INPUT_F8
				       : visible->properties.keys >> key & 1;
	return stroke;
}

const struct claim *taker_claim(const struct taker *taker, const struct stroke *stroke,
				int64_t shortest)
{
	const struct claim *found = NULL;

	for (int i = 0; taker && i < taker->count; i++) {
		const struct claim *claim = &taker->claims[i];
		bool is_here = (!*claim->screen || equal(claim->screen, stroke->screen)) &&
			       (!claim->owner || claim->owner == stroke->owner);

		if (claim->keys >> stroke->key & 1 && is_here && claim->hold >= shortest &&
		    (!found || claim->hold <= found->hold))
			found = claim;
	}
	return stroke->is_for_screen ? NULL : found;
}

const struct taker *takers_find(const struct taker_list *takers, const struct stroke *stroke,
				int64_t longest)
{
	const struct taker *taker;

	LIST_FOREACH(taker, takers, link) {
		const struct claim *claim = taker_claim(taker, stroke, 0);

		if (claim && claim->hold <= longest)
			break;
	}
	return taker;
}
