#include <netinet/in.h>

#include "config/config.h"
#include "suites.h"

#define PANEL "[panel]\nmodel = 16x2\n"
#define GPIO "[gpio]\nrs = GPIO25\ne = GPIO24\ndata = GPIO23, GPIO17, GPIO18, GPIO22\n"
#define BACKPACK PANEL "[i2c]\nbus = 1\n"

static bool parse(struct config *config, const char *text, struct buffer *mistakes)
{
	return config_parse(config, &(struct config_source){ .path = "f" }, text, strlen(text),
			    mistakes);
}

static void load(struct config *config, const char *text)
{
	struct buffer mistakes = { 0 };

	ck_assert_msg(parse(config, text, &mistakes), "%s", buffer_text(&mistakes));
}

/* Each pair means the same. */
static const char *const spellings[][2] = {
	{ PANEL GPIO,
	  "\xef\xbb\xbf[ Panel ] ; it\r\n\tMODEL: \"LCD1602\" # 2\r\n\r\n  [GPIO]\r  rs='GPIO25'\r  e=GPIO24 ;E\r  data=GPIO23 GPIO17 ,GPIO18,GPIO22" },
	{ PANEL GPIO, "[panel]\nmodel\u00a0=\u00a0“16 × 2”\n" GPIO "rw = GND\nread = OFF\n" },
	{ PANEL GPIO, "[panel]\nmodel = 16\xd7"
		      "2\nrow_addresses = 00 40\nrepair = 10000 ms\n" GPIO },
	{ PANEL GPIO, PANEL
	  "row_addresses = 0, 64\n[gpio]\nrs = GPIO25\n[gpio]\ne = GPIO24\ndata = [\"GPIO23\", \"GPIO17\", \"GPIO18\", \"GPIO22\"]\n" },
	{ BACKPACK, PANEL "[i2c]\nbus = /dev/i2c-1\naddress = 27\nboard = YwRobot\n" },
	{ BACKPACK "address = 0x3f\n", BACKPACK "address = 3F\n" },
	{ BACKPACK "board = mjkdz\n", BACKPACK
	  "address = 32\nrs = P6\nrw = 5\ne = 4\ndata = 0 1 2 3\n[backlight]\noutput = PORT: 7\nactive_low = yes\n" },
	{ BACKPACK "board = adafruit-plate\n", BACKPACK "board = Adafruit Plate\nrs = B7\n" },
	{ BACKPACK
	  "[backlight]\ncolor = #ff8800\nbrightness = 50\ngamma = 1.5\nbalance = 100 75 49\n",
	  BACKPACK
	  "[backlight]\ncolor = #F80 # orange\nbrightness = 50 %\ngamma = 1,5\nbalance = 100%, 75 %, 49\n" },
	{ BACKPACK "[backlight]\noutput = pwm:0/1\n",
	  BACKPACK "[backlight]\noutput = PWM:pwmchip0/pwm1\nfrequency = 1000 Hz\n" },
	{ BACKPACK "[server]\nlcdproc = yes\n",
	  BACKPACK "[server]\nlcdproc = localhost:13666\nmode = 660\n" },
};

START_TEST(spellings_mean_the_same)
{
	struct config clean, typed;

	load(&clean, spellings[_i][0]);
	load(&typed, spellings[_i][1]);
	ck_assert(backlight_equal(&clean.backlight, &typed.backlight));
	memcpy(&typed.backlight, &clean.backlight, sizeof clean.backlight);
	ck_assert(same_bytes(&clean, &typed, sizeof clean));
}
END_TEST

static const char *const greetings[][2] = {
	{ "Unit #3 ;-) # a comment", "Unit #3 ;-)" },
	{ "#1", "#1" },
	{ "# nothing", "" },
	{ "", "" },
	{ "\" a # b \" ; c", " a # b " },
	{ "\"Hi\" there", "\"Hi\" there" },
	{ "a=b: c\\nd", "a=b: c\nd" },
};

START_TEST(free_text_keeps_its_signs)
{
	struct buffer text = { 0 };
	struct config config;

	buffer_printf(&text, BACKPACK "[display]\ngreeting = %s\n", greetings[_i][0]);
	load(&config, text.data);
	ck_assert_str_eq(config.greeting, greetings[_i][1]);
	buffer_free(&text);
}
END_TEST

START_TEST(long_lines_stay_whole)
{
	struct buffer text = { 0 };
	struct config config;

	buffer_printf(&text, "# %400s model = 8x1\n" BACKPACK "[display]\ngreeting = <%300s>\n", "",
		      "");
	load(&config, text.data);
	ck_assert_int_eq(config.model->cols, 16);
	ck_assert_uint_eq(strlen(config.greeting), 302);
	buffer_free(&text);
}
END_TEST

START_TEST(a_second_enable_takes_the_boards_rw_bit)
{
	struct config config;

	load(&config, "[panel]\nmodel = 40x4\n[i2c]\ne2 = 1\n");
	ck_assert_uint_eq(config.panel.wiring.backpack.pins[E2], 2);
	ck_assert_uint_eq(config.panel.wiring.backpack.pins[RW], 0);
}
END_TEST

START_TEST(a_bare_port_listens_on_loopback)
{
	struct config config;
	struct sockaddr_in address;

	load(&config, BACKPACK "[server]\nlcdproc = 4000\n");
	memcpy(&address, &config.server.lcdproc, sizeof address);
	ck_assert_uint_eq(ntohl(address.sin_addr.s_addr), INADDR_LOOPBACK);
	ck_assert_uint_eq(ntohs(address.sin_port), 4000);
}
END_TEST

/* Each has one mistake, whose message begins so. */
static const char *const mistakes[][2] = {
	{ GPIO, "f:1: model: [panel] needs this key" },
	{ "[panel]\nmodel = 16x3\n" GPIO,
	  "f:2: model: there is no model \"16x3\"; the nearest is 16x1" },
	{ "rom = a00\n" PANEL GPIO, "f:1: \"rom\" comes before any section; put it under [panel]" },
	{ PANEL "[dispaly]\nx = 1\n" GPIO,
	  "f:3: there is no section [dispaly]; the nearest is [display]" },
	{ PANEL "[display\n" GPIO, "f:3: this line is neither" },
	{ PANEL "repair off\n" GPIO, "f:3: this line is neither" },
	{ PANEL "repiar = 1\n" GPIO, "f:3: [panel] has no key \"repiar\"; the nearest is repair" },
	{ PANEL "gamma = 1\n" GPIO,
	  "f:3: [panel] has no key \"gamma\"; it belongs under [backlight]" },
	{ PANEL "Model = 16x2\n" GPIO, "f:3: model is given twice, first in line 2" },
	{ PANEL "rom = \033[2J\n" GPIO, "f:3: rom: \"?[2J\" will not do; give a00, a02" },
	{ PANEL "oscillator_khz = 9\n" GPIO,
	  "f:3: oscillator_khz: \"9\" will not do; give a number from 10 to 1000" },
	{ PANEL "font = 5x10\n" GPIO, "f:3: font: 5x10 needs" },
	{ PANEL "row_addresses = 0x00 0x08\n" GPIO,
	  "f:3: row_addresses: the rows at 0x00 and 0x08 overlap" },
	{ PANEL "row_addresses = 0x20 0x40\n" GPIO, "f:3: row_addresses: 16 cells from 0x20" },
	{ "[panel]\nmodel = 40x4\n" GPIO,
	  "f:2: model: a 40x4 has two controllers; give the second enable pin as e2" },
	{ PANEL GPIO "read = yes\n", "f:7: read: reading needs rw" },
	{ PANEL GPIO "rw = 4\n", "f:7: rw: a line's number needs chip" },
	{ PANEL GPIO "[backlight]\noutput = gpio:gpio24\n",
	  "f:8: output: the line gpio24 is used twice, by [gpio] e and by [backlight] output" },
	{ PANEL GPIO "[backlight]\noutput = port:3\n",
	  "f:8: output: port: is a bit of an I2C backpack" },
	{ PANEL GPIO "[backlight]\noutput = GPIO12\n",
	  "f:8: output: \"GPIO12\" will not do; give gpio:LINE" },
	{ PANEL GPIO "[backlight]\nred = led:a\ngreen = led:b\n", "f:7: blue: an RGB light needs" },
	{ BACKPACK "rs = 2\n", "f:5: rs: port bit 2 is used twice, by [i2c] rs and by [i2c] e" },
	{ BACKPACK "rs = 8\n", "f:5: rs: \"8\" is no port bit; give one from 0 to 7" },
	{ BACKPACK "address = 0x80\n", "f:5: address: \"0x80\" will not do" },
	{ BACKPACK "board = adafruit-backpack\nread = yes\n", "f:6: read: reading needs rw" },
	{ BACKPACK "[gpio]\nrs = GPIO1\n", "f:6: rs: on an I2C panel [gpio] may hold only chip" },
	{ BACKPACK "[backlight]\nfrequency = 1,000\n", "f:6: frequency: \"1,000\" will not do" },
	{ BACKPACK "[backlight]\noutput = pwm:0/0\n[contrast]\noutput = pwm:0/0\n",
	  "f:8: output: PWM 0/0 is used twice" },
	{ BACKPACK "[server]\nlcdproc = 127.0.0.1:70000\n",
	  "f:6: lcdproc: \"127.0.0.1:70000\" will not do" },
	{ BACKPACK "[server]\nmode = 999\n", "f:6: mode: \"999\" will not do" },
};

START_TEST(a_mistake_is_named_once_by_its_line)
{
	struct buffer said = { 0 };
	struct config config;

	ck_assert(!parse(&config, mistakes[_i][0], &said));
	ck_assert_msg(starts_with(said.data, mistakes[_i][1]) && !strchr(said.data, '\n')[1], "%s",
		      said.data);
	buffer_free(&said);
}
END_TEST

SUITE(config)
{
	Suite *suite;
	TCase *tests = new_suite("config", &suite);

	add_table_test(tests, spellings_mean_the_same, spellings);
	add_table_test(tests, free_text_keeps_its_signs, greetings);
	tcase_add_test(tests, long_lines_stay_whole);
	tcase_add_test(tests, a_second_enable_takes_the_boards_rw_bit);
	tcase_add_test(tests, a_bare_port_listens_on_loopback);
	add_table_test(tests, a_mistake_is_named_once_by_its_line, mistakes);
	return suite;
}
