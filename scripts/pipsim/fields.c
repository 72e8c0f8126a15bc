// SPDX-License-Identifier: GPL-2.0
/* pipsim fields: a chip's register map and rules. */
#include "describe.h"
#include "options.h"

static void print_field(const struct pipm_field *field, int power_on, bool values)
{
	char bits[16] = "", range[32];
	unsigned int i;

	if (field->width > 1 && field_registers(field))
		append(bits, sizeof(bits), "%u:", field->shift + field->width - 1);
	if (field_registers(field))
		append(bits, sizeof(bits), "%u", field->shift);
	snprintf(range, sizeof(range), "%d..%d", field_min(field), field_max(field));

	printf("%-5s %-4s %-9s %-8s %5d  %s", field_place(field), bits, field->name,
	       range, power_on, field->meaning);
	if (field->unit)
		printf(", in steps of %g %s", field->step / 1000.0, field->unit);
	puts(field->flags & PIPM_READ_ONLY ? " (read-only)" : "");
	for (i = 0; values && field->values && field->values[i]; i++)
		printf("%35d  = %s\n", field_from_code(field, i), field->values[i]);
}

static int fields(const struct options *options)
{
	const struct pipm_chip *chip = options->chip;
	void *memory = zalloc(pipm_size(chip));
	struct pipm *model = pipm_init(memory, chip, chip->addresses[0]);
	unsigned int i;

	printf("%s at %s\n\n", chip->name, address_list(chip));
	printf("%-5s %-4s %-9s %-8s %5s  %s\n", "Reg", "Bits", "Field", "Range", "Reset",
	       "Meaning");
	for (i = 0; i < chip->num_fields; i++)
		print_field(&chip->fields[i], pipm_get(model, &chip->fields[i]), options->values);

	puts("\nRules");
	for (i = 0; i < chip->num_rules; i++)
		printf("  %s (section %s): %s\n", chip->rules[i].name,
		       chip->rules[i].section, chip->rules[i].text);
	free(memory);
	return EXIT_SUCCESS;
}

const struct command fields_command = {
	.name = "fields",
	.help = fields_help,
	.accepts = "cv",
	.run = fields,
};
