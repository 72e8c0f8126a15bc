// SPDX-License-Identifier: GPL-2.0
/* Paint a stack of layers over the parent picture, a line at a time. */
#include "layers.h"
#include "model.h"

/* The pixels of a layer that are on the screen. */
struct span {
	const struct pipm_layer *layer;
	int first, end;
};

static unsigned int find_spans(const struct pipm_layers *layers, struct span *spans, int y)
{
	unsigned int i, count = 0;

	for (i = 0; i < layers->count; i++) {
		const struct pipm_rect *rect = &layers->layer[i].rect;
		struct span span = {
			&layers->layer[i], pipm_max(rect->x, 0),
			pipm_min(rect->x + rect->width, PIPM_WIDTH)
		};

		if (y >= rect->y && y < rect->y + rect->height && span.first < span.end)
			spans[count++] = span;
	}
	return count;
}

static void paint(struct pipm *m, struct pipm_layers *layers, const struct span *span,
		  u8 *const line[3], int y)
{
	const struct pipm_layer *layer = span->layer;
	size_t row = (y - layer->rect.y) >> layer->y_doublings;
	enum pipm_component c;

	for (c = PIPM_Y; c <= PIPM_V; c++) {
		int chroma = c != PIPM_Y, first = span->first >> chroma, i;
		int count = ((span->end + chroma) >> chroma) - first;
		int width = ((layer->rect.width >> layer->x_doublings) + chroma) >> chroma;
		const u8 *in;

		if (layer->zoom) {
			in = layer->zoom->line.c[c];
		} else if (layer->samples[c]) {
			in = layer->samples[c] + row * layer->stride;
		} else {
			memset(line[c] + first, layer->colour[c], count);
			continue;
		}
		for (i = 0; i < layer->x_doublings; i++) {
			m->stages->repeat(layers->doubled[i], in, width << i);
			in = layers->doubled[i];
		}
		memcpy(line[c] + first, in + ((span->first - layer->rect.x) >> chroma), count);
	}
}

/* The luma at @x, where the switch is on for none, half or all of the pixel. */
static u8 switched(const struct pipm_layers *layers, int x)
{
	int delay = layers->switch_delay;
	int neighbour = pipm_clamp(delay > 0 ? x - 1 : x + 1, 0, PIPM_WIDTH - 1);
	int on = layers->covered[neighbour] + layers->covered[delay & 1 ? x : neighbour];
	int chip = layers->covered[x] ? layers->shown[x] : PIPM_BLACK;

	return (on * chip + (2 - on) * layers->parent[x] + 1) / 2;
}

/* A shift of a pixel or less changes only the pixels next to an edge. */
static void shift_switch(struct pipm_layers *layers, const struct span *spans, unsigned int count,
			 u8 *luma)
{
	unsigned int i, j;

	memcpy(layers->shown, luma, PIPM_WIDTH);
	memset(layers->covered, 0, PIPM_WIDTH);
	for (i = 0; i < count; i++)
		memset(layers->covered + spans[i].first, 1, spans[i].end - spans[i].first);
	for (i = 0; i < count; i++) {
		const int edges[] = { spans[i].first, spans[i].end };

		for (j = 0; j < ARRAY_SIZE(edges); j++) {
			int x = edges[j] - (layers->switch_delay < 0);

			if (x >= 0 && x < PIPM_WIDTH)
				luma[x] = switched(layers, x);
		}
	}
}

static void show_line(struct pipm *m, struct pipm_layers *layers, const struct span *spans,
		      unsigned int count, u8 *const line[3], int y)
{
	unsigned int i;

	/* Whatever needs the parent takes it before it is painted over. */
	if (layers->switch_delay)
		memcpy(layers->parent, line[PIPM_Y], PIPM_WIDTH);
	for (i = 0; i < count; i++) {
		if (spans[i].layer->zoom)
			pipm_zoom_line(m, spans[i].layer->zoom, line, spans[i].layer->zoom_x);
	}
	for (i = 0; i < count; i++)
		paint(m, layers, &spans[i], line, y);
	if (layers->switch_delay)
		shift_switch(layers, spans, count, line[PIPM_Y]);
}

void pipm_layers_show(struct pipm *m, struct pipm_layers *layers, struct pipm_picture *screen,
		      unsigned int field)
{
	const struct pipm_zoom_stages *stages = pipm_zoom_stages(m);
	int height = pipm_height(screen->std) / 2, y;
	bool packed = screen->layout == PIPM_UYVY;
	struct span spans[PIPM_MAX_LAYERS];

	for (y = 0; y < height; y++) {
		unsigned int count = find_spans(layers, spans, y), row = 2 * y + field, c;
		u8 *uyvy = screen->plane[0] + row * screen->stride[0];
		u8 *line[3];

		if (!count)
			continue;
		for (c = 0; c < 3; c++)
			line[c] = packed ? layers->screen.c[c] :
					   screen->plane[c] + row * screen->stride[c];
		if (packed)
			stages->split(&layers->screen, uyvy);
		show_line(m, layers, spans, count, line, y);
		if (packed)
			stages->join(uyvy, &layers->screen);
	}
}
