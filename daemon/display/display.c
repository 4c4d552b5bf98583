#include "display/display.h"

#include "base/timer.h"
#include "scene/rows.h"

/* The glass of most single-colour panels. */
#define USUAL_TINT "#b4d232"

static void notify(struct display *display, unsigned events)
{
	struct observer *observer;

	LIST_FOREACH(observer, &display->observers, link)
		observer->notify(observer, events);
}

static struct color glow_of(const struct display *display, const struct levels *levels)
{
	const struct config *config = &display->config;
	struct color glow = WHITE;

	if (config->profile.colors != COLORS)
		parse_color(*config->model->tint ? config->model->tint : USUAL_TINT, &glow);
	for (int i = 0; i < COLORS && config->profile.colors; i++) {
		int channel = i % config->profile.colors;
		const struct output_spec *output = &config->outputs[channel];
		bool switched = output->type == OUTPUT_PORT ||
				(output->type != OUTPUT_NONE && !output->frequency);
		double intensity = switched ? levels->lit >> channel & 1
					    : display->lighting.intensity[channel];

		glow.rgb[i] = (uint8_t)lround(glow.rgb[i] * intensity);
	}
	return glow;
}

static unsigned differences(const struct view *a, const struct view *b)
{
	unsigned events = a->serial != b->serial ? BIT(EVENT_SCREEN) | BIT(EVENT_FRAME) : 0;

	if (!same_bytes(&a->frame.image, &b->frame.image, sizeof a->frame.image) ||
	    !same_bytes(&a->glow, &b->glow, sizeof a->glow) || !light_equal(&a->light, &b->light))
		events |= BIT(EVENT_FRAME);
	if (!light_equal(&a->general_light, &b->general_light))
		events |= BIT(EVENT_BACKLIGHT);
	return events;
}

static void draw_image(struct display *display, const struct screen *screen, struct view *view)
{
	const struct geometry *geometry = &display->config.panel.geometry;
	struct rotation *rotation = &display->rotation;
	struct image *image = &view->frame.image;

	view->canvas.cols = geometry->cols;
	view->canvas.rows = geometry->rows;
	struct drawing drawing = draw_screen(screen, rotation->shown_since, display->drawn,
					     &display->font, &view->canvas);

	slots_assign(&display->slots, &display->font, &view->canvas, image);
	image->on = display->on || (screen && screen->properties.priority == PRIORITY_ALERT);
	if (screen && screen->properties.cursor.row < geometry->rows &&
	    screen->properties.cursor.col < geometry->cols)
		image->cursor = screen->properties.cursor;
	rotation->turn_length = screen && screen->properties.duration
					? screen->properties.duration
					: MAX(display->config.rotate, drawing.pass);
	display->next = drawing.next;
}

static void draw(struct display *display)
{
	int64_t now = clock_now(), expiry = scene_expire(&display->scene, now);
	const struct screen *screen = rotation_advance(&display->rotation, &display->scene, now);
	struct view view = { .serial = screen ? screen->serial : 0 };

	display->drawn = (struct moment){ now, clock_read(CLOCK_REALTIME) };
	display->greeting &= display->scene.serials == 0;
	copy_string(view.screen, sizeof view.screen, screen ? screen->name : "");
	draw_image(display, display->greeting ? TAILQ_FIRST(&display->messages.screens) : screen,
		   &view);
	int64_t light_change = lighting_draw(&display->lighting, screen, now, &view.frame.levels);

	view.light = display->lighting.shown;
	view.general_light = display->lighting.general;
	view.glow = glow_of(display, &view.frame.levels);
	display->next.now = MIN(MIN(display->next.now, light_change),
				MIN(expiry, rotation_turn_end(&display->rotation)));
	display->events |= differences(&display->view, &view);
	display->view = view;
	display->stale = false;
}

const struct view *display_view(struct display *display)
{
	if (display->stale)
		draw(display);
	return &display->view;
}

static void present(struct display *display)
{
	draw(display);
	hardware_post(&display->hardware, &display->view.frame, display->ticket,
		      display->wants_repair);
	display->wants_repair = false;
}

static void on_timer(struct ev_loop *loop, ev_timer *timer, int unused)
{
	struct display *display = CONTAINER_OF(timer, struct display, timer);

	present(display);
	timer_set(loop, timer, display->next.now);
	if (display->next.wall == NEVER)
		ev_periodic_stop(loop, &display->wall_timer);
	else
		ev_periodic_again(loop, &display->wall_timer);
	unsigned events = display->events;

	display->events = 0;
	if (events)
		notify(display, events);
}

void display_changed(struct display *display)
{
	display->stale = true;
	ev_feed_event(display->loop, &display->timer, EV_TIMER);
}

/* libev asks again when the system clock is stepped, forwards or back. */
static ev_tstamp next_wall_time(ev_periodic *timer, ev_tstamp now)
{
	const struct display *display = CONTAINER_OF(timer, struct display, wall_timer);
	bool still_right = now > to_seconds(display->drawn.wall - SECOND) &&
			   now < to_seconds(display->next.wall);

	return still_right ? to_seconds(display->next.wall) : now + to_seconds(MILLISECOND);
}

static void on_wall_timer(struct ev_loop *loop, ev_periodic *timer, int events)
{
	display_changed(CONTAINER_OF(timer, struct display, wall_timer));
}

static void on_status(struct hardware *hardware, unsigned changes)
{
	notify(CONTAINER_OF(hardware, struct display, hardware),
	       BIT(EVENT_TICKET) | (changes & HARDWARE_STATE_CHANGED ? BIT(EVENT_PANEL) : 0));
}

uint64_t display_ticket(struct display *display, bool repair)
{
	display->wants_repair |= repair;
	display_changed(display);
	return ++display->ticket;
}

int64_t display_pass_time(const struct display *display, const struct screen *screen)
{
	const struct geometry *geometry = &display->config.panel.geometry;
	struct canvas scratch = { .cols = geometry->cols, .rows = geometry->rows };

	return draw_screen(screen, 0, display->drawn, &display->font, &scratch).pass;
}

static void set_message(struct display *display, const char *text)
{
	const struct geometry *geometry = &display->config.panel.geometry;
	struct row_edit edit;
	struct widget style;

	scene_delete_all(&display->messages);
	widget_init(&style, "", WIDGET_TEXT);
	row_edit_init(&edit, geometry->cols, geometry->rows);
	row_edit_write(&edit, &style, text);
	row_edit_apply(&edit, &display->messages, scene_create(&display->messages, ""),
		       clock_now());
	row_edit_finish(&edit);
}

/* What clients have set stays, unless the config's own value was edited. */
void display_configure(struct display *display, const struct config *config)
{
	if (!light_equal(&config->light, &display->config.light))
		display->lighting.general = config->light;
	if (config->contrast != display->config.contrast)
		display->lighting.contrast = config->contrast;
	if (config->panel.geometry.font_5x10 != display->font.tall)
		display->slots = (struct slots){ 0 };
	memcpy(&display->config, config, sizeof *config);
	display->font.rom = config->rom;
	display->font.tall = config->panel.geometry.font_5x10;
	display->lighting.profile = config->profile;
	set_message(display, config->greeting);
	hardware_configure(&display->hardware, config);
	display_changed(display);
}

void display_start(struct display *display, struct ev_loop *loop, const struct config *config)
{
	*display = (struct display){
		.loop = loop, .on = true, .greeting = true, .started = clock_now()
	};
	scene_init(&display->scene);
	scene_init(&display->messages);
	lighting_wake(&display->lighting, display->started);
	ev_init(&display->timer, on_timer);
	ev_set_priority(&display->timer, DRAW_PRIORITY);
	/* Until a periodic has been started once, libev wakes every minute to look at the clock. */
	ev_periodic_init(&display->wall_timer, on_wall_timer, 0, 0, next_wall_time);
	ev_periodic_start(loop, &display->wall_timer);
	hardware_start(&display->hardware, loop, on_status);
	display_configure(display, config);
}

static void draw_last_frame(struct display *display)
{
	const struct config *config = &display->config;
	struct view *view = &display->view;
	struct lighting *lighting = &display->lighting;

	draw(display);
	if (*config->farewell || !config->keep_at_exit) {
		set_message(display, config->farewell);
		display->on = true;
		draw_image(display, TAILQ_FIRST(&display->messages.screens), view);
	}
	lighting_settle(lighting, config->keep_at_exit, &view->frame.levels);
}

void display_stop(struct display *display)
{
	draw_last_frame(display);
	hardware_post(&display->hardware, &display->view.frame, display->ticket, false);
	hardware_stop(&display->hardware);
	ev_timer_stop(display->loop, &display->timer);
	ev_periodic_stop(display->loop, &display->wall_timer);
	scene_delete_all(&display->scene);
	scene_delete_all(&display->messages);
	font_delete_all_glyphs(&display->font);
}
