#include <netinet/in.h>

#include "config/config.h"
#include "suites.h"

#define PANEL "[panel]\nmodel = 16x2\n"
#define GPIO "[gpio]\nrs = GPIO25\ne = GPIO24\ndata = GPIO23, GPIO17, GPIO18, GPIO22\n"
#define CRYSTALFONTZ "[panel]\nmodel = cfa635\n"
#define MODULE "[panel]\nmodel = grove-rgb\n"
#define BACKPACK PANEL "[i2c]\nbus = 1\n"

static bool parse(struct config *config, const char *text, struct buffer *mistakes)
{
	return config_parse(config, &(struct config_source){ .path = "f" }, text, strlen(text),
			    mistakes);
}

/* A build without libgpiod refuses every line, so there those cases cannot be tried. */
static bool can_be_tried(const char *text)
{
	return gpio_is_built_in || !strcasestr(text, "[gpio]");
}

static void load(struct config *config, const char *text)
{
	struct buffer mistakes = { 0 };

	ck_assert_msg(parse(config, text, &mistakes) && !mistakes.length, "%s",
		      buffer_text(&mistakes));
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
	{ MODULE
	  "[backlight]\ncolor = #ff8800\nbrightness = 50\ngamma = 1.5\nbalance = 100 75 49\n",
	  MODULE
	  "[backlight]\ncolor = #F80 # orange\nbrightness = 50 %\ngamma = 1,5\nbalance = 100%, 75 %, 49\n" },
	{ BACKPACK "[backlight]\noutput = pwm:0/1\n",
	  BACKPACK "[backlight]\noutput = PWM:pwmchip0/pwm1\nfrequency = 1000 Hz\n" },
	{ BACKPACK, "[panel]\nmodel = 2x16\ncontroller = ST7066U\n[i2c]\nboard = PCF8574T\n" },
	{ BACKPACK "address = 0x3f\n", BACKPACK "board = PCF8574AT\naddress = 63\n" },
	{ BACKPACK, BACKPACK "rs = 0x01\nrw = 0x02\ne = 0x04\ndata = 0x10 0x20 0x40 0x80\n"
			     "[backlight]\noutput = port:0x08\n" },
	{ BACKPACK, BACKPACK "rs = 0x01\nrw = 0x02\ne = 0x04\n" },
	{ BACKPACK, BACKPACK "rs = 0x00\nrw = 0x01\ne = 0x02\ndata = 0x04 0x05 0x06 0x07\n" },
	{ BACKPACK, BACKPACK "d0 = none\nd4 = 0x10\nDB5 = 5\n" },
	{ "[panel]\nmodel = 20x4\n[i2c]\nbus = 1\n",
	  "[panel]\nmodel = 4 x 20\nrow_addresses = 0x80 0xC0 0x94 0xD4\n[i2c]\nbus = 1\n" },
	{ MODULE "[backlight]\nchip = sgm31323\n",
	  MODULE "[i2c]\naddress = 3E\n[backlight]\naddress = 30\n" },
	{ "[panel]\nmodel = aqm1602\n",
	  "[panel]\nmodel = AQM1602\ncontroller = ST7032i\nsupply = 3,3 V\nslots = 8\n" },
	{ "[panel]\nmodel = dfrobot-rgb\n", "[panel]\nmodel = DFR0464\n" },
	{ "[panel]\nmodel = dfrobot-mono\n", "[panel]\nmodel = dfr0556\n" },
	{ "[panel]\nmodel = grove-rgb\n", "[panel]\nmodel = JHD1313M1\n" },
	{ "[panel]\nmodel = aqm0802\n", "[panel]\nmodel = AE-AQM0802\n" },
	{ "[panel]\nmodel = aqm0802\n", "[panel]\nmodel = AQM0802A-RN-GBW\n" },
	{ "[panel]\nmodel = nhd-c0220biz\n", "[panel]\nmodel = NHD-C0220BiZ-FSW-FBW-3V3M\n" },
	{ BACKPACK "board = adafruit-plate\n", BACKPACK "board = Pi Plate\n" },
	{ BACKPACK "[server]\nlcdproc = yes\n",
	  BACKPACK "[server]\nlcdproc = localhost:13666\nmode = 660\n" },
};

START_TEST(spellings_mean_the_same)
{
	struct config clean, typed;

	if (!can_be_tried(spellings[_i][0]))
		return;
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
	  "f:8: output: give gpio:LINE for a line; write output = gpio:GPIO12" },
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
	{ "[panel]\nmodel = banana\n[i2c]\nbus = 1\n",
	  "f:2: model: there is no model \"banana\"; lcdd --list" },
	{ "[panel]\nmodel = HD44780\n[i2c]\nbus = 1\n",
	  "f:2: model: HD44780 is a controller; write controller = hd44780" },
	{ PANEL GPIO "rw = 22\n",
	  "f:7: rw: a line's number needs chip under [gpio]; on a Raspberry Pi, write which you mean: "
	  "GPIO22 (header pin 15), pin22 for the header's pin (GPIO25), or wpi22 for wiringPi's (GPIO6)" },
	{ PANEL GPIO "rw = pin 2\n", "f:7: rw: pin 2 of the header is the 5 V supply" },
	{ PANEL GPIO "rw = pin41\n", "f:7: rw: there is no pin41" },
	{ PANEL GPIO "rw = 3V3\n", "f:7: rw: 3V3 is a supply or ground pin" },
	{ PANEL GPIO "[backlight]\noutput = gpio:pin6\n",
	  "f:8: output: pin6 of the header is ground" },
	{ PANEL GPIO "rw = wpi6\n", "f:7: rw: the line GPIO25 is used twice" },
	{ PANEL GPIO "d4 = GPIO5\n", "f:7: d4: data names the data pins already" },
	{ PANEL "[gpio]\nrs=a\ne=b\nd4=c\nd5=d\nd7=e\n", "f:3: d6: this key is missing" },
	{ PANEL "[gpio]\nrs=a\ne=b\nd0=c\nd1=d\nd2=e\nd3=f\n", "f:6: d0: with four data wires" },
	{ BACKPACK "d4 = 4\ndb4 = 4\n", "f:6: db4: d4 is the same pin" },
	{ BACKPACK "address = 0x7e\n",
	  "f:5: address: \"0x7e\" is the 8-bit form; write address = 0x3f" },
	{ MODULE "[i2c]\nread = yes\n", "f:4: read: an aip31068 cannot be read" },
	{ MODULE "[i2c]\nboard = pcf8574\n", "f:4: board: this is for a backpack" },
	{ MODULE "bus = gpio\n", "f:3: bus: the aip31068 is driven through its own I2C port" },
	{ MODULE "controller = st7032\n",
	  "f:3: controller: the grove-rgb has the controller aip31068" },
	{ MODULE "supply = 12\n", "f:3: supply: \"12\" will not do; give 3.3 or 5" },
	{ MODULE "slots = 9\n", "f:3: slots: \"9\" will not do" },
	{ MODULE "[backlight]\nchip = pca9685\n",
	  "f:4: chip: \"pca9685\" will not do; give none, pca9633," },
	{ MODULE "[backlight]\nchip = pca9633\noutput = led:a\n", "f:4: chip: give either" },
	{ MODULE "[backlight]\naddress = 0x3e\n",
	  "f:4: address: the panel and its light chip cannot both" },
	{ BACKPACK "[backlight]\naddress = 0x62\n",
	  "f:6: address: this is a light chip's address" },
	{ PANEL GPIO "[backlight]\nchip = sn3193\n",
	  "f:8: chip: a light chip shares the panel's I2C bus" },
	{ PANEL "controller = ws0010\nrom = a02\n[i2c]\nbus = 1\n",
	  "f:4: rom: a ws0010 has no font table like a02" },
	{ PANEL "controller = st7032\n[contrast]\noutput = pwm:0/0\n",
	  "f:5: output: the st7032 sets its own contrast" },
	{ PANEL "address = 0x27\n", "f:3: [panel] has no key \"address\"; it belongs under [i2c]" },
	{ PANEL "[i2c]\nadress = 0x27\n",
	  "f:4: [i2c] has no key \"adress\"; the nearest is address" },
	{ BACKPACK "[screen a]\nrow1 = Hello\n",
	  "f:5: there is no section [screen a]; that belongs in /etc/lcdd/monitor.conf" },
	{ BACKPACK "[keys]\nCLK = GPIO20\n",
	  "f:6: [keys] has no key \"CLK\"; under [keys], give a knob's lines as knob = CLK, DT and its switch as enter = SW\n" },
	{ BACKPACK "board = piplate\n[keys]\nselect = 0\n",
	  "f:7: [keys] has no key \"select\"; under [keys], that button is called enter" },
	{ BACKPACK "board = piplate\n[keys]\nup = 3\n",
	  "f:7: up: the plate's own buttons need no numbers; write board = yes under [keys]" },
	{ PANEL "[serial]\ndevice = /dev/ttyS1\n",
	  "f:1: controller: [serial] needs controller = " },
	{ CRYSTALFONTZ "[serial]\ndevice = ttyS1\n", "f:4: device: \"ttyS1\" will not do" },
	{ CRYSTALFONTZ "[serial]\nbaud = 150\n", "f:4: baud: \"150\" will not do" },
	{ CRYSTALFONTZ "[i2c]\naddress = 0x27\n", "f:4: address: a serial panel has no use" },
	{ CRYSTALFONTZ "bus = gpio\n", "f:3: bus: the cfa635 is driven through a serial port" },
	{ CRYSTALFONTZ "[keys]\nup = serial:A\n", "f:4: up: this panel's keys need no config" },
	{ BACKPACK "[keys]\nup = serial:A\n", "f:6: up: only a matrix-orbital has keys" },
	{ PANEL "controller = MtxOrb\n[keys]\nup = serial:Z\n",
	  "f:5: up: \"serial:Z\" will not do" },
	{ PANEL "controller = MtxOrb\n[keys]\nup = serial:A\ndown = serial:a\n",
	  "f:6: down: the key A" },
	{ "[panel]\nmodel = 40x2\ncontroller = adafruit-usb\n",
	  "f:2: model: the adafruit-usb has 20" },
	{ BACKPACK "[server]\nmode = 999\n", "f:6: mode: \"999\" will not do" },
};

START_TEST(a_mistake_is_named_once_by_its_line)
{
	struct buffer said = { 0 };
	struct config config;

	if (!can_be_tried(mistakes[_i][0]))
		return;
	ck_assert(!parse(&config, mistakes[_i][0], &said));
	ck_assert_msg(starts_with(said.data, mistakes[_i][1]) && !strchr(said.data, '\n')[1], "%s",
		      said.data);
	buffer_free(&said);
}
END_TEST

/* Each is valid, and has one warning. */
static const char *const warnings[][2] = {
	{ BACKPACK "address = 0x28\n",
	  "f:5: warning: address: this backpack can be at 0x20 to 0x27 or 0x38 to 0x3f, but not at 0x28" },
	{ BACKPACK "address = 0x3e\nboard = adafruit-backpack\n",
	  "f:5: warning: address: this backpack can be at 0x20 to 0x27, but not at 0x3e; sudo lcdd --setup" },
	{ BACKPACK "rs = 0x01\n",
	  "f:5: warning: rs: 0x01 is read as port bit 1; if it is a mask, write 0" },
	{ BACKPACK "board = PCF8574A\naddress = 0x27\n",
	  "f:6: warning: address: a PCF8574A is at 0x38 to 0x3f, and cannot be at 0x27; write address = 0x3f" },
	{ PANEL "controller = ws0010\nrom = ws0010-western1\n[i2c]\nbus = 1\n",
	  "f:4: warning: rom: the data sheet allows this font table only with eight" },
};

START_TEST(a_warning_leaves_the_config_valid)
{
	struct buffer said = { 0 };
	struct config config;

	ck_assert(parse(&config, warnings[_i][0], &said));
	ck_assert_msg(starts_with(buffer_text(&said), warnings[_i][1]) &&
			      !strchr(said.data, '\n')[1],
		      "%s", buffer_text(&said));
	buffer_free(&said);
}
END_TEST

START_TEST(a_gpio_chip_may_be_labelled_serial)
{
	struct buffer said = { 0 };
	struct config config;

	if (!gpio_is_built_in)
		return;
	ck_assert(parse(&config, BACKPACK "[keys]\nup = serial:3\n", &said));
	ck_assert_str_eq(config.keys.lines[INPUT_UP], "serial:3");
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
	tcase_add_test(tests, a_gpio_chip_may_be_labelled_serial);
	add_table_test(tests, a_mistake_is_named_once_by_its_line, mistakes);
	add_table_test(tests, a_warning_leaves_the_config_valid, warnings);
	return suite;
}
