#include "base/fields.h"

#include <string.h>

unsigned fields_store(const struct field *fields, void *object, const struct arguments *arguments)
{
	unsigned stored = 0;

	for (const struct field *field = fields; field->param; field++) {
		enum param param = field->param;

		if (!arguments->given[param])
			continue;
		memcpy((char *)object + field->offset,
		       arguments->is_null[param] ? &field->null : &arguments->of[param],
		       field->size);
		stored |= 1U << (field - fields);
	}
	return stored;
}
