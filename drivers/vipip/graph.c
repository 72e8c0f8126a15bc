// SPDX-License-Identifier: GPL-2.0
/* vipip as a bridge: it links the chips' sub-devices, and tells them what it sends */

#include <linux/property.h>

#include "vipip.h"

static struct vipip_chip *vipip_find_chip(struct vipip *board, struct v4l2_subdev *sd)
{
	struct i2c_client *client = i2c_verify_client(sd->dev);

	vipip_for_each_chip(chip, board)
		if (client && client->adapter == &board->bus.adapter &&
		    client->addr == chip->address)
			return chip;

	return NULL;
}

/* The converter in front of @sd, or NULL. The graph's lock keeps it there. */
static struct v4l2_subdev *vipip_find_converter(struct v4l2_subdev *sd)
{
	struct media_pad *remote = media_pad_remote_pad_first(&sd->entity.pads[PIPM_INSET]);

	if (!remote || !is_media_entity_v4l2_subdev(remote->entity))
		return NULL;

	return media_entity_to_v4l2_subdev(remote->entity);
}

static struct v4l2_subdev_format vipip_pad_format(unsigned int pad, enum pipm_std std)
{
	return (struct v4l2_subdev_format){
		.which = V4L2_SUBDEV_FORMAT_ACTIVE,
		.pad = pad,
		.format.width = PIPM_WIDTH,
		.format.height = pipm_height(std),
	};
}

/*
 * The driver comes first, as a position may be forbidden with other lines. The
 * model follows under the driver's lock, so that no request falls in between.
 */
static int vipip_tell_chip(struct vipip_chip *chip, enum pipm_channel channel, enum pipm_std std)
{
	struct v4l2_subdev_state *state = v4l2_subdev_lock_and_get_active_state(chip->sd);
	bool changed = v4l2_subdev_state_get_format(state, channel)->height != pipm_height(std);
	struct v4l2_subdev_format format = vipip_pad_format(channel, std);
	int ret = v4l2_subdev_call(chip->sd, pad, set_fmt, state, &format);

	if (!ret && changed) {
		vipip_bus_lock(chip->board);
		pipm_set_signal(chip->model, channel, chip->board->screen.signals[channel].present,
				std);
		vipip_bus_unlock(chip->board);
	}

	v4l2_subdev_unlock_state(state);
	return ret;
}

static int vipip_tell_converter(struct v4l2_subdev *sd, enum pipm_std std)
{
	struct v4l2_subdev_format format = vipip_pad_format(0, std);

	return sd ? v4l2_subdev_call_state_active(sd, pad, set_fmt, &format) : 0;
}

static int vipip_tell_chips(struct vipip *board, const v4l2_std_id std[VIPIP_CHANNELS])
{
	enum pipm_std inset = vipip_lines(std[PIPM_INSET]);
	int ret = 0;

	mutex_lock(&board->mdev.graph_mutex);
	vipip_for_each_chip(chip, board)
		if (chip->sd && !ret)
			ret = vipip_tell_chip(chip, PIPM_PARENT, vipip_lines(std[PIPM_PARENT])) ?:
			      vipip_tell_chip(chip, PIPM_INSET, inset) ?:
			      vipip_tell_converter(vipip_find_converter(chip->sd), inset);
	mutex_unlock(&board->mdev.graph_mutex);

	return ret;
}

static bool vipip_is_busy(struct vipip *board, enum pipm_channel channel)
{
	return vb2_is_busy(&board->nodes[VIPIP_PARENT + channel].queue) ||
	       (channel == PIPM_PARENT && vb2_is_busy(&board->nodes[VIPIP_CAPTURE].queue));
}

int vipip_set_std(struct vipip *board, enum pipm_channel channel, v4l2_std_id std)
{
	v4l2_std_id next[VIPIP_CHANNELS] = { board->std[0], board->std[1] };
	unsigned int i;
	int ret;

	lockdep_assert_held(&board->lock);

	/* A set of standards that spans both line counts keeps the present one. */
	if (std & V4L2_STD_525_60 && std & V4L2_STD_625_50)
		std &= vipip_lines(next[channel]) == PIPM_STD_525 ? V4L2_STD_525_60 :
								    V4L2_STD_625_50;
	if (vipip_lines(std) != vipip_lines(next[channel]) && vipip_is_busy(board, channel))
		return -EBUSY;

	next[channel] = std;
	if (!board->own_inset_std && !vipip_is_busy(board, PIPM_INSET))
		next[PIPM_INSET] = std;

	ret = vipip_tell_chips(board, next);
	if (ret) {
		vipip_tell_chips(board, board->std);
		return ret;
	}

	for (i = 0; i < VIPIP_CHANNELS; i++) {
		bool resized = vipip_lines(next[i]) != vipip_lines(board->std[i]);

		board->std[i] = next[i];
		if (resized || i == channel || next[i] == std)
			vipip_set_signal(board, i, board->screen.signals[i].present,
					 vipip_lines(next[i]));
		if (resized)
			vipip_video_reset_format(&board->nodes[VIPIP_PARENT + i]);
		if (resized && i == PIPM_PARENT)
			vipip_video_reset_format(&board->nodes[VIPIP_CAPTURE]);
	}

	board->own_inset_std |= channel == PIPM_INSET;
	return 0;
}

/* The decoder's driver polls only for the nodes that stream. */
int vipip_sync_decoder(struct vipip *board)
{
	bool slice = board->nodes[VIPIP_VBI_CAPTURE].streaming;
	bool watch = board->nodes[VIPIP_CAPTURE].streaming;
	struct vipip_chip *chip = board->chips;
	struct v4l2_sliced_vbi_format format = {
		.service_set = slice ? V4L2_SLICED_CAPTION_525 : 0,
	};
	int ret;

	lockdep_assert_held(&board->screen.lock);

	if (!chip->sd || !vipip_has_decoder(board))
		return 0;

	if (chip->watching != watch) {
		ret = v4l2_subdev_call(chip->sd, video, s_stream, watch);
		if (ret)
			return ret;
		chip->watching = watch;
	}

	if (chip->slicing != slice) {
		ret = v4l2_subdev_call(chip->sd, vbi, s_sliced_fmt, &format);
		if (ret)
			return ret;
		chip->slicing = slice;
	}

	return 0;
}

/* After one chip has come back, the links among the others are still there. */
static int vipip_link(struct media_pad *source, struct media_pad *sink)
{
	if (media_entity_find_link(source, sink))
		return 0;

	return media_create_pad_link(source->entity, source->index, sink->entity, sink->index,
				     MEDIA_LNK_FL_ENABLED | MEDIA_LNK_FL_IMMUTABLE);
}

static int vipip_link_chips(struct vipip *board)
{
	struct media_pad *picture = &board->nodes[VIPIP_PARENT].pad;
	struct vipip_node *nodes = board->nodes;
	int ret = 0;

	vipip_for_each_chip(chip, board) {
		struct v4l2_subdev *converter;
		struct media_pad *pads;

		if (!chip->sd || ret)
			continue;

		pads = chip->sd->entity.pads;
		converter = vipip_find_converter(chip->sd);
		ret = vipip_link(picture, &pads[PIPM_PARENT]) ?:
		      vipip_link(&nodes[VIPIP_INSET].pad,
				 converter ? converter->entity.pads : &pads[PIPM_INSET]);
		picture = &pads[VIPIP_SOURCE_PAD];

		if (!ret && vipip_has_slicer(board))
			ret = vipip_link(&nodes[VIPIP_VBI_OUTPUT].pad, &pads[PIPM_INSET]) ?:
			      vipip_link(picture, &nodes[VIPIP_VBI_CAPTURE].pad);
	}

	return ret ?: vipip_link(picture, &nodes[VIPIP_CAPTURE].pad);
}

static int vipip_attach(struct v4l2_async_notifier *notifier, struct v4l2_subdev *sd, bool bound)
{
	struct vipip *board = container_of(notifier, struct vipip, notifier);
	struct vipip_chip *chip = vipip_find_chip(board, sd);

	if (!chip || sd->entity.num_pads <= VIPIP_SOURCE_PAD) {
		dev_err(board->dev, "ports: %s is no chip on this board's bus\n", sd->name);
		return -EINVAL;
	}

	mutex_lock(&board->lock);
	mutex_lock(&board->screen.lock);
	if (chip->watching)
		v4l2_subdev_call(chip->sd, video, s_stream, 0);
	chip->sd = bound ? sd : NULL;
	chip->watching = false;
	chip->slicing = false;
	mutex_unlock(&board->screen.lock);
	mutex_unlock(&board->lock);

	return 0;
}

static int vipip_bound(struct v4l2_async_notifier *notifier, struct v4l2_subdev *sd,
		       struct v4l2_async_connection *asc)
{
	return vipip_attach(notifier, sd, true);
}

static void vipip_unbind(struct v4l2_async_notifier *notifier, struct v4l2_subdev *sd,
			 struct v4l2_async_connection *asc)
{
	vipip_attach(notifier, sd, false);
}

static int vipip_complete(struct v4l2_async_notifier *notifier)
{
	struct vipip *board = container_of(notifier, struct vipip, notifier);
	int ret;

	mutex_lock(&board->lock);

	mutex_lock(&board->mdev.graph_mutex);
	ret = vipip_link_chips(board);
	mutex_unlock(&board->mdev.graph_mutex);

	/* A driver whose write fails says so itself, and mends it with its next. */
	vipip_tell_chips(board, board->std);
	mutex_lock(&board->screen.lock);
	vipip_sync_decoder(board);
	mutex_unlock(&board->screen.lock);

	if (!ret)
		ret = v4l2_device_register_subdev_nodes(&board->v4l2_dev);

	mutex_unlock(&board->lock);
	return ret;
}

static const struct v4l2_async_notifier_operations vipip_notifier_ops = {
	.bound = vipip_bound,
	.unbind = vipip_unbind,
	.complete = vipip_complete,
};

static void vipip_notify(struct v4l2_subdev *sd, unsigned int notification, void *event)
{
	struct vipip *board = container_of(sd->v4l2_dev, struct vipip, v4l2_dev);

	if (notification == V4L2_DEVICE_NOTIFY_EVENT)
		v4l2_event_queue(&board->nodes[VIPIP_CAPTURE].vdev, event);
}

static void vipip_graph_unregister(void *data)
{
	struct vipip *board = data;

	v4l2_async_nf_unregister(&board->notifier);
	v4l2_async_nf_cleanup(&board->notifier);
	media_device_unregister(&board->mdev);
}

int vipip_graph_register(struct vipip *board)
{
	struct v4l2_async_connection *asc;
	struct fwnode_handle *endpoint;
	int ret;

	board->v4l2_dev.notify = vipip_notify;
	v4l2_async_nf_init(&board->notifier, &board->v4l2_dev);
	board->notifier.ops = &vipip_notifier_ops;

	ret = media_device_register(&board->mdev) ?:
	      devm_add_action_or_reset(board->dev, vipip_graph_unregister, board);
	if (ret)
		return ret;

	fwnode_graph_for_each_endpoint(dev_fwnode(board->dev), endpoint) {
		asc = v4l2_async_nf_add_fwnode_remote(&board->notifier, endpoint,
						      struct v4l2_async_connection);
		if (IS_ERR(asc)) {
			fwnode_handle_put(endpoint);
			return dev_err_probe(board->dev, PTR_ERR(asc), "ports: bad endpoint\n");
		}
	}

	return v4l2_async_nf_register(&board->notifier);
}
