/* Stands between a program and the C library, and turns its device calls to the fakes. */

/* Both spellings of each function are defined here, so the headers must not rename any. */
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS
#undef _FORTIFY_SOURCE

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "fake/devices.h"

/* No real driver has this major number. */
#define CHIP_MAJOR 4000
#define CHIP_IN_SYSFS "/sys/dev/char/4000:0/subsystem"

/* The next definition, rather than the system call: ThreadSanitizer must see descriptors come and
 * go. */
#define NEXT(name) (__extension__(__typeof__(&(name))) dlsym(RTLD_NEXT, #name))

static struct open_file files[1024];
static int (*next_open)(const char *path, int flags, ...), (*next_close)(int fd);
static ssize_t (*next_write)(int fd, const void *bytes, size_t count);
static const char *root;

/* Other libraries' constructors may make calls before ours has run. */
static void find_next(void)
{
	if (next_write)
		return;
	next_open = NEXT(open64);
	next_close = NEXT(close);
	next_write = NEXT(write);
}

__attribute__((constructor)) static void attach(void)
{
	find_next();
	root = getenv("FAKE_ROOT");
	world_open(root);
}

static int result_of(int cause)
{
	if (cause)
		errno = cause;
	return cause ? -1 : 0;
}

static struct open_file *fake_file(int fd)
{
	return fd >= 0 && fd < (int)COUNT(files) && files[fd].kind != FILE_REAL ? &files[fd] : NULL;
}

static int kind_at(const char *path)
{
	if (starts_with(path, "/dev/gpiochip"))
		return FILE_CHIP;
	if (starts_with(path, "/dev/i2c-"))
		return FILE_I2C;
	/* Links that a test makes to its ptys. */
	if (starts_with(path, "/dev/serial/") || starts_with(path, "/dev/ttyUSB") ||
	    starts_with(path, "/dev/ttyACM"))
		return FILE_TTY;
	return starts_with(path, "/sys/class/") || starts_with(path, "/sys/firmware/") ||
			       starts_with(path, "/sys/bus/i2c/")
		       ? FILE_SYSFS
		       : FILE_REAL;
}

static const char *redirect(const char *path, char moved[PATH_MAX])
{
	if (kind_at(path) == FILE_REAL)
		return path;
	snprintf(moved, PATH_MAX, "%s%s", root, path);
	return moved;
}

static int permission(const char *path, bool writing)
{
	if (kind_at(path) == FILE_REAL || !writing)
		return 0;
	struct world *world = world_enter();
	int cause = world->forbidden ? EACCES : sysfs_permission(world, path);

	world_leave(world);
	return cause;
}

static int open_path(const char *path, int flags, va_list arguments)
{
	char moved[PATH_MAX], chip = '0';
	mode_t mode = flags & O_CREAT ? va_arg(arguments, mode_t) : 0;

	find_next();
	if (result_of(permission(path, flags & O_ACCMODE)) < 0)
		return -1;
	int fd = next_open(redirect(path, moved), flags, mode), kind = kind_at(path);

	if (fd < 0 || fd >= (int)COUNT(files) || kind == FILE_REAL || kind == FILE_TTY)
		return fd;
	if (kind == FILE_CHIP && read(fd, &chip, 1) < 1)
		abort();
	files[fd] =
		(struct open_file){ kind, chip - '0', .is_empty_bus = !equal(path, "/dev/i2c-1"),
				    .path = kind == FILE_SYSFS ? strdup(moved) : NULL };
	return fd;
}

int open(const char *path, int flags, ...)
{
	va_list arguments;

	va_start(arguments, flags);
	int fd = open_path(path, flags, arguments);

	va_end(arguments);
	return fd;
}

int open64(const char *path, int flags, ...) __attribute__((alias("open")));

/* What a program that was built with _FORTIFY_SOURCE calls if its flags are no constant. */
int fortified_open(const char *path, int flags) __asm__("__open64_2");
int fortified_open(const char *path, int flags)
{
	return open(path, flags);
}

int close(int fd)
{
	struct open_file *file = fake_file(fd);

	if (file) {
		struct world *world = world_enter();

		if (file->kind == FILE_LINES)
			lines_close(world, file);
		world_leave(world);
		free(file->path);
		*file = (struct open_file){ 0 };
	}
	find_next();
	return next_close(fd);
}

int access(const char *path, int mode)
{
	char moved[PATH_MAX];

	if (result_of(permission(path, mode & W_OK)) < 0)
		return -1;
	return faccessat(AT_FDCWD, redirect(path, moved), mode, 0);
}

ssize_t readlink(const char *path, char *target, size_t size)
{
	char moved[PATH_MAX];

	return readlinkat(AT_FDCWD, redirect(path, moved), target, size);
}

#define DEFINE_STAT(name, type, real, flags) \
	int name(const char *path, struct type *status) \
	{ \
		char moved[PATH_MAX]; \
		int result = real(AT_FDCWD, redirect(path, moved), status, flags); \
		if (result == 0 && kind_at(path) == FILE_CHIP) { \
			status->st_mode = (status->st_mode & ~S_IFMT) | S_IFCHR; \
			status->st_rdev = makedev(CHIP_MAJOR, 0); \
		} \
		return result; \
	}

DEFINE_STAT(stat, stat, fstatat, 0)
DEFINE_STAT(lstat, stat, fstatat, AT_SYMLINK_NOFOLLOW)
DEFINE_STAT(stat64, stat64, fstatat64, 0)
DEFINE_STAT(lstat64, stat64, fstatat64, AT_SYMLINK_NOFOLLOW)

char *realpath(const char *path, char *resolved)
{
	char *found =
		equal(path, CHIP_IN_SYSFS) ? strdup("/sys/bus/gpio") : canonicalize_file_name(path);

	if (!found || !resolved)
		return found;
	copy_string(resolved, PATH_MAX, found);
	free(found);
	return resolved;
}

int glob64(const char *pattern, int flags, int (*on_error)(const char *, int), glob64_t *paths)
{
	char moved[PATH_MAX];
	int result = glob(redirect(pattern, moved), flags, on_error, (glob_t *)(void *)paths);

	for (size_t i = 0; result == 0 && kind_at(pattern) != FILE_REAL && i < paths->gl_pathc; i++)
		memmove(paths->gl_pathv[i], paths->gl_pathv[i] + strlen(root),
			strlen(paths->gl_pathv[i]) - strlen(root) + 1);
	return result;
}

/* As in the kernel, a transfer takes its time but no processor's. */
static void sleep_until(int64_t deadline)
{
	struct timespec until = to_timespec(deadline);

	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) == EINTR)
		continue;
}

static bool blocks(const struct world *world, const struct open_file *file)
{
	if (file->kind == FILE_SYSFS)
		return world->sysfs_stuck;
	return world->stuck &&
	       file->kind == (world->expander == NO_EXPANDER ? FILE_LINES : FILE_I2C);
}

static struct world *enter_for(const struct open_file *file)
{
	struct world *world = world_enter();

	while (blocks(world, file)) {
		world_leave(world);
		sleep_until(clock_now() + MILLISECOND);
		world_enter();
	}
	return world;
}

static int leave(struct world *world, int cause, int64_t done)
{
	world_leave(world);
	if (done)
		sleep_until(done);
	return result_of(cause);
}

/* A test gives a line an interrupt by making a FIFO for it, and writes its edge events into that.
 */
static int open_request(const struct open_file *chip, const struct gpio_v2_line_request *request)
{
	char path[PATH_MAX];

	if (!(request->config.flags & GPIO_V2_LINE_FLAG_EDGE_RISING))
		return next_open("/dev/null", O_RDONLY | O_CLOEXEC);
	snprintf(path, sizeof path, "%s/edges-%u", root,
		 chip->number * HEADER_LINES + request->offsets[0]);
	return next_open(path, O_RDWR | O_CLOEXEC);
}

static int call_chip(struct world *world, const struct open_file *chip, unsigned long command,
		     void *argument)
{
	struct gpio_v2_line_request *request = argument;
	int cause = chip_ioctl(world, chip, command, argument);

	if (cause || command != GPIO_V2_GET_LINE_IOCTL)
		return cause;
	request->fd = open_request(chip, request);
	if (request->fd < 0 && errno == ENOENT)
		return ENXIO;
	if (request->fd < 0 || request->fd >= (int)COUNT(files))
		return EMFILE;
	lines_open(world, chip, &files[request->fd], request);
	return 0;
}

int ioctl(int fd, unsigned long command, ...)
{
	struct open_file *file = fake_file(fd);
	va_list arguments;
	int64_t done = 0;

	va_start(arguments, command);
	void *argument = va_arg(arguments, void *);

	va_end(arguments);
	if (!file)
		return (int)syscall(SYS_ioctl, fd, command, argument);
	/* Some callers pass it as an int. */
	command = (uint32_t)command;
	struct world *world = enter_for(file);

	if (file->kind == FILE_LINES && world->line_call_ms)
		done = clock_now() + world->line_call_ms * MILLISECOND;
	int cause = file->kind == FILE_LINES  ? lines_ioctl(world, file, command, argument)
		    : file->kind == FILE_CHIP ? call_chip(world, file, command, argument)
					      : i2c_ioctl(world, file, command, argument, &done);

	return leave(world, cause, done);
}

ssize_t write(int fd, const void *bytes, size_t count)
{
	const struct open_file *file = fake_file(fd);
	char text[64] = "";
	int64_t done = 0;

	find_next();
	if (!file)
		return next_write(fd, bytes, count);
	memcpy(text, bytes, MIN(count, sizeof text - 1));
	struct world *world = enter_for(file);
	int cause = file->kind == FILE_I2C ? i2c_plain_write(world, file, bytes, count, &done)
					   : sysfs_store(world, file->path, text);

	return leave(world, cause, done) < 0 ? -1 : (ssize_t)count;
}
