#include "hardware/host/tty.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

#include "hardware/host/access.h"
#include "hardware/host/sysfs.h"

/* None is lower: 134 and 150 baud restart Adafruit's backpack, and 1200 an Arduino Leonardo. */
const char *const tty_baud_rates[] = { "2400",	"4800",	 "9600",   "19200",
				       "38400", "57600", "115200", NULL };
static const speed_t speeds[] = { B2400, B4800, B9600, B19200, B38400, B57600, B115200 };

/* It sets raw mode too. Without HUPCL, DTR stays up, so that opening again resets no Arduino. */
bool tty_set_baud(int fd, int baud)
{
	struct termios settings = { .c_cflag = CS8 | CREAD | CLOCAL, .c_cc[VMIN] = 1 };

	for (size_t i = 0; i < COUNT(speeds); i++)
		if (strtol(tty_baud_rates[i], NULL, 10) == baud)
			cfsetspeed(&settings, speeds[i]);
	return tcsetattr(fd, TCSANOW, &settings) == 0 && tcflush(fd, TCIFLUSH) == 0;
}

static void explain_failed_open(const char *path, int cause, struct error *error)
{
	explain_access(error, path, cause);
	error_append(error, "; %s",
		     cause == EACCES || cause == EPERM
			     ? "the service needs a udev rule for it, see man lcdd-serial"
			     : "check the cable, and the name with lcdd --probe");
}

int tty_open(const char *path, int baud, struct error *error)
{
	int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0) {
		explain_failed_open(path, errno, error);
		return -1;
	}
	if (flock(fd, LOCK_EX | LOCK_NB) < 0)
		error_set(
			error, ERROR_OFFLINE,
			"another lcdd or another program has locked %s; stop it, or use another port",
			path);
	else if (!tty_set_baud(fd, baud))
		error_set(error, ERROR_OFFLINE,
			  "%s is no serial port (%s); lcdd --probe lists them", path,
			  strerror(errno));
	else
		return fd;
	close(fd);
	return -1;
}

/* A ttyACM's device is an interface of the USB device, and a ttyUSB's is a port of an interface. */
static bool read_usb_attribute(const char *tty, const char *attribute, unsigned *value)
{
	char text[16];
	bool found = read_small_file(text, sizeof text, NULL, "/sys/class/tty/%s/device/..%s/%s",
				     tty, starts_with(tty, "ttyUSB") ? "/.." : "", attribute);

	*value = (unsigned)strtoul(text, NULL, 16);
	return found;
}

/* Replaces the tty's name under /dev with the link that leads to it, if there is one. */
static void use_link(struct usb_tty *tty, const char *pattern)
{
	glob_t links = { 0 };

	glob(pattern, 0, NULL, &links);
	for (size_t i = 0; i < links.gl_pathc; i++) {
		char target[TTY_PATH_SIZE] = "";

		if (readlink(links.gl_pathv[i], target, sizeof target - 1) > 0 &&
		    equal(basename(target), basename(tty->path)))
			copy_string(tty->path, sizeof tty->path, links.gl_pathv[i]);
	}
	globfree(&links);
}

static size_t count_alike(const struct usb_tty *ttys, size_t count, const struct usb_tty *tty)
{
	size_t alike = 0;

	for (size_t i = 0; i < count; i++)
		alike += ttys[i].vendor == tty->vendor && ttys[i].product == tty->product;
	return alike;
}

struct usb_tty *tty_list_usb(size_t *count)
{
	glob_t nodes = { 0 };

	*count = 0;
	glob("/sys/class/tty/tty[AU][CS][MB]*", 0, NULL, &nodes);
	struct usb_tty *ttys = must(calloc(nodes.gl_pathc + 1, sizeof *ttys));

	for (size_t i = 0; i < nodes.gl_pathc; i++) {
		const char *name = basename(nodes.gl_pathv[i]);
		struct usb_tty *tty = &ttys[*count];

		snprintf(tty->path, sizeof tty->path, "/dev/%s", name);
		*count += read_usb_attribute(name, "idVendor", &tty->vendor) &&
			  read_usb_attribute(name, "idProduct", &tty->product);
	}
	globfree(&nodes);
	/* Two devices of one kind may lack serial numbers, and then share a name under by-id. */
	for (size_t i = 0; i < *count; i++)
		use_link(&ttys[i], count_alike(ttys, *count, &ttys[i]) > 1 ? "/dev/serial/by-path/*"
									   : "/dev/serial/by-id/*");
	return ttys;
}
