// SPDX-License-Identifier: GPL-2.0
/* vipip: the two signals, and their way through the models to the screen */

#include <linux/vmalloc.h>

#ifdef CONFIG_X86_64
#include <asm/fpu/api.h>
#else
#define kernel_fpu_begin()	do { } while (0)
#define kernel_fpu_end()	do { } while (0)
#endif

#include "vipip.h"

static void vipip_draw_pattern(struct vipip_screen *screen, enum pipm_channel channel)
{
	struct vipip_signal *signal = &screen->signals[channel];
	struct tpg_data *tpg = &screen->tpg;

	tpg_reset_source(tpg, PIPM_WIDTH, pipm_height(signal->std), V4L2_FIELD_NONE);
	tpg_s_pattern(tpg, channel == PIPM_PARENT ? TPG_PAT_75_COLORBAR : TPG_PAT_100_COLORSQUARES);
	tpg_fill_plane_buffer(tpg, 0, 0, signal->frame);
	signal->pattern = true;
}

static enum pipm_colour vipip_colour(v4l2_std_id std, enum pipm_std lines)
{
	return std == V4L2_STD_PAL_M && lines == PIPM_STD_525 ? PIPM_COLOUR_PAL_M :
								PIPM_COLOUR_DEFAULT;
}

/* Also passes on the inset's colour system and cable. */
void vipip_set_signal(struct vipip *board, enum pipm_channel channel, bool present,
		      enum pipm_std std)
{
	struct vipip_screen *screen = &board->screen;
	struct vipip_signal *signal = &screen->signals[channel];

	lockdep_assert_held(&board->lock);

	mutex_lock(&screen->lock);
	signal->present = present;
	signal->std = std;
	if (signal->pattern)
		vipip_draw_pattern(screen, channel);

	vipip_bus_lock(board);
	if (channel == PIPM_PARENT)
		board->bus.field_ns = vipip_frame_ns(std) / 2;
	vipip_for_each_chip(chip, board) {
		pipm_set_signal(chip->model, channel, present, std);
		if (channel == PIPM_INSET)
			pipm_set_source(chip->model, BIT(board->cable),
					vipip_colour(board->std[channel], std));
	}
	vipip_bus_unlock(board);
	mutex_unlock(&screen->lock);

	vipip_clock_kick(board);
}

void vipip_power_cycle(struct vipip_chip *chip)
{
	struct vipip *board = chip->board;

	mutex_lock(&board->screen.lock);
	vipip_bus_lock(board);
	pipm_power_cycle(chip->model);
	vipip_bus_log(&board->bus, "# 0x%02x: power cycle\n", chip->address);
	vipip_bus_unlock(board);
	mutex_unlock(&board->screen.lock);

	vipip_clock_kick(board);
}

static bool vipip_is_native(const struct v4l2_pix_format *format, enum pipm_std std)
{
	return format->pixelformat == V4L2_PIX_FMT_UYVY && format->width == PIPM_WIDTH &&
	       format->height == pipm_height(std);
}

/* The next picture of @channel. It may lie in @buffer, to be given back after use. */
static u8 *vipip_next_picture(struct vipip *board, enum pipm_channel channel,
			      struct vipip_buffer **buffer)
{
	struct vipip_signal *signal = &board->screen.signals[channel];
	struct vipip_node *node = &board->nodes[VIPIP_PARENT + channel];

	*buffer = vipip_node_take(node);
	if (!*buffer) {
		if (!node->streaming && !signal->pattern)
			vipip_draw_pattern(&board->screen, channel);
		return signal->frame;
	}

	/* With another one behind it, this frame will not have to be held. */
	if (vipip_is_native(&node->format, signal->std) && vipip_node_queued(node))
		return vipip_buffer_data(*buffer);

	vipip_import(signal->frame, pipm_height(signal->std), vipip_buffer_data(*buffer),
		     &node->format);
	signal->pattern = false;
	return signal->frame;
}

static void vipip_latch(struct vipip *board)
{
	vipip_bus_lock(board);
	vipip_for_each_chip(chip, board)
		pipm_latch(chip->model);
	vipip_bus_unlock(board);
}

/* A picture with no plane is left out. The FPU is held for one chip's field. */
static void vipip_run_field(struct vipip *board, const struct pipm_picture *inset,
			    struct pipm_picture *screen, unsigned int field)
{
	vipip_latch(board);

	vipip_for_each_chip(chip, board) {
		if (board->screen.vector)
			kernel_fpu_begin();
		if (inset->plane[0])
			pipm_acquire(chip->model, inset, field);
		if (screen->plane[0])
			pipm_display(chip->model, screen, field);
		if (board->screen.vector)
			kernel_fpu_end();
	}

	vipip_latch(board);
}

static struct pipm_picture vipip_picture(struct vipip *board, enum pipm_channel channel)
{
	return (struct pipm_picture){
		.std = board->screen.signals[channel].std,
		.layout = PIPM_UYVY,
		.stride[0] = VIPIP_STRIDE,
	};
}

/* Starts the screen with the parent picture, in the capture buffer if it fits. */
static void vipip_paint_parent(struct vipip *board, struct pipm_picture *screen,
			       const u8 *parent, struct vipip_buffer *capture)
{
	static const u8 black[] = { 128, 16 };
	size_t i, size = VIPIP_STRIDE * pipm_height(screen->std);

	if (vipip_is_native(&board->nodes[VIPIP_CAPTURE].format, screen->std))
		screen->plane[0] = vipip_buffer_data(capture);
	else
		screen->plane[0] = board->screen.scratch;

	if (board->screen.signals[PIPM_PARENT].present)
		memcpy(screen->plane[0], parent, size);
	else
		for (i = 0; i < size; i++)
			screen->plane[0][i] = black[i % 2];
}

/* Runs a frame of one channel, or of both if they are in step. */
void vipip_run_frame(struct vipip *board, bool parent, bool inset, ktime_t time)
{
	struct pipm_picture screen = vipip_picture(board, PIPM_PARENT);
	struct pipm_picture picture = vipip_picture(board, PIPM_INSET);
	struct vipip_buffer *buffers[VIPIP_NODES] = { };
	struct vipip_node *nodes = board->nodes;
	unsigned int field, role;
	bool sliced = true;

	lockdep_assert_held(&board->screen.lock);

	if (parent) {
		const u8 *source = vipip_next_picture(board, PIPM_PARENT, &buffers[VIPIP_PARENT]);

		buffers[VIPIP_CAPTURE] = vipip_node_take(&nodes[VIPIP_CAPTURE]);
		if (buffers[VIPIP_CAPTURE])
			vipip_paint_parent(board, &screen, source, buffers[VIPIP_CAPTURE]);
	}

	if (inset) {
		picture.plane[0] = vipip_next_picture(board, PIPM_INSET, &buffers[VIPIP_INSET]);
		buffers[VIPIP_VBI_OUTPUT] = vipip_node_take(&nodes[VIPIP_VBI_OUTPUT]);
		buffers[VIPIP_VBI_CAPTURE] = vipip_node_take(&nodes[VIPIP_VBI_CAPTURE]);
	}

	for (field = 0; field < 2; field++) {
		if (buffers[VIPIP_VBI_OUTPUT])
			vipip_vbi_send(board, buffers[VIPIP_VBI_OUTPUT], field);
		vipip_run_field(board, &picture, &screen, field);
		if (inset && vipip_vbi_receive(board, buffers[VIPIP_VBI_CAPTURE], field))
			sliced = false;
	}

	if (screen.plane[0] == board->screen.scratch)
		vipip_export(vipip_buffer_data(buffers[VIPIP_CAPTURE]),
			     &nodes[VIPIP_CAPTURE].format, screen.plane[0],
			     pipm_height(screen.std));

	/* A gap in a capture node's sequence shows that something was lost. */
	nodes[VIPIP_VBI_CAPTURE].sequence += !sliced;
	for (role = 0; role < VIPIP_NODES; role++)
		if (buffers[role])
			vipip_node_give(&nodes[role], buffers[role], time);
		else if (role == VIPIP_CAPTURE ? parent : role == VIPIP_VBI_CAPTURE && inset)
			nodes[role].sequence++;
}

static bool vipip_choose_path(struct pipm *model)
{
	return IS_ENABLED(CONFIG_X86_64) && vipip_options.vector &&
	       (pipm_set_path(model, PIPM_PATH_AVX2) || pipm_set_path(model, PIPM_PATH_BASELINE));
}

int vipip_screen_init(struct vipip *board)
{
	struct vipip_screen *screen = &board->screen;
	enum pipm_channel channel;
	int ret;

	tpg_init(&screen->tpg, PIPM_WIDTH, PIPM_MAX_HEIGHT);
	ret = tpg_alloc(&screen->tpg, PIPM_WIDTH);
	if (ret)
		return ret;

	tpg_s_fourcc(&screen->tpg, V4L2_PIX_FMT_UYVY);
	tpg_s_colorspace(&screen->tpg, V4L2_COLORSPACE_SMPTE170M);

	/* One allocation holds the scratch frame and those of the signals. */
	screen->scratch = vzalloc((1 + VIPIP_CHANNELS) * VIPIP_FRAME_SIZE);
	if (!screen->scratch)
		return -ENOMEM;

	vipip_for_each_chip(chip, board)
		screen->vector = vipip_choose_path(chip->model);

	board->bus.last_vsync = ktime_get();
	board->bus.field_ns = vipip_frame_ns(PIPM_STD_625) / 2;

	mutex_lock(&board->lock);
	for (channel = 0; channel < VIPIP_CHANNELS; channel++) {
		screen->signals[channel].frame = screen->scratch + (1 + channel) * VIPIP_FRAME_SIZE;
		screen->signals[channel].pattern = true;
		vipip_set_signal(board, channel, true, vipip_lines(board->std[channel]));
	}
	mutex_unlock(&board->lock);

	return 0;
}

void vipip_screen_free(struct vipip_screen *screen)
{
	tpg_free(&screen->tpg);
	vfree(screen->scratch);
}
