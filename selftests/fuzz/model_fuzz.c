// SPDX-License-Identifier: GPL-2.0
/* A model under any sequence of calls. $CHIP names it; otherwise the input does. */
#include "model-fuzz.h"

#define MAX_FIELDS	4

static const struct pipm_chip *choose_chip(struct input *in)
{
	unsigned int count = 0, choice = take(in);

	if (getenv("CHIP"))
		return pipm_find_chip(getenv("CHIP"));
	while (pipm_chips[count])
		count++;
	return pipm_chips[choice % count];
}

static void transfer(struct pipm *m, uint8_t address, struct input *in)
{
	unsigned int how = take(in), count = how % 8;

	pipm_i2c_start(m, how & 8 ? take(in) : address, how & 16);
	while (count--) {
		if (how & 32)
			pipm_i2c_read(m);
		else
			pipm_i2c_write(m, take(in));
	}
	if (!(how & 64))
		pipm_i2c_stop(m);
}

static void set_field(struct pipm *m, const struct pipm_chip *chip, struct input *in)
{
	const struct pipm_field *field = &chip->fields[take(in) % chip->num_fields];
	int value = (int8_t)take(in) * 256 + take(in), before = pipm_get(m, field);
	bool taken = pipm_set(m, field, value);

	assert(pipm_get(m, field) == (taken ? value : before));
}

/* Pictures need not be of the standard that the chip was told. */
static void run_field(struct pipm *m, struct input *in)
{
	unsigned int how = take(in);

	pipm_latch(m);
	pipm_acquire(m, picture(PIPM_INSET, how), how >> 4 & 1);
	if (how & 64)
		return;
	pipm_display(m, picture(PIPM_PARENT, how >> 2), how >> 5 & 1);
	pipm_latch(m);
}

static void set_inputs(struct pipm *m, struct input *in)
{
	static const uint8_t rgb[4 * PIPM_WIDTH] = { 1, 2, 3, 4, [4 * PIPM_WIDTH - 1] = 1 };
	unsigned int how = take(in);
	uint8_t pair[2];

	pair[0] = take(in);
	pair[1] = take(in);
	pipm_set_caption(m, pair);
	pipm_set_source(m, how % 8, how / 8 % 8 % (PIPM_COLOUR_NONE + 1));
	pipm_set_rgb_input(m, how & 64 ? &(struct pipm_rgb_input){ rgb, 0 } : NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct input in = { .data = data, .size = size };
	const struct pipm_chip *chip = choose_chip(&in);
	struct pipm *m = start_model(chip, &in);
	unsigned int fields = 1;

	while (in.used < in.size) {
		unsigned int call = take(&in);

		switch (call % 8) {
		case 0:
			if (fields++ < MAX_FIELDS)
				run_field(m, &in);
			break;
		case 1:
			set_field(m, chip, &in);
			break;
		case 2:
			pipm_vsync(m);
			break;
		case 3:
			pipm_set_signal(m, call >> 3 & 1, call >> 4 & 1, call >> 5 & 1);
			break;
		case 4:
			if (call == 4)
				pipm_power_cycle(m);
			else
				set_inputs(m, &in);
			break;
		default:
			transfer(m, chip->addresses[0], &in);
		}
	}
	run_field(m, &in);
	free(m);
	return 0;
}
