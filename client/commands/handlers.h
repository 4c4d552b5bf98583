/* What the table in commands.c refers to. */
#pragma once

#include "connection/client.h"

enum status run_write(struct client *client);
enum status run_notify(struct client *client);
enum status run_dismiss(struct client *client);
enum status run_clear(struct client *client);

/* For write and widget with --follow. */
enum status follow_text(struct client *client);
enum status follow_widget(struct client *client);

/* These end with NULL. */
extern const char *const screen_verbs[];

enum status run_widget(struct client *client);
enum status run_screen(struct client *client);
enum status run_glyph(struct client *client);

enum status run_backlight(struct client *client);
enum status run_contrast(struct client *client);
enum status run_display(struct client *client);

/* One line, from the result of `info`. It has nothing that identifies the host. */
void print_panel_summary(const cJSON *info);

enum status run_status(struct client *client);
enum status run_repair(struct client *client);
enum status run_verify(struct client *client);

enum status run_menu(struct client *client);
enum status run_ask(struct client *client);
enum status run_key(struct client *client);

enum status run_monitor(struct client *client);
enum status print_example(struct client *client);

enum status run_show(struct client *client);
enum status run_watch(struct client *client);
enum status run_send(struct client *client);
enum status run_demo(struct client *client);
enum status run_test(struct client *client);
