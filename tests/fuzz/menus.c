/*
 * Any keys, amid any changes by the menus' owners, give a picture that fits the panel, values
 * within their limits, an end to everything that was opened, and a way out.
 */
#include "control/menu/menus.h"
#include "fuzz.h"

enum { TREES = 3, LONGEST_WAY_OUT = 200 };

struct game {
	const uint8_t *next, *end;
	struct menus menus;
	struct size size;
	struct tree {
		struct menu_owner owner;
		struct item *root;
		int open; /* menus and editors that its owner believes to be */
	} trees[TREES];
};

static int pick(struct game *game, int count)
{
	return game->next < game->end ? *game->next++ % count : 0;
}

static void require(bool condition)
{
	if (!condition)
		abort();
}

static void notify(struct menu_owner *owner, struct item *item, enum menu_event event)
{
	struct tree *tree = CONTAINER_OF(owner, struct tree, owner);

	tree->open += (event == MENU_OPENED) - (event == MENU_CLOSED);
	require(tree->open >= 0);
	require(item->type != ITEM_ACTION || event == MENU_CHOSEN);
	if (event == MENU_CONFIRMED && item->type != ITEM_TEXT && item->type != ITEM_ADDRESS)
		require(item->number >= item->min && item->number <= item->max);
}

static void check_picture(struct menus *menus, bool raised)
{
	const struct game *game = CONTAINER_OF(menus, struct game, menus);
	struct widget_list widgets = { 0 };
	struct cursor cursor;
	struct error error;

	if (LIST_EMPTY(&menus->windows))
		return;
	menus_draw(menus, game->size, &(struct font){ 0 }, &widgets, &cursor);
	require(widgets.count && cursor.row < game->size.rows && cursor.col < game->size.cols);
	for (size_t i = 0; i < widgets.count; i++)
		require(widget_check_box(widgets.at[i], game->size, &error));
	widget_list_free(&widgets);
}

static struct item *pick_item(struct game *game, struct item *root)
{
	struct item *item = TAILQ_FIRST(&root->items);

	for (int steps = pick(game, 8); item && steps; steps--)
		item = TAILQ_NEXT(item, link);
	return item ? pick_item(game, item) : root;
}

/* The first tree is treated as an LCDproc client's. */
static bool is_lcdproc(const struct game *game, const struct item *root)
{
	return root == game->trees[0].root;
}

static void add_item(struct game *game, struct item *root)
{
	static const char *const texts[] = { "",	"a",	    "b",
					     "Größe ½", "10.0.0.1", "a label that is long" };
	struct item *place = pick_item(game, root);
	const char *id = texts[pick(game, COUNT(texts))];
	struct item *item =
		item_new(root->tally, place->type == ITEM_MENU ? place : place->parent,
			 pick(game, ITEM_ADDRESS + 1), id, texts[pick(game, COUNT(texts))]);

	item->back_restarts = item->ignores_left = is_lcdproc(game, root);
	item->steps_are_final = is_lcdproc(game, root) && item->type == ITEM_NUMBER;
	item->steps_in_list =
		is_lcdproc(game, root) && (item->type == ITEM_TOGGLE || item->type == ITEM_CHOICE);
	item->hidden = pick(game, 8) == 7;
	item->capitals = item->is_ipv6 = pick(game, 2);
	item->max_length = pick(game, 50);
	item->min = item->type >= ITEM_NUMBER ? -pick(game, 2) : 0;
	item_set(item, &item->text, texts[pick(game, COUNT(texts))]);
	item_set(item, &item->next,
		 (const char *[]){ "", "a", TARGET_CLOSE, TARGET_QUIT }[pick(game, 4)]);
	for (int count = pick(game, 3); item->type == ITEM_CHOICE && count >= 0; count--)
		item_add_choice(item, texts[count], strlen(texts[count]));
}

static void set_tree(struct game *game, struct tree *tree)
{
	struct item *old = tree->root;

	tree->root = item_new(&game->menus.tally, NULL, ITEM_MENU, "root", "Title");
	tree->root->owner = &tree->owner;
	tree->root->is_inline = !is_lcdproc(game, tree->root) && pick(game, 4) == 3;
	tree->root->is_horizontal = tree == &game->trees[TREES - 1];
	for (int count = pick(game, 8); count; count--)
		add_item(game, tree->root);
	menus_put(&game->menus, tree->root, old);
	menus_changed(&game->menus, NULL);
}

static void remove_item(struct game *game, struct tree *tree, struct item *item)
{
	bool is_root = item == tree->root;

	menus_remove(&game->menus, item);
	menus_changed(&game->menus, NULL);
	if (is_root) {
		tree->root = NULL;
		require(tree->open == 0);
	}
}

static void play(struct game *game)
{
	int move = pick(game, 32);

	if (move < INPUT_KEYS + 8) {
		menus_press(&game->menus, move % INPUT_KEYS, move >= INPUT_KEYS);
		return;
	}
	struct tree *tree = &game->trees[pick(game, TREES)];
	bool of_lcdproc = is_lcdproc(game, tree->root);

	if (!tree->root || (move == 24 && !of_lcdproc))
		set_tree(game, tree);
	else if (move == 25)
		remove_item(game, tree, of_lcdproc ? pick_item(game, tree->root) : tree->root);
	else if (move == 26)
		add_item(game, tree->root);
	else if (move == 27)
		menus_time_out(&game->menus);
	else if (move == 29 && of_lcdproc)
		menus_set_start(&game->menus, tree->root);
	else if (move == 28)
		menus_open_main(&game->menus);
	else if (of_lcdproc)
		menus_go_to(&game->menus, pick_item(game, tree->root));
	else
		menus_open(&game->menus, pick_item(game, tree->root));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct size sizes[] = { { 8, 1 }, { 8, 2 }, { 16, 2 }, { 20, 4 }, { 40, 4 } };
	struct game game = { data, data + MIN(size, 512), .size = sizes[size % COUNT(sizes)] };

	menus_init(&game.menus, check_picture);
	game.menus.has_right_key = size % 2;
	for (int i = 0; i < TREES; i++)
		game.trees[i].owner = (struct menu_owner){ notify };
	while (game.next < game.end)
		play(&game);
	for (int i = 0; i < LONGEST_WAY_OUT && !LIST_EMPTY(&game.menus.windows); i++)
		menus_press(&game.menus, INPUT_BACK, false);
	require(LIST_EMPTY(&game.menus.windows));
	for (int i = 0; i < TREES; i++)
		if (game.trees[i].root)
			remove_item(&game, &game.trees[i], game.trees[i].root);
	menus_finish(&game.menus);
	require(!game.menus.tally.items && !game.menus.tally.bytes);
	return 0;
}
