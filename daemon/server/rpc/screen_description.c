#include "server/rpc/screen_description.h"

#include "server/rpc/describe.h"

enum { SLICE_BYTES = 8192 };

void description_begin(struct screen_description *description, const struct screen *screen)
{
	description->properties = describe_screen(screen_name(screen), screen_properties(screen));
	description->widgets = screen_widgets(screen);
	description->printed = 0;
	buffer_add(&description->text, "[");
}

/* As text, since a tree of thousands of widgets would take megabytes. */
bool description_continue(struct screen_description *description)
{
	struct buffer *text = &description->text;
	size_t end = text->length + SLICE_BYTES;

	for (; description->printed < description->widgets.count; description->printed++) {
		if (text->length >= end)
			return false;
		cJSON *widget = describe_widget(description->widgets.at[description->printed]);

		buffer_add(text, description->printed ? "," : "");
		json_print(text, widget);
		cJSON_Delete(widget);
	}
	buffer_add(text, "]");
	return true;
}

cJSON *description_finish(struct screen_description *description)
{
	cJSON *result = description->properties;

	cJSON_AddRawToObject(result, "widgets", description->text.data);
	description->properties = NULL;
	description_discard(description);
	return result;
}

void description_discard(struct screen_description *description)
{
	cJSON_Delete(description->properties);
	widget_list_free(&description->widgets);
	buffer_free(&description->text);
	description->properties = NULL;
}
