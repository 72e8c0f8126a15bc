// SPDX-License-Identifier: GPL-2.0
/* What the models' tables say about a field, in numbers and in words. */
#include "describe.h"

int field_min(const struct pipm_field *field)
{
	return field->flags & PIPM_SIGNED ? -(1 << (field->width - 1)) : 0;
}

int field_max(const struct pipm_field *field)
{
	return field_min(field) + (1 << field->width) - 1;
}

int field_from_code(const struct pipm_field *field, unsigned int code)
{
	int value = code & ((1 << field->width) - 1);

	return value > field_max(field) ? value - (1 << field->width) : value;
}

unsigned int field_registers(const struct pipm_field *field)
{
	return field->flags & PIPM_PIN ? 0 : (field->shift + field->width + 7) / 8;
}

const char *field_place(const struct pipm_field *field)
{
	unsigned int count = field_registers(field);
	static char place[16];

	if (!count)
		return "pin";
	*place = '\0';
	if (count > 1)
		append(place, sizeof(place), "%02X-", field->reg + 1 - count);
	append(place, sizeof(place), "%02X", field->reg);
	return place;
}

const char *value_meaning(const struct pipm_field *field, int value)
{
	unsigned int code = value & ((1 << field->width) - 1), i;
	static char amount[64];

	for (i = 0; field->values && field->values[i]; i++) {
		if (i == code)
			return field->values[i];
	}
	if (!field->unit)
		return "";
	snprintf(amount, sizeof(amount), "%g %s", value * (field->step / 1000.0), field->unit);
	return amount;
}

const char *address_list(const struct pipm_chip *chip)
{
	static char list[32];
	unsigned int i;

	*list = '\0';
	for (i = 0; i < sizeof(chip->addresses) && chip->addresses[i]; i++)
		append(list, sizeof(list), "%s0x%02x", i ? " or " : "", chip->addresses[i]);
	return list;
}
