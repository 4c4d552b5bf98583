#include "display/display.h"

#include "base/timer.h"

/* The colour of most panels with a single-colour backlight. */
#define USUAL_TINT "#b4d232"

struct display {
	struct ev_loop *loop;
	struct config config;
	struct scene *scene;
	struct hardware hardware;
	struct event_queue queue;

	struct view shown, draft; /* the last that went to the hardware, and the last drawn */
	bool stale, wants_repair, has_new_look;
	uint64_t ticket;
	ev_timer timer;
	ev_periodic wall_timer;
};

struct ev_loop *display_loop(const struct display *display)
{
	return display->loop;
}

const struct config *display_config(const struct display *display)
{
	return &display->config;
}

const struct scene *display_scene(const struct display *display)
{
	return display->scene;
}

const struct hardware *display_hardware(const struct display *display)
{
	return &display->hardware;
}

const struct view *display_view(const struct display *display)
{
	return &display->shown;
}

struct edit display_edit(struct display *display, enum origin origin, struct error *error)
{
	return (struct edit){ display->scene, origin, clock_now(), error };
}

void display_observe(struct display *display, struct observer *observer)
{
	LIST_INSERT_HEAD(&display->queue.observers, observer, link);
}

static struct color glow_of(const struct display *display, const struct levels *levels)
{
	const struct config *config = &display->config;
	const struct lighting *lighting = &display->scene->lighting;
	struct color glow = WHITE;

	if (config->profile.colors != COLORS)
		parse_color(*config->model->tint ? config->model->tint : USUAL_TINT, &glow);
	for (int i = 0; i < COLORS && config->profile.colors; i++) {
		int channel = i % config->profile.colors;
		double intensity = lighting->profile.switched & BIT(channel)
					   ? levels->lit >> channel & 1
					   : lighting->intensity[channel];

		glow.rgb[i] = (uint8_t)lround(glow.rgb[i] * intensity);
	}
	return glow;
}

static void present_soon(struct display *display)
{
	ev_feed_event(display->loop, &display->timer, EV_TIMER);
}

void display_announce(struct display *display, enum event_kind kind, cJSON *payload,
		      int64_t addressee)
{
	event_queue_add(&display->queue, kind, payload, addressee);
	present_soon(display);
}

static void on_scene_changed(void *context)
{
	struct display *display = context;

	display->stale = true;
	present_soon(display);
}

static struct moment present_moment(void)
{
	return (struct moment){ clock_now(), clock_read(CLOCK_REALTIME) };
}

bool display_measure_now(struct display *display, const char *screen)
{
	return scene_measure(display->scene, screen, present_moment());
}

const struct view *display_draw_now(struct display *display)
{
	struct view *draft = &display->draft;

	if (display->stale)
		scene_draw(display->scene, present_moment(), draft);
	display->stale = false;
	draft->glow = glow_of(display, &draft->frame.levels);
	return draft;
}

static void announce_if(struct display *display, bool changed, enum event_kind kind)
{
	if (changed)
		event_queue_add(&display->queue, kind, NULL, 0);
}

static void show_draft(struct display *display)
{
	const struct view *old = &display->shown, *new = &display->draft;

	hardware_post(&display->hardware, &new->frame, display->ticket, display->wants_repair);
	announce_if(display,
		    new->serial != old->serial || display->has_new_look ||
			    !same_bytes(&new->frame.image, &old->frame.image,
					sizeof new->frame.image) ||
			    !same_bytes(&new->glow, &old->glow, sizeof new->glow) ||
			    !backlight_equal(&new->backlight, &old->backlight),
		    EVENT_FRAME);
	announce_if(display, new->serial != old->serial, EVENT_SCREEN);
	announce_if(display, !backlight_equal(&new->general, &old->general), EVENT_BACKLIGHT);
	event_queue_add(&display->queue, EVENT_DRAWN, NULL, 0);
	display->shown = *new;
	display->wants_repair = display->has_new_look = false;
}

static void on_timer(struct ev_loop *loop, ev_timer *timer, int events)
{
	struct display *display = CONTAINER_OF(timer, struct display, timer);

	display->stale = true;
	display_draw_now(display);
	show_draft(display);
	/* One screen at a time, so that clients have a turn before the next is measured. */
	timer_set(loop, timer, display_measure_now(display, NULL) ? 0 : display->shown.next.now);
	if (display->shown.next.wall == NEVER)
		ev_periodic_stop(loop, &display->wall_timer);
	else
		ev_periodic_again(loop, &display->wall_timer);
	event_queue_deliver(&display->queue);
}

/* libev asks again when the system clock is stepped, forwards or back. */
static ev_tstamp next_wall_time(ev_periodic *timer, ev_tstamp now)
{
	const struct view *view = &CONTAINER_OF(timer, struct display, wall_timer)->shown;
	bool still_right =
		now > to_seconds(view->drawn.wall - SECOND) && now < to_seconds(view->next.wall);

	return still_right ? to_seconds(view->next.wall) : now + to_seconds(MILLISECOND);
}

static void on_wall_timer(struct ev_loop *loop, ev_periodic *timer, int events)
{
	present_soon(CONTAINER_OF(timer, struct display, wall_timer));
}

uint64_t display_ticket(struct display *display, bool repair)
{
	display->wants_repair |= repair;
	present_soon(display);
	return ++display->ticket;
}

static void configure_scene(struct display *display)
{
	const struct config *config = &display->config;
	const struct serial_protocol *protocol = config->panel.controller.type->protocol;
	struct scene_settings settings = {
		.size = { config->panel.geometry.cols, config->panel.geometry.rows },
		.font = { .rom = config->rom,
			  .tall = config->panel.geometry.font_5x10,
			  .unusable_code = protocol ? protocol->prefix : 0,
			  .slots = config->slots ? config->slots : FONT_NO_SLOTS },
		.profile = config->profile,
		.backlight = config->backlight,
		.contrast = config->contrast,
		.rotate = config->rotate,
		.greeting = config->greeting,
	};

	settings.profile.switched |= hardware_status(&display->hardware).switched;
	scene_configure(display->scene, &settings, clock_now());
	on_scene_changed(display);
}

static void on_hardware_status(struct hardware *hardware, const struct hardware_status *status,
			       bool is_news)
{
	struct display *display = CONTAINER_OF(hardware, struct display, hardware);

	if ((display->config.profile.switched | status->switched) !=
	    display->scene->settings.profile.switched)
		configure_scene(display);
	announce_if(display, is_news, EVENT_PANEL);
	event_queue_add(&display->queue, EVENT_TICKET, NULL, 0);
	event_queue_deliver(&display->queue);
}

void display_configure(struct display *display, const struct config *config)
{
	/* The same codes make another picture on another panel, so that counts as a frame. */
	if (config->rom != display->config.rom || config->model != display->config.model ||
	    config->panel.controller.type != display->config.panel.controller.type)
		display->has_new_look = true;
	announce_if(display, display->config.model && config->model != display->config.model,
		    EVENT_PANEL);
	memcpy(&display->config, config, sizeof *config);
	hardware_configure(&display->hardware, config);
	configure_scene(display);
}

struct display *display_start(struct ev_loop *loop, const struct config *config)
{
	struct display *display = must(calloc(1, sizeof *display));

	display->loop = loop;
	display->scene = scene_new(on_scene_changed, display, clock_now());
	STAILQ_INIT(&display->queue.events);
	ev_init(&display->timer, on_timer);
	ev_set_priority(&display->timer, DRAW_PRIORITY);
	/* Until a periodic has been started once, libev wakes every minute to look at the clock. */
	ev_periodic_init(&display->wall_timer, on_wall_timer, 0, 0, next_wall_time);
	ev_periodic_start(loop, &display->wall_timer);
	hardware_start(&display->hardware, loop, on_hardware_status);
	display_configure(display, config);
	return display;
}

void display_stop(struct display *display)
{
	const struct config *config = &display->config;
	bool replaces_text = *config->farewell || !config->keep_at_exit;

	scene_draw_last(display->scene, present_moment(), replaces_text ? config->farewell : NULL,
			config->keep_at_exit, &display->shown);
	hardware_post(&display->hardware, &display->shown.frame, display->ticket, false);
	hardware_stop(&display->hardware);
	ev_timer_stop(display->loop, &display->timer);
	ev_periodic_stop(display->loop, &display->wall_timer);
	LIST_INIT(&display->queue.observers);
	event_queue_deliver(&display->queue);
	scene_free(display->scene);
	free(display);
}
