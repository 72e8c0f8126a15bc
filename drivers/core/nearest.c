// SPDX-License-Identifier: GPL-2.0
/* Finding the nearest size or colour that a chip can show. */

#include "nearest.h"

/* White is 75 % of a 6-bit converter's range. */
#define V4L2_PIP_WHITE	48

/* For a size that the one bit @field selects. */
void v4l2_pip_pick_size(struct v4l2_pip_state *state, unsigned int index,
			u16 field, int size0, int size1)
{
	unsigned int bit = v4l2_pip_get(state->regs, field);
	const int sizes[] = { size0, size1 };
	struct v4l2_pip_best best = v4l2_pip_aim(state, index, sizes[bit]);

	v4l2_pip_offer(&best, sizes[bit], bit);
	v4l2_pip_offer(&best, sizes[!bit], !bit);
	v4l2_pip_set(state->regs, field, best.code);
	state->val[index] = best.value;
}
EXPORT_SYMBOL_GPL(v4l2_pip_pick_size);

static u32 v4l2_pip_color_distance(s32 a, s32 b)
{
	unsigned int shift;
	u32 sum = 0;

	if (a < 0)
		return U32_MAX;

	for (shift = 0; shift < 24; shift += 8) {
		int step = ((a >> shift) & 0xff) - ((b >> shift) & 0xff);

		sum += step * step;
	}

	return sum;
}

/*
 * Sets control @index to the nearest of @count colours, and returns its code.
 * The @present code stays unless the request names the control or rules it out.
 */
unsigned int v4l2_pip_pick_color(struct v4l2_pip_state *state,
				 unsigned int index, v4l2_pip_palette palette,
				 unsigned int count, unsigned int present)
{
	s32 want = state->val[index], shown = palette(state, present);
	u32 least = v4l2_pip_color_distance(shown, want);
	unsigned int code, best = present;

	if (shown >= 0 && !v4l2_pip_asked(state, index))
		least = 0;

	for (code = 0; code < count && least; code++) {
		u32 distance = v4l2_pip_color_distance(palette(state, code), want);

		if (distance < least) {
			least = distance;
			best = code;
		}
	}

	state->val[index] = palette(state, best);
	return best;
}
EXPORT_SYMBOL_GPL(v4l2_pip_pick_color);

/* From the 6-bit codes of the Siemens chips to what a screen shows. */
s32 v4l2_pip_yuv_to_rgb(const struct v4l2_pip_weights *matrix, int y, int u, int v)
{
	const int white = 32 * V4L2_PIP_WHITE;
	unsigned int i;
	s32 rgb = 0;

	for (i = 0; i < 3; i++) {
		int level = 32 * y + matrix->u[i] * u + matrix->v[i] * v;

		rgb = rgb << 8 | DIV_ROUND_CLOSEST(clamp(level, 0, white) * 255, white);
	}

	return rgb;
}
EXPORT_SYMBOL_GPL(v4l2_pip_yuv_to_rgb);
