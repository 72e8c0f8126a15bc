// SPDX-License-Identifier: GPL-2.0
/* From a chip's memory to the screen: matrices, frame and insertion. */
#include "model.h"

static const u8 black[3] = { PIPM_BLACK, PIPM_NO_CHROMA, PIPM_NO_CHROMA };

void pipm_matrix_init(struct pipm_matrix *matrix, const int k[3][3], const u8 in[3],
		      const u8 out[3], unsigned int bits, u8 max)
{
	unsigned int i, j;

	*matrix = (struct pipm_matrix){ .bits = pipm_max(bits, 6), .high = max };
	for (i = 0; i < 3; i++) {
		matrix->bias[i] = 32 * out[i] + 16;
		for (j = 0; j < 3; j++) {
			matrix->k[i][j] = pipm_clamp(k[i][j] * (1 << (matrix->bits - 6)),
						     -32767, 32767);
			matrix->bias[i] -= (in[j] << (15 - matrix->bits)) * matrix->k[i][j] >> 16;
		}
	}
}

static void tv_init(struct pipm_matrix *tv, const s16 encode[3][3], const int gain[3],
		    const u8 zero[3], unsigned int bits)
{
	unsigned int i, j;
	int k[3][3];

	for (i = 0; i < 3; i++) {
		for (j = 0; j < 3; j++)
			k[i][j] = pipm_div_round(encode[i][j] * gain[j], PIPM_ONE);
	}
	/* BT.601 reserves the levels 0 and 255. */
	pipm_matrix_init(tv, k, zero, black, bits, 254);
	tv->low = 1;
}

void pipm_tv_rgb(struct pipm_matrix *tv, const int gain[3], const u8 zero[3], unsigned int bits)
{
	/* BT.601, with chroma on 224 levels where luma has 219. */
	static const s16 encode[3][3] = {
		{ 1225, 2404, 467 },
		{ -707, -1388, 2095 },
		{ 2095, -1754, -341 },
	};

	tv_init(tv, encode, gain, zero, bits);
}

void pipm_tv_yuv(struct pipm_matrix *tv, const int gain[3], const u8 zero[3], unsigned int bits)
{
	static const s16 unity[3][3] = { { PIPM_ONE }, { 0, PIPM_ONE }, { 0, 0, PIPM_ONE } };

	tv_init(tv, unity, gain, zero, bits);
}

void pipm_output_line(struct pipm *m, struct pipm_line *levels, const u8 *const codes[3],
		      unsigned int count, const struct pipm_output *output)
{
	const u8 *const rgb[3] = { levels->c[0], levels->c[1], levels->c[2] };

	if (output->has_matrix)
		m->stages->matrix(levels, codes, count, &output->matrix);
	m->stages->matrix(levels, output->has_matrix ? rgb : codes, count, &output->tv);
}

void pipm_output_colour(u8 levels[3], const u8 codes[3], const struct pipm_output *output)
{
	memmove(levels, codes, 3);
	if (output->has_matrix)
		pipm_matrix_pixel(levels, &output->matrix);
	pipm_matrix_pixel(levels, &output->tv);
}

static u8 *screen_line(struct pipm_picture *screen, unsigned int plane, unsigned int field, int y)
{
	return screen->plane[plane] + (2 * y + field) * screen->stride[plane];
}

static void insert_uyvy(struct pipm *m, u8 *line, int x, int end, const u8 *in[3])
{
	unsigned int c;

	if (x & 1) {
		line[2 * x++ + 1] = *in[PIPM_Y];
		for (c = 0; c < 3; c++)
			in[c]++;
	}
	m->stages->pack(line + 2 * x, in, (end - x) / 2);
	if (end & 1) {
		line += 2 * (end - 1);
		line[0] = in[PIPM_U][end - 1 - x];
		line[1] = in[PIPM_Y][end - 1 - x];
		line[2] = in[PIPM_V][end - 1 - x];
	}
}

void pipm_insert(struct pipm *m, struct pipm_picture *screen, unsigned int field, int x, int y,
		 const u8 *const levels[3], int count)
{
	int first = pipm_max(x, 0), end = pipm_min(x + count, PIPM_WIDTH);
	const u8 *in[3];
	unsigned int c;
	u8 *out[3];

	if (first >= end || y < 0 || y >= (int)pipm_height(screen->std) / 2)
		return;
	for (c = 0; c < 3; c++)
		in[c] = levels[c] + (first - x);
	if (screen->layout == PIPM_UYVY) {
		insert_uyvy(m, screen_line(screen, 0, field, y), first, end, in);
		return;
	}
	out[PIPM_Y] = screen_line(screen, PIPM_Y, field, y) + first;
	for (c = PIPM_U; c <= PIPM_V; c++) {
		out[c] = screen_line(screen, c, field, y) + (first + 1) / 2;
		in[c] += first & 1;
	}
	m->stages->subsample(out, in, end - first, (end + 1) / 2 - (first + 1) / 2);
}

static void paint(struct pipm_line *line, int x, int count, const u8 levels[3])
{
	unsigned int c;

	for (c = 0; c < 3; c++)
		memset(line->c[c] + x, levels[c], count);
}

static void fill_planes(struct pipm *m, struct pipm_picture *screen, unsigned int field, int first,
			int end, struct pipm_rect rect, const u8 levels[3])
{
	int bottom = pipm_min(rect.y + rect.height, pipm_height(screen->std) / 2), c, y;

	for (c = 0; c < 3; c++) {
		int from = c ? (first + 1) / 2 : first, to = c ? (end + 1) / 2 : end;

		for (y = pipm_max(rect.y, 0); y < bottom; y++)
			m->stages->fill(screen_line(screen, c, field, y) + from, levels[c],
					to - from);
	}
}

void pipm_fill(struct pipm *m, struct pipm_picture *screen, unsigned int field,
	       struct pipm_rect rect, const u8 levels[3])
{
	struct pipm_line *line = &m->scratch.line;
	const u8 *const in[3] = { line->c[0], line->c[1], line->c[2] };
	int x = pipm_max(rect.x, 0), y;
	int count = pipm_min(rect.x + rect.width, PIPM_WIDTH) - x;

	if (count <= 0 || rect.height <= 0)
		return;
	if (screen->layout == PIPM_PLANAR) {
		fill_planes(m, screen, field, x, x + count, rect, levels);
		return;
	}
	paint(line, 0, count, levels);
	for (y = rect.y; y < rect.y + rect.height; y++)
		pipm_insert(m, screen, field, x, y, in, count);
}

/* Insert those of @count pixels from @x on that lie where the fast switch is on. */
static void insert_selected(struct pipm *m, struct pipm_picture *screen, unsigned int field,
			    const struct pipm_rect *select, int x, int y, int count)
{
	struct pipm_line *line = &m->scratch.line;
	int skip = pipm_clamp(select->x - x, 0, count);
	const u8 *const in[3] = { line->c[0] + skip, line->c[1] + skip, line->c[2] + skip };

	count = pipm_min(count, select->x + select->width - x);
	pipm_insert(m, screen, field, x + skip, y, in, count - skip);
}

static void fill_selected(struct pipm *m, struct pipm_picture *screen, unsigned int field,
			  const struct pipm_rect *select, struct pipm_rect rect, const u8 levels[3])
{
	int end = pipm_min(rect.x + rect.width, select->x + select->width);

	rect.x = pipm_max(rect.x, select->x);
	rect.width = end - rect.x;
	pipm_fill(m, screen, field, rect, levels);
}

static void show_frame(struct pipm *m, struct pipm_picture *screen, unsigned int field,
		       const struct pipm_window *w, const struct pipm_rect *select)
{
	const struct pipm_rect *in = &w->rect;
	int left = in->x - w->frame_width, right = in->x + in->width;
	const struct pipm_rect parts[] = {
		{ left, select->y, select->width, w->frame_height },
		{ left, in->y + in->height, select->width, w->frame_height },
		{ left, in->y, w->frame_width, in->height },
		{ right, in->y, w->frame_width, in->height },
		/* Black, on the side that the switch overruns. */
		{ left - PIPM_WIDTH, select->y, PIPM_WIDTH, select->height },
		{ right + w->frame_width, select->y, PIPM_WIDTH, select->height },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(parts); i++)
		fill_selected(m, screen, field, select, parts[i], i < 4 ? w->frame : black);
}

void pipm_show(struct pipm *m, struct pipm_picture *screen, unsigned int field,
	       const struct pipm_window *w)
{
	const struct pipm_rect select = {
		.x = w->rect.x - w->frame_width + w->select_delay,
		.y = w->rect.y - w->frame_height,
		.width = w->rect.width + 2 * w->frame_width,
		.height = w->rect.height + 2 * w->frame_height,
	};
	struct pipm_line *line = &m->scratch.line;
	unsigned int c;
	int y;

	show_frame(m, screen, field, w, &select);
	for (y = 0; y < w->rect.height; y++) {
		size_t row = y >> w->line_doubling;
		const u8 *const codes[3] = {
			w->codes[PIPM_Y] + row * w->stride[PIPM_Y], line->c[PIPM_U], line->c[PIPM_V]
		};

		if (!(y & w->line_doubling)) {
			for (c = PIPM_U; c <= PIPM_V; c++)
				m->stages->interpolate(line->c[c], w->codes[c] + row * w->stride[c],
						       w->rect.width / 4);
			pipm_output_line(m, line, codes, w->rect.width, w->output);
		}
		insert_selected(m, screen, field, &select, w->rect.x, w->rect.y + y, w->rect.width);
	}
}
