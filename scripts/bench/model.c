// SPDX-License-Identifier: GPL-2.0
/*
 * Time the models in one thread. Contestants take turns, a batch of frames
 * each, so that a busy machine slows all of them alike.
 */
#include "bench.h"
#include "pipmodel-cvbs.h"

#include <libyuv/scale.h>
#include <time.h>

#define FRAMES		4
#define ROUNDS		101
#define MAX_CHIPS	3

static struct pipm_picture parents[FRAMES], insets[FRAMES], screen;

struct contestant {
	void (*frame)(const struct contestant *c, unsigned int n);
	const struct mode *mode;
	struct pipm *models[MAX_CHIPS + 1];
	unsigned int batch;
	double us[ROUNDS];
};

static void die(const char *what, const char *name)
{
	fprintf(stderr, "bench-model: %s %s\n", what, name);
	exit(EXIT_FAILURE);
}

static double cpu_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

static int compare(const void *a, const void *b)
{
	const double *x = a, *y = b;

	return (*x > *y) - (*x < *y);
}

static double median(double *values, size_t count)
{
	qsort(values, count, sizeof(*values), compare);
	return values[count / 2];
}

static void load(struct pipm_picture *frames, const char *path)
{
	FILE *file = input_open(path);
	struct y4m y4m;
	unsigned int i;

	if (!file || y4m_open(&y4m, file, path) || y4m.std != PIPM_STD_625)
		die("needs 720x576 video in", path);
	for (i = 0; i < FRAMES; i++) {
		picture_alloc(&frames[i], y4m.std);
		if (y4m_read(&y4m, &frames[i]))
			die("needs more frames in", path);
	}
	y4m_free(&y4m);
	input_close(file);
}

/* $PIPM_PATH, a number of enum pipm_path, replaces the default. */
static struct pipm *make_model(const char *name, const char *fields)
{
	const struct pipm_chip *chip = pipm_find_chip(name);
	const char *path = getenv("PIPM_PATH");
	struct pipm *m;
	char field[32];
	int value, length;

	if (!chip)
		die("has no chip", name);
	m = pipm_init(zalloc(pipm_size(chip)), chip, chip->addresses[0]);
	if (path && !pipm_set_path(m, atoi(path)))
		die("has no path", path);
	for (; sscanf(fields, " %31[^=]=%d%n", field, &value, &length) == 2; fields += length) {
		const struct pipm_field *found = pipm_find_field(chip, field);

		if (!found || !pipm_set(m, found, value))
			die("cannot set", field);
	}
	pipm_i2c_stop(m);
	return m;
}

static void copy_frame(const struct contestant *c, unsigned int n)
{
	picture_copy(&screen, &parents[n]);
}

static void scale_window(const struct pipm_picture *from, const struct window *w, int x)
{
	int i;

	for (i = 0; w->width && i < 3; i++)
		ScalePlane(from->plane[i], from->stride[i], w->from_width >> !!i, w->from_height,
			   screen.plane[i] + (x >> !!i), screen.stride[i], w->width >> !!i,
			   w->height, kFilterBox);
}

static void libyuv_frame(const struct contestant *c, unsigned int n)
{
	const struct window *w = c->mode->windows;

	copy_frame(c, n);
	scale_window(&parents[n], &w[1], PIPM_WIDTH - w[1].width);
	scale_window(&insets[n], &w[0], 0);
}

static void model_frame(const struct contestant *c, unsigned int n)
{
	struct pipm *const *m;
	unsigned int field;

	copy_frame(c, n);
	for (field = 0; field < 2; field++) {
		for (m = c->models; *m; m++) {
			pipm_vsync(*m);
			pipm_latch(*m);
			pipm_acquire(*m, &insets[n], field);
			pipm_display(*m, &screen, field);
			pipm_latch(*m);
		}
	}
}

static struct contestant enter(const struct mode *mode, unsigned int chips, unsigned int batch)
{
	struct contestant c = { .frame = model_frame, .batch = batch };

	while (chips--)
		c.models[chips] = make_model(mode->chip, mode->fields);
	model_frame(&c, 0);
	if (!memcmp(screen.plane[0], parents[0].plane[0], picture_size(&screen)))
		die("sees no inset in mode", mode->name);
	return c;
}

/* Gives the median microseconds of each one's batch, and frees the models. */
static void race(struct contestant *c, unsigned int count, double *us)
{
	unsigned int round, i, n;

	for (round = 0; round < ROUNDS; round++) {
		for (i = 0; i < count; i++) {
			double start;

			/* Without this, each would find the caches as its rival left them. */
			for (n = 0; n < FRAMES; n++)
				c[i].frame(&c[i], n);
			start = cpu_us();
			for (n = 0; n < c[i].batch; n++)
				c[i].frame(&c[i], n % FRAMES);
			c[i].us[round] = cpu_us() - start;
		}
	}
	for (i = 0; i < count; i++) {
		us[i] = median(c[i].us, ROUNDS);
		for (n = 0; n < MAX_CHIPS; n++)
			free(c[i].models[n]);
	}
}

static void bench_modes(const char *chip, const char *name)
{
	const unsigned int batch = 2 * FRAMES;
	const struct mode *mode;
	double us[3];

	printf("%-36s %6s %6s %6s %8s %7s\n", "CPU microseconds a frame", "model", "libyuv",
	       "copy", "speed-up", "copies");
	for (mode = modes; mode->chip; mode++) {
		struct contestant c[] = {
			{ },
			{ .frame = libyuv_frame, .mode = mode, .batch = batch },
			{ .frame = copy_frame, .batch = batch },
		};

		if ((chip && strcmp(chip, mode->chip)) || (name && strcmp(name, mode->name)))
			continue;
		c[0] = enter(mode, 1, batch);
		race(c, ARRAY_SIZE(c), us);
		printf("%-9s %-26s %6.1f %6.1f %6.1f %7.2fx %6.2fx\n", mode->chip, mode->name,
		       us[0] / batch, us[1] / batch, us[2] / batch, us[1] / us[0], us[0] / us[2]);
	}
}

static void bench_linearity(void)
{
	struct contestant c[] = {
		{ .frame = copy_frame, .batch = 20 },
		enter(modes, 1, 20), enter(modes, 1, 200), enter(modes, MAX_CHIPS, 20),
	};
	double us[ARRAY_SIZE(c)];

	race(c, ARRAY_SIZE(c), us);
	printf("sda9288x, 20 frames %.0f us, 200 frames %.0f us: %.2fx\n",
	       us[1], us[2], us[2] / us[1]);
	printf("sda9288x, a frame less its copy, one chip %.1f us, three chips %.1f us: %.2fx\n",
	       (us[1] - us[0]) / 20, (us[3] - us[0]) / 20, (us[3] - us[0]) / (us[1] - us[0]));
}

/* Decode and show all the samples, as a TV would. */
static void play_composite(struct pipm *m, const int16_t *samples, size_t count)
{
	unsigned int field = 0;
	size_t used;

	for (used = 0; used < count; field ^= 1) {
		pipm_vsync(m);
		pipm_latch(m);
		used += pipm_acquire_cvbs(m, samples + used, count - used);
		pipm_display(m, &screen, field);
		pipm_latch(m);
	}
}

static void bench_composite(const char *path)
{
	struct pipm *m = make_model("sda9389x", "PIPON=1 POSHOR=10 POSVER=10 FRWIDH=4 YPEAK=3");
	const struct pipm_chip *chip = pipm_find_chip("sda9389x");
	int16_t *samples = zalloc(PIPM_CVBS_RATE * sizeof(*samples));
	FILE *file = input_open(path);
	double us[11], real_us, cpu;
	unsigned int i;
	size_t count;

	count = file ? fread(samples, sizeof(*samples), PIPM_CVBS_RATE, file) : 0;
	input_close(file);
	picture_alloc(&screen, PIPM_STD_525);
	pipm_set_signal(m, PIPM_PARENT, true, PIPM_STD_525);
	for (i = 0; i < ARRAY_SIZE(us); i++) {
		double start = cpu_us();

		play_composite(m, samples, count);
		us[i] = cpu_us() - start;
	}
	if (!pipm_get(m, pipm_find_field(chip, "SCSTAT")))
		die("finds no colour signal in", path);
	real_us = count * 1e6 / PIPM_CVBS_RATE;
	cpu = median(us, ARRAY_SIZE(us));
	printf("sda9389x, %s: %.0f ms of video in %.1f ms of CPU: %.1fx real time\n",
	       basename(path), real_us / 1e3, cpu / 1e3, real_us / cpu);
	free(samples);
	free(m);
}

int main(int argc, char **argv)
{
	if (argc == 3 && !strcmp(argv[1], "composite")) {
		bench_composite(argv[2]);
		return EXIT_SUCCESS;
	}
	if (argc < 4)
		die("takes modes PARENT INSET [CHIP [MODE]], linearity PARENT INSET,",
		    "or composite FILE");
	load(parents, argv[2]);
	load(insets, argv[3]);
	picture_alloc(&screen, PIPM_STD_625);
	if (!strcmp(argv[1], "linearity"))
		bench_linearity();
	else
		bench_modes(argv[4], argc > 5 ? argv[5] : NULL);
	return EXIT_SUCCESS;
}
