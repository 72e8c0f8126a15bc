/* SPDX-License-Identifier: GPL-2.0 */
/* Finding the nearest size, place or colour that a chip can show. */
#ifndef V4L2_PIP_NEAREST_H
#define V4L2_PIP_NEAREST_H

#include <linux/math.h>
#include <linux/minmax.h>

#include "pip.h"

/*
 * The best of the candidates offered so far. The first wins a tie, so offering
 * the present code first keeps a register from changing for nothing.
 */
struct v4l2_pip_best {
	int want;
	int distance;
	int value;
	unsigned int code;
};

#define V4L2_PIP_WANT(_want) \
	((struct v4l2_pip_best){ .want = (_want), .distance = INT_MAX })

static inline void v4l2_pip_offer(struct v4l2_pip_best *best, int value,
				  unsigned int code)
{
	int distance = abs(value - best->want);

	if (distance < best->distance) {
		best->distance = distance;
		best->value = value;
		best->code = code;
	}
}

static inline bool v4l2_pip_asked(const struct v4l2_pip_state *state,
				  unsigned int index)
{
	return state->asked & BIT_ULL(index);
}

/*
 * What control @index should come near to. Unless the request names it, that is
 * what its present code gives now: 1/9 stays 1/9 when the standard changes.
 */
static inline struct v4l2_pip_best
v4l2_pip_aim(const struct v4l2_pip_state *state, unsigned int index, int present)
{
	return V4L2_PIP_WANT(v4l2_pip_asked(state, index) ? state->val[index] :
			     present);
}

void v4l2_pip_pick_size(struct v4l2_pip_state *state, unsigned int index,
			u16 field, int size0, int size1);

/* Gives the 0xRRGGBB that @code shows as, or a negative value to rule it out. */
typedef s32 (*v4l2_pip_palette)(const struct v4l2_pip_state *state,
				unsigned int code);

unsigned int v4l2_pip_pick_color(struct v4l2_pip_state *state,
				 unsigned int index, v4l2_pip_palette palette,
				 unsigned int count, unsigned int present);

/* The weights of U and V in R, G and B, in 32nds */
struct v4l2_pip_weights {
	s8 u[3];
	s8 v[3];
};

s32 v4l2_pip_yuv_to_rgb(const struct v4l2_pip_weights *matrix, int y, int u, int v);

#endif /* V4L2_PIP_NEAREST_H */
