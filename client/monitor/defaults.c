/* The screens that the monitor shows when its file has none. */
#include "monitor/defaults.h"

#define CPU_BAR "{cpu|bar}{cpu|4}%"
#define MEMORY_BAR "{memory|bar}{memory|4}%"
#define DISK_BAR "{disk|bar}{disk|4}%"
#define MEMORY_AND_DISK "Mem {memory}%{>}Disk {disk}%"

/* Deals rows out to as many screens as they take. */
struct writer {
	struct buffer *out;
	int rows, written;
};

static void add_row(struct writer *writer, const char *start, const char *end)
{
	int row = writer->written % writer->rows;

	if (!row)
		buffer_printf(writer->out, "[screen monitor%d]\n",
			      writer->written / writer->rows + 1);
	buffer_printf(writer->out, "row%d = %s%s\n", row + 1, start, end);
	writer->written++;
}

static void add_four_rows(struct writer *writer, int cols, bool has_sensor)
{
	if (cols >= 40) {
		add_row(writer, "{ip}{>}Up {uptime}", has_sensor ? "  {temp}°C" : "");
		add_row(writer, "CPU " CPU_BAR, "  Load {load|15}");
		add_row(writer, "Mem " MEMORY_BAR, "  Disk " DISK_BAR);
	} else if (cols >= 20) {
		add_row(writer, "{ip}", has_sensor ? "{>}{temp}°C" : "");
		add_row(writer, "CPU " CPU_BAR, "");
		add_row(writer, MEMORY_AND_DISK, "");
	} else {
		add_row(writer, "{ip}", "");
		add_row(writer, "CPU {cpu}%", has_sensor ? "{>}{temp}°C" : "");
		add_row(writer, MEMORY_AND_DISK, "");
	}
}

static void add_row_for_each_value(struct writer *writer, int cols, bool has_sensor)
{
	add_row(writer, "{ip}", "");
	if (cols >= 16) {
		add_row(writer, "CPU  " CPU_BAR, "");
		add_row(writer, "Mem  " MEMORY_BAR, "");
		add_row(writer, "Disk " DISK_BAR, "");
		add_row(writer, has_sensor ? "Temp{>}{temp}°C" : "Up{>}{uptime}", "");
	} else {
		add_row(writer, "CPU{>}{cpu}%", "");
		add_row(writer, "Mem{>}{memory}%", "");
		add_row(writer, "Disk{>}{disk}%", "");
		add_row(writer, has_sensor ? "CPU{>}{temp}°C" : "{>}{time}", "");
	}
}

void write_default_screens(struct buffer *out, struct panel_size size, int hostname_length,
			   bool has_sensor)
{
	struct writer writer = { out, size.rows };
	bool clock_fits = size.cols >= 16 && hostname_length + (int)strlen(" 12:00") <= size.cols;

	if (size.cols >= 40 && size.rows < 4) {
		add_row(&writer, "{hostname}{>}{ip}", "  {time}");
		add_row(&writer, "CPU {cpu}%{>}" MEMORY_AND_DISK, has_sensor ? "{>}{temp}°C" : "");
		return;
	}
	add_row(&writer, "{hostname}", clock_fits ? "{>}{time}" : "");
	if (size.cols >= 16 && size.rows == 4)
		add_four_rows(&writer, size.cols, has_sensor);
	else
		add_row_for_each_value(&writer, size.cols, has_sensor);
}
