// SPDX-License-Identifier: GPL-2.0
/*
 * The SDA 9389X's composite input. Random samples would never get past the sync
 * separator, so the input also shapes sync pulses and a burst around them.
 */
#include "model-fuzz.h"

#define FIELDS		5
#define MAX_PERIOD	2048

struct signal {
	unsigned int period, halves;
	int blanking, sync, burst;
	uint32_t step;
	unsigned int raw_lines;		/* every so many lines have no sync */
};

static struct signal take_signal(struct input *in)
{
	struct signal s;

	s.period = 1716 + 2 * (int8_t)take(in);
	s.halves = (take(in) & 1 ? 625 : 525) + (int8_t)take(in);
	s.blanking = 256 * (int8_t)take(in);
	s.sync = 9400 + 200 * (int8_t)take(in);
	s.burst = 4700 + 200 * (int8_t)take(in);
	s.step = (455ULL << 32) / (2 * 1716) + 8192 * (int8_t)take(in);
	s.raw_lines = take(in);
	return s;
}

static void hold(int16_t *samples, unsigned int count, int level)
{
	while (count--)
		*samples++ = level;
}

static void add_sync(int16_t *line, const struct signal *s, unsigned int number)
{
	unsigned int half, x;

	hold(line, 250, s->blanking);
	hold(line + s->period - 40, 40, s->blanking);
	hold(line, 127, s->blanking - s->sync);
	for (x = 143; x < 215; x++)
		line[x] += (number * s->period + x) * s->step >> 31 ? s->burst : -s->burst;
	for (half = 0; half < 2; half++) {
		int16_t *start = line + half * s->period / 2;

		if ((2 * number + half) % s->halves >= 6)
			continue;
		hold(start, s->period / 2, s->blanking);
		hold(start, s->period / 2 - 127, s->blanking - s->sync);
	}
}

static void feed(struct pipm *m, const int16_t *samples, size_t count)
{
	while (count) {
		size_t used = pipm_acquire_cvbs(m, samples, count);

		assert(used && used <= count && (used == count || pipm_cvbs_field_done(m)));
		samples += used;
		count -= used;
		if (pipm_cvbs_field_done(m)) {
			pipm_vsync(m);
			pipm_latch(m);
		}
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct input in = { .data = data, .size = size };
	struct pipm *m = start_model(pipm_find_chip("sda9389x"), &in);
	struct signal s = take_signal(&in);
	int16_t content[MAX_PERIOD + 16], line[MAX_PERIOD];
	unsigned int number;

	/* Each further byte is a level, that lasts for about a caption bit's quarter. */
	for (number = 0; number < MAX_PERIOD; number += 13)
		hold(content + number, 13, 256 * (int8_t)take(&in));
	pipm_latch(m);
	for (number = 0; number < FIELDS * s.halves / 2; number++) {
		memcpy(line, content, sizeof(line));
		if (!s.raw_lines || number % s.raw_lines)
			add_sync(line, &s, number);
		feed(m, line, s.period);
	}
	pipm_display(m, picture(PIPM_PARENT, PIPM_STD_525), 0);
	free(m);
	return 0;
}
