// SPDX-License-Identifier: GPL-2.0
/* vipip: formats and standards of the three video nodes */

#include <media/v4l2-common.h>

#include "vipip.h"

/* Programs that write() pay no heed to an adjusted size, so outputs take any. */
#define VIPIP_MIN_SIZE		16
#define VIPIP_MAX_WIDTH		1920
#define VIPIP_MAX_HEIGHT	1080

static const u32 vipip_capture_formats[] = {
	V4L2_PIX_FMT_UYVY, V4L2_PIX_FMT_YUYV, V4L2_PIX_FMT_RGB24, 0
};

static const u32 vipip_output_formats[] = {
	V4L2_PIX_FMT_UYVY, V4L2_PIX_FMT_YUYV, V4L2_PIX_FMT_YUV420, V4L2_PIX_FMT_YUV422P, 0
};

static enum pipm_channel vipip_channel(const struct vipip_node *node)
{
	return node->role == VIPIP_INSET ? PIPM_INSET : PIPM_PARENT;
}

static enum pipm_std vipip_node_lines(const struct vipip_node *node)
{
	return vipip_lines(node->board->std[vipip_channel(node)]);
}

static const u32 *vipip_formats(const struct vipip_node *node)
{
	return node->role == VIPIP_CAPTURE ? vipip_capture_formats : vipip_output_formats;
}

static bool vipip_has_format(const struct vipip_node *node, u32 pixelformat)
{
	const u32 *format;

	for (format = vipip_formats(node); *format; format++)
		if (*format == pixelformat)
			return true;

	return false;
}

static void vipip_adjust_format(const struct vipip_node *node, struct v4l2_pix_format *pix)
{
	u32 width = PIPM_WIDTH, height = pipm_height(vipip_node_lines(node));
	u32 pixelformat = pix->pixelformat, field = pix->field;

	if (!vipip_has_format(node, pixelformat))
		pixelformat = V4L2_PIX_FMT_UYVY;

	if (node->role != VIPIP_CAPTURE && pix->width && pix->height) {
		width = clamp_t(u32, pix->width, VIPIP_MIN_SIZE, VIPIP_MAX_WIDTH) & ~1;
		height = clamp_t(u32, pix->height, VIPIP_MIN_SIZE, VIPIP_MAX_HEIGHT) & ~1;
	}

	/* The top field comes first, but GStreamer takes no other answer than its request. */
	if (field != V4L2_FIELD_INTERLACED &&
	    (node->role == VIPIP_CAPTURE || field != V4L2_FIELD_NONE))
		field = V4L2_FIELD_INTERLACED_TB;

	*pix = (struct v4l2_pix_format){ .field = field, .colorspace = V4L2_COLORSPACE_SMPTE170M };
	v4l2_fill_pixfmt(pix, pixelformat, width, height);
}

/* Gives the node the size of its standard. */
void vipip_video_reset_format(struct vipip_node *node)
{
	node->format.width = 0;
	vipip_adjust_format(node, &node->format);
}

static int vipip_enum_fmt(struct file *file, void *priv, struct v4l2_fmtdesc *desc)
{
	const u32 *format = vipip_formats(video_drvdata(file));
	u32 index;

	for (index = 0; index < desc->index && *format; index++)
		format++;

	desc->pixelformat = *format;
	return *format ? 0 : -EINVAL;
}

static int vipip_g_fmt(struct file *file, void *priv, struct v4l2_format *format)
{
	struct vipip_node *node = video_drvdata(file);

	format->fmt.pix = node->format;
	return 0;
}

static int vipip_try_fmt(struct file *file, void *priv, struct v4l2_format *format)
{
	vipip_adjust_format(video_drvdata(file), &format->fmt.pix);
	return 0;
}

static int vipip_s_fmt(struct file *file, void *priv, struct v4l2_format *format)
{
	struct vipip_node *node = video_drvdata(file);

	if (vb2_is_busy(&node->queue))
		return -EBUSY;

	vipip_adjust_format(node, &format->fmt.pix);
	node->format = format->fmt.pix;
	return 0;
}

static int vipip_enum_framesizes(struct file *file, void *priv, struct v4l2_frmsizeenum *size)
{
	struct vipip_node *node = video_drvdata(file);

	if (size->index || !vipip_has_format(node, size->pixel_format))
		return -EINVAL;

	if (node->role == VIPIP_CAPTURE) {
		size->type = V4L2_FRMSIZE_TYPE_DISCRETE;
		size->discrete.width = node->format.width;
		size->discrete.height = node->format.height;
	} else {
		size->type = V4L2_FRMSIZE_TYPE_STEPWISE;
		size->stepwise = (struct v4l2_frmsize_stepwise){
			VIPIP_MIN_SIZE, VIPIP_MAX_WIDTH, 2, VIPIP_MIN_SIZE, VIPIP_MAX_HEIGHT, 2
		};
	}

	return 0;
}

static struct v4l2_fract vipip_period(const struct vipip_node *node)
{
	if (vipip_node_lines(node) == PIPM_STD_525)
		return (struct v4l2_fract){ 1001, 30000 };

	return (struct v4l2_fract){ 1, 25 };
}

static int vipip_enum_frameintervals(struct file *file, void *priv,
				     struct v4l2_frmivalenum *interval)
{
	struct vipip_node *node = video_drvdata(file);

	if (interval->index || !vipip_has_format(node, interval->pixel_format) ||
	    interval->width != node->format.width || interval->height != node->format.height)
		return -EINVAL;

	interval->type = V4L2_FRMIVAL_TYPE_DISCRETE;
	interval->discrete = vipip_period(node);
	return 0;
}

/* The standard decides the rate, so this serves for S_PARM as well. */
static int vipip_g_parm(struct file *file, void *priv, struct v4l2_streamparm *parm)
{
	struct vipip_node *node = video_drvdata(file);
	struct v4l2_fract period = vipip_period(node);

	if (parm->type != node->queue.type)
		return -EINVAL;

	if (node->queue.is_output)
		parm->parm.output = (struct v4l2_outputparm){
			.timeperframe = period,
			.writebuffers = VIPIP_FILE_BUFFERS,
		};
	else
		parm->parm.capture = (struct v4l2_captureparm){
			.capability = V4L2_CAP_TIMEPERFRAME,
			.timeperframe = period,
			.readbuffers = VIPIP_FILE_BUFFERS,
		};

	return 0;
}

static int vipip_g_std(struct file *file, void *priv, v4l2_std_id *std)
{
	struct vipip_node *node = video_drvdata(file);

	*std = node->board->std[vipip_channel(node)];
	return 0;
}

static int vipip_s_std(struct file *file, void *priv, v4l2_std_id std)
{
	struct vipip_node *node = video_drvdata(file);

	return std ? vipip_set_std(node->board, vipip_channel(node), std) : -EINVAL;
}

static int vipip_querystd(struct file *file, void *priv, v4l2_std_id *std)
{
	struct vipip_node *node = video_drvdata(file);
	const struct vipip_signal *signal = &node->board->screen.signals[PIPM_PARENT];

	if (!signal->present)
		*std = V4L2_STD_UNKNOWN;
	else
		*std &= signal->std == PIPM_STD_525 ? V4L2_STD_525_60 : V4L2_STD_625_50;

	return 0;
}

static int vipip_log_status(struct file *file, void *priv)
{
	struct vipip_node *node = video_drvdata(file);

	vipip_for_each_chip(chip, node->board)
		v4l2_subdev_call(chip->sd, core, log_status);

	return 0;
}

const struct v4l2_ioctl_ops vipip_video_ioctls = {
	VIPIP_NODE_IOCTLS,
	.vidioc_enum_fmt_vid_cap = vipip_enum_fmt,
	.vidioc_g_fmt_vid_cap = vipip_g_fmt,
	.vidioc_try_fmt_vid_cap = vipip_try_fmt,
	.vidioc_s_fmt_vid_cap = vipip_s_fmt,
	.vidioc_enum_fmt_vid_out = vipip_enum_fmt,
	.vidioc_g_fmt_vid_out = vipip_g_fmt,
	.vidioc_try_fmt_vid_out = vipip_try_fmt,
	.vidioc_s_fmt_vid_out = vipip_s_fmt,
	.vidioc_enum_framesizes = vipip_enum_framesizes,
	.vidioc_enum_frameintervals = vipip_enum_frameintervals,
	.vidioc_g_parm = vipip_g_parm,
	.vidioc_s_parm = vipip_g_parm,
	.vidioc_g_std = vipip_g_std,
	.vidioc_s_std = vipip_s_std,
	.vidioc_querystd = vipip_querystd,
	.vidioc_log_status = vipip_log_status,
};
