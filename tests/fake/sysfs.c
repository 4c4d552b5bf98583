/* The PWM and LED classes, as plain files behind the kernel's rules. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

#include "fake/devices.h"

struct attribute {
	char directory[PATH_MAX];
	const char *name;
	char text[64];
};

static FILE *open_sibling(const char *directory, const char *name, const char *mode)
{
	char path[PATH_MAX];

	snprintf(path, sizeof path, "%s/%s", directory, name);
	return must(fopen(path, mode));
}

static struct attribute sibling(const struct attribute *attribute, const char *name)
{
	struct attribute other = *attribute;
	FILE *file = equal(name, attribute->name) ? NULL
						  : open_sibling(attribute->directory, name, "re");

	if (file) {
		other.text[fread(other.text, 1, sizeof other.text - 1, file)] = '\0';
		other.text[strcspn(other.text, "\n")] = '\0';
		fclose(file);
	}
	return other;
}

/* As it would be after the write. */
static long long number(const struct attribute *attribute, const char *name)
{
	return strtoll(sibling(attribute, name).text, NULL, 0);
}

static void put(const char *directory, const char *name, const char *text, const char *mode)
{
	FILE *file = open_sibling(directory, name, mode);

	fprintf(file, "%s\n", text);
	fclose(file);
}

static int export_channel(struct world *world, const struct attribute *export)
{
	char directory[PATH_MAX];

	if (number(export, "export") >= number(export, "npwm"))
		return ENODEV;
	snprintf(directory, sizeof directory, "%s/pwm%lld", export->directory,
		 number(export, "export"));
	if (mkdir(directory, 0700) < 0)
		return EBUSY;
	put(directory, "period", "0", "we");
	put(directory, "duty_cycle", "0", "we");
	put(directory, "enable", "0", "we");
	put(directory, "polarity", "normal", "we");
	world->exported = clock_now();
	return 0;
}

/* Each write is judged on the whole state. "history" gets the pin's share of high time. */
static int apply_pwm(const struct world *world, const struct attribute *attribute)
{
	long long period = number(attribute, "period"), duty = number(attribute, "duty_cycle");
	bool enabled = number(attribute, "enable");
	char share[32];

	if (period == 0 || duty > period ||
	    (equal(attribute->name, "polarity") && (enabled || world->fixed_polarity)))
		return EINVAL;
	if (equal(sibling(attribute, "polarity").text, "inversed"))
		duty = period - duty;
	snprintf(share, sizeof share, "%.6f", (double)duty / (double)period);
	if (enabled)
		put(attribute->directory, "history", share, "ae");
	return 0;
}

static int count_words(const char *text)
{
	int words = 0;

	for (; *(text += strspn(text, " ")); words++)
		text += strcspn(text, " ");
	return words;
}

static int judge(struct world *world, const struct attribute *attribute)
{
	if (equal(attribute->name, "export"))
		return export_channel(world, attribute);
	if (equal(attribute->name, "unexport"))
		return 0;
	if (strstr(attribute->directory, "/pwm/"))
		return apply_pwm(world, attribute);
	if (equal(attribute->name, "multi_intensity"))
		return count_words(attribute->text) ==
				       count_words(sibling(attribute, "multi_index").text)
			       ? 0
			       : EINVAL;
	return equal(attribute->name, "brightness") && number(attribute, "brightness") < 0 ? EINVAL
											   : 0;
}

int sysfs_permission(const struct world *world, const char *path)
{
	bool awaits_udev = clock_now() < world->exported + world->udev_delay_ms * MILLISECOND;

	return awaits_udev && strstr(path, "/pwmchip0/pwm") ? EACCES : 0;
}

int sysfs_store(struct world *world, const char *path, const char *text)
{
	struct attribute attribute = { .name = strrchr(path, '/') + 1 };

	copy_string(attribute.directory, (size_t)(attribute.name - path), path);
	copy_string(attribute.text, MIN(strcspn(text, "\n") + 1, sizeof attribute.text), text);
	int cause = judge(world, &attribute);

	if (!cause)
		put(attribute.directory, attribute.name, attribute.text, "we");
	return cause;
}
