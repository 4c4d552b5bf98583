/* Prints proto/requests.schema.json, from the tables of methods and of parameters. */
#include <stdio.h>

#include "server/rpc/methods.h"

#define TEXT "{\"type\":[\"string\",\"number\"],\"maxLength\":4096}"
#define NUMBER "{\"type\":[\"number\",\"string\"]}"

static const char head[] =
	"{\"$schema\":\"https://json-schema.org/draft/2020-12/schema\","
	"\"title\":\"A message to lcdd, protocol version 1\","
	"\"description\":\"A string where a number is due must hold that number, and "
	"a time may have a unit, as in 500ms or 2m. The daemon also "
	"takes words in any letter case, and checks what depends on the panel and on a widget's type.\","
	"\"anyOf\":[{\"$ref\":\"#/$defs/request\"},"
	"{\"type\":\"array\",\"minItems\":1,\"items\":{\"$ref\":\"#/$defs/request\"}}]}";

static const char envelope[] =
	"{\"type\":\"object\",\"required\":[\"method\"],\"additionalProperties\":false,"
	"\"properties\":{\"jsonrpc\":{\"const\":\"2.0\"},"
	"\"id\":{\"type\":[\"string\",\"number\",\"null\"]},\"method\":true,\"params\":true}}";

/* What a kind's schema begins with. Ranges, words and members come from the parameter's row. */
static const char *const kinds[] = {
	[KIND_NAME] = "{\"type\":[\"string\",\"number\"],\"pattern\":\"^[A-Za-z0-9_.:-]{1,64}$\"}",
	[KIND_TEXT] = TEXT,
	[KIND_LINES] = "{\"anyOf\":[" TEXT ",{\"type\":\"array\",\"items\":" TEXT "}]}",
	[KIND_INTEGER] = "{\"type\":[\"integer\",\"string\"]}",
	[KIND_NUMBER] = NUMBER,
	[KIND_NUMBERS] = "{\"type\":[\"array\"],\"items\":" NUMBER "}",
	[KIND_TIME] = NUMBER,
	[KIND_BOOLEAN] =
		"{\"enum\":[true,false,0,1,\"yes\",\"no\",\"on\",\"off\",\"true\",\"false\",\"0\",\"1\"]}",
	[KIND_WORD] = "{}",
	[KIND_WORDS] = "{\"type\":[\"array\"],\"items\":{}}",
	[KIND_COLOR] = "{\"type\":[\"string\",\"array\"],\"minItems\":3,\"maxItems\":3,\"items\":"
		       "{\"type\":[\"number\",\"string\"],\"minimum\":0,\"maximum\":255}}",
	[KIND_DOTS] = "{\"type\":[\"array\"],\"maxItems\":11,\"items\":"
		      "{\"type\":[\"integer\",\"string\"],\"minimum\":0,\"maximum\":31,"
		      "\"pattern\":\"^([.#]{5}|[01]{5}|[0-9]{1,2}|0x[0-9a-fA-F]{1,2})$\"}}",
	[KIND_OBJECT] = "{\"type\":[\"object\"]}",
	[KIND_TEXTS] = "{\"type\":[\"array\"],\"items\":" TEXT "}",
	[KIND_ANY] = "{}",
	[KIND_OBJECTS] = "{\"type\":[\"array\"],\"items\":{\"type\":\"object\"}}",
};

/* An item's `type` and `value` are not a widget's. */
static const char *prefix_of(enum param param)
{
	return param_named(param_specs[param].name) == param ? "" : "item.";
}

static void add_members(cJSON *schema, const struct signature *signature)
{
	cJSON *properties = cJSON_AddObjectToObject(schema, "properties");
	cJSON *required = signature->required ? cJSON_AddArrayToObject(schema, "required") : NULL;
	char reference[64];

	for (const enum param *param = signature->allowed; param && *param; param++) {
		snprintf(reference, sizeof reference, "#/$defs/%s%s", prefix_of(*param),
			 param_specs[*param].name);
		cJSON_AddStringToObject(
			cJSON_AddObjectToObject(properties, param_specs[*param].name), "$ref",
			reference);
	}
	for (const enum param *param = signature->required; param && *param; param++)
		cJSON_AddItemToArray(required, cJSON_CreateString(param_specs[*param].name));
	cJSON_AddFalseToObject(schema, "additionalProperties");
}

static cJSON *method_schema(const struct method *method)
{
	cJSON *schema = cJSON_CreateObject();
	cJSON *properties = cJSON_AddObjectToObject(schema, "properties");
	cJSON *params = json_parse("{\"type\":\"object\"}");

	cJSON_AddItemToObject(cJSON_AddObjectToObject(properties, "method"), "enum",
			      cJSON_CreateStringArray(&method->signature.name, 1));
	add_members(params, &method->signature);
	cJSON_AddItemToObject(properties, "params", params);
	if (method->signature.required)
		cJSON_AddItemToObject(schema, "required", json_parse("[\"params\"]"));
	return schema;
}

static cJSON *param_schema(enum param param)
{
	const struct param_spec *spec = &param_specs[param];
	cJSON *schema = json_parse(kinds[spec->kind]), *items = json_member(schema, "items");
	cJSON *element = items ? items : schema;

	cJSON_AddStringToObject(schema, "description", spec->help);
	if (spec->nullable && spec->kind != KIND_ANY)
		cJSON_AddItemToArray(json_member(schema, "type"), cJSON_CreateString("null"));
	if (spec->min < spec->max)
		cJSON_AddNumberToObject(element, "minimum", spec->min);
	/* `write` cuts a width at the panel's edge. */
	if (spec->min < spec->max && param != P_WIDTH)
		cJSON_AddNumberToObject(element, "maximum", spec->max);
	if (param == P_ITEMS)
		cJSON_ReplaceItemInObject(element, "type", json_parse("[\"object\",\"string\"]"));
	if (spec->members)
		add_members(element, spec->members);
	if (spec->kind == KIND_WORD || spec->kind == KIND_WORDS) {
		cJSON *words = cJSON_AddArrayToObject(element, "enum");

		for (const char *const *word = spec->words; *word; word++)
			cJSON_AddItemToArray(words, cJSON_CreateString(*word));
	}
	return schema;
}

/* A line for each method and each parameter keeps the file short, and its changes readable. */
static void print_line(const char *before, cJSON *json, int cut)
{
	struct buffer text = { 0 };

	json_print(&text, json);
	printf("%s%.*s", before, (int)text.length - cut, text.data);
	buffer_free(&text);
	cJSON_Delete(json);
}

int main(void)
{
	json_init();
	print_line("", json_parse(head), 1);
	print_line(",\n\"$defs\":{\n\"request\":", json_parse(envelope), 1);
	for (const struct method *method = methods; method->signature.name; method++)
		print_line(method == methods ? ",\"oneOf\":[\n  " : ",\n  ", method_schema(method),
			   0);
	printf("\n]}");
	for (enum param param = P_NONE + 1; param < PARAM_COUNT; param++) {
		printf(",\n\"%s%s\":", prefix_of(param), param_specs[param].name);
		print_line("", param_schema(param), 0);
	}
	puts("\n}}");
	return EXIT_SUCCESS;
}
