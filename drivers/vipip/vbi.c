// SPDX-License-Identifier: GPL-2.0
/* vipip: captions into the SDA 9389X's model, and out of its driver */

#include <linux/delay.h>

#include "vipip.h"

#define VIPIP_CAPTION_LINE	21

/* Puts the pair that @buffer has for @field, if any, on the next inset field. */
void vipip_vbi_send(struct vipip *board, struct vipip_buffer *buffer, unsigned int field)
{
	const struct v4l2_sliced_vbi_data *line = (void *)vipip_buffer_data(buffer);
	size_t count = vb2_get_plane_payload(&buffer->vb.vb2_buf, 0) / sizeof(*line);
	struct vipip_screen *screen = &board->screen;
	s64 early;

	for (; count; count--, line++)
		if (line->id == V4L2_SLICED_CAPTION_525 && line->field == field)
			break;
	if (!count)
		return;

	/*
	 * A driver that polls tells from its clock whether it can have missed a
	 * pair, so pairs must not come much faster than fields do.
	 */
	early = screen->last_caption + vipip_frame_ns(PIPM_STD_525) * 3 / 8 - ktime_get();
	if (early > 0) {
		unsigned long us = (u32)early / NSEC_PER_USEC;

		usleep_range(us, us + 100);
	}

	pipm_set_caption(board->chips[0].model, line->data);
}

/* Polls the driver after @field. Without a @buffer the pair is dropped. */
int vipip_vbi_receive(struct vipip *board, struct vipip_buffer *buffer, unsigned int field)
{
	struct v4l2_sliced_vbi_data line = { .id = V4L2_SLICED_CAPTION_525, .field = field };
	struct vipip_chip *chip = board->chips;
	int ret = 0;

	/* Only now has the pair reached the registers, however long its field took. */
	board->screen.last_caption = ktime_get();

	if (chip->slicing)
		ret = v4l2_subdev_call(chip->sd, vbi, g_vbi_data, &line);
	if (!chip->slicing || !line.id)
		memset(&line, 0, sizeof(line));
	if (buffer)
		memcpy(vipip_buffer_data(buffer) + field * sizeof(line), &line, sizeof(line));

	return ret;
}

/* There is one format, so this serves for TRY_FMT and S_FMT as well. */
static int vipip_vbi_g_fmt(struct file *file, void *priv, struct v4l2_format *format)
{
	format->fmt.sliced = (struct v4l2_sliced_vbi_format){
		.service_set = V4L2_SLICED_CAPTION_525,
		.service_lines[0][VIPIP_CAPTION_LINE] = V4L2_SLICED_CAPTION_525,
		.service_lines[1][VIPIP_CAPTION_LINE] = V4L2_SLICED_CAPTION_525,
		.io_size = VIPIP_VBI_SIZE,
	};

	return 0;
}

static int vipip_g_sliced_vbi_cap(struct file *file, void *priv, struct v4l2_sliced_vbi_cap *cap)
{
	struct vipip_node *node = video_drvdata(file);

	if (cap->type != node->queue.type)
		return -EINVAL;

	cap->service_set = V4L2_SLICED_CAPTION_525;
	cap->service_lines[0][VIPIP_CAPTION_LINE] = V4L2_SLICED_CAPTION_525;
	cap->service_lines[1][VIPIP_CAPTION_LINE] = V4L2_SLICED_CAPTION_525;
	return 0;
}

/* Line 21 captions exist with 525 lines only. The inset node sets the signal. */
static int vipip_vbi_g_std(struct file *file, void *priv, v4l2_std_id *std)
{
	*std = V4L2_STD_525_60;
	return 0;
}

static int vipip_vbi_s_std(struct file *file, void *priv, v4l2_std_id std)
{
	return std ? 0 : -EINVAL;
}

const struct v4l2_ioctl_ops vipip_vbi_ioctls = {
	VIPIP_NODE_IOCTLS,
	.vidioc_g_fmt_sliced_vbi_cap = vipip_vbi_g_fmt,
	.vidioc_try_fmt_sliced_vbi_cap = vipip_vbi_g_fmt,
	.vidioc_s_fmt_sliced_vbi_cap = vipip_vbi_g_fmt,
	.vidioc_g_fmt_sliced_vbi_out = vipip_vbi_g_fmt,
	.vidioc_try_fmt_sliced_vbi_out = vipip_vbi_g_fmt,
	.vidioc_s_fmt_sliced_vbi_out = vipip_vbi_g_fmt,
	.vidioc_g_sliced_vbi_cap = vipip_g_sliced_vbi_cap,
	.vidioc_g_std = vipip_vbi_g_std,
	.vidioc_s_std = vipip_vbi_s_std,
};
