// SPDX-License-Identifier: GPL-2.0
/*
 * vipip: inputs and outputs
 *
 * With a decoder, the capture nodes' inputs are its three composite inputs, and
 * the inset node's outputs are the cables to them. Else each node has one.
 */

#include "vipip.h"

static unsigned int vipip_connectors(const struct vipip_node *node)
{
	if (node->role == VIPIP_PARENT || node->role == VIPIP_VBI_OUTPUT)
		return 1;

	return vipip_has_decoder(node->board) ? PIPM_CVBS_INPUTS : 1;
}

static int vipip_name_connector(const struct vipip_node *node, unsigned int index,
				u8 *name, size_t size)
{
	if (index >= vipip_connectors(node))
		return -EINVAL;

	if (vipip_connectors(node) > 1)
		snprintf(name, size, "CVBS%u", index + 1);
	else
		strscpy(name, node->role == VIPIP_CAPTURE ? "Screen" :
			      node->role == VIPIP_PARENT ? "Parent" : "Inset", size);

	return 0;
}

/* The sub-device node can switch the input too, so ask the chip. */
static unsigned int vipip_selected_input(struct vipip *board)
{
	const struct pipm_field *field = pipm_find_field(board->chips[0].type, "CVBSEL");
	unsigned int code;

	if (!field)
		return 0;

	vipip_bus_lock(board);
	code = pipm_get(board->chips[0].model, field);
	vipip_bus_unlock(board);

	return min_t(unsigned int, code, PIPM_CVBS_INPUTS - 1);
}

int vipip_enum_input(struct file *file, void *priv, struct v4l2_input *input)
{
	struct vipip_node *node = video_drvdata(file);
	struct vipip *board = node->board;
	int ret;

	ret = vipip_name_connector(node, input->index, input->name, sizeof(input->name));
	if (ret)
		return ret;

	input->type = V4L2_INPUT_TYPE_CAMERA;
	input->std = node->vdev.tvnorms;

	if (input->index == vipip_selected_input(board))
		v4l2_subdev_call(board->chips[0].sd, video, g_input_status, &input->status);
	if (!board->screen.signals[PIPM_PARENT].present)
		input->status |= V4L2_IN_ST_NO_SIGNAL;

	return 0;
}

int vipip_g_input(struct file *file, void *priv, unsigned int *index)
{
	struct vipip_node *node = video_drvdata(file);

	*index = vipip_selected_input(node->board);
	return 0;
}

int vipip_s_input(struct file *file, void *priv, unsigned int index)
{
	struct vipip_node *node = video_drvdata(file);

	if (index >= vipip_connectors(node))
		return -EINVAL;
	if (index == vipip_selected_input(node->board) || vipip_connectors(node) == 1)
		return 0;

	return v4l2_subdev_call(node->board->chips[0].sd, video, s_routing, index, 0, 0);
}

int vipip_enum_output(struct file *file, void *priv, struct v4l2_output *output)
{
	struct vipip_node *node = video_drvdata(file);

	output->type = V4L2_OUTPUT_TYPE_ANALOG;
	output->std = node->vdev.tvnorms;
	return vipip_name_connector(node, output->index, output->name, sizeof(output->name));
}

int vipip_g_output(struct file *file, void *priv, unsigned int *index)
{
	struct vipip_node *node = video_drvdata(file);

	*index = node->role == VIPIP_INSET ? node->board->cable : 0;
	return 0;
}

/* The chip follows the cable, unless its driver is not ours to call. */
int vipip_s_output(struct file *file, void *priv, unsigned int index)
{
	struct vipip_node *node = video_drvdata(file);
	struct vipip *board = node->board;
	struct vipip_signal *signal = &board->screen.signals[PIPM_INSET];
	int ret;

	if (index >= vipip_connectors(node))
		return -EINVAL;
	if (vipip_connectors(node) == 1)
		return 0;

	ret = board->chips[0].sd ? vipip_s_input(file, priv, index) : 0;
	if (ret)
		return ret;

	board->cable = index;
	vipip_set_signal(board, PIPM_INSET, signal->present, signal->std);
	return 0;
}
