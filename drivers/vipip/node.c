// SPDX-License-Identifier: GPL-2.0
/* vipip: what its five device nodes share, which is files and buffer queues */

#include <linux/module.h>
#include <linux/slab.h>

#include <media/v4l2-ctrls.h>
#include <media/videobuf2-vmalloc.h>

#include "vipip.h"

static const struct {
	const char *name;
	enum v4l2_buf_type type;
	u32 caps;
} vipip_roles[VIPIP_NODES] = {
	{ "vipip-capture", V4L2_BUF_TYPE_VIDEO_CAPTURE, V4L2_CAP_VIDEO_CAPTURE },
	{ "vipip-parent", V4L2_BUF_TYPE_VIDEO_OUTPUT, V4L2_CAP_VIDEO_OUTPUT },
	{ "vipip-inset", V4L2_BUF_TYPE_VIDEO_OUTPUT, V4L2_CAP_VIDEO_OUTPUT },
	{ "vipip-vbi-capture", V4L2_BUF_TYPE_SLICED_VBI_CAPTURE, V4L2_CAP_SLICED_VBI_CAPTURE },
	{ "vipip-vbi-output", V4L2_BUF_TYPE_SLICED_VBI_OUTPUT, V4L2_CAP_SLICED_VBI_OUTPUT },
};

/* For a file that has a chip's controls, what keeps them and their code alive */
struct vipip_file {
	struct v4l2_fh fh;
	struct video_device *chip_node;
	struct module *chip_module;
};

bool vipip_node_queued(struct vipip_node *node)
{
	return !list_empty_careful(&node->buffers);
}

struct vipip_buffer *vipip_node_take(struct vipip_node *node)
{
	struct vipip_buffer *buffer;

	lockdep_assert_held(&node->board->screen.lock);

	if (!node->streaming)
		return NULL;

	spin_lock(&node->buffers_lock);
	buffer = list_first_entry_or_null(&node->buffers, struct vipip_buffer, list);
	if (buffer)
		list_del(&buffer->list);
	spin_unlock(&node->buffers_lock);

	return buffer;
}

void vipip_node_give(struct vipip_node *node, struct vipip_buffer *buffer, ktime_t time)
{
	buffer->vb.sequence = node->sequence++;
	buffer->vb.vb2_buf.timestamp = time;
	vb2_buffer_done(&buffer->vb.vb2_buf, VB2_BUF_STATE_DONE);
}

static int vipip_queue_setup(struct vb2_queue *queue, unsigned int *num_buffers,
			     unsigned int *num_planes, unsigned int sizes[],
			     struct device *alloc_devs[])
{
	struct vipip_node *node = vb2_get_drv_priv(queue);

	if (*num_planes)
		return sizes[0] < node->format.sizeimage ? -EINVAL : 0;

	/* write() copies into one while the others wait to be shown. */
	if (vb2_fileio_is_active(queue))
		*num_buffers = VIPIP_FILE_BUFFERS;

	*num_planes = 1;
	sizes[0] = node->format.sizeimage;
	return 0;
}

static int vipip_buf_out_validate(struct vb2_buffer *vb)
{
	struct vipip_node *node = vb2_get_drv_priv(vb->vb2_queue);

	to_vb2_v4l2_buffer(vb)->field = node->format.field;
	return 0;
}

static int vipip_buf_prepare(struct vb2_buffer *vb)
{
	struct vipip_node *node = vb2_get_drv_priv(vb->vb2_queue);
	size_t size = node->format.sizeimage;

	if (vb2_plane_size(vb, 0) < size || !vb2_plane_vaddr(vb, 0))
		return -EINVAL;

	if (!node->queue.is_output)
		to_vb2_v4l2_buffer(vb)->field = node->format.field;

	/* write() queues only full buffers, but vb2 loses its count on the way here. */
	if (!node->queue.is_output || vb2_fileio_is_active(&node->queue))
		vb2_set_plane_payload(vb, 0, size);

	/* Captions may come for one field alone, but a picture must be whole. */
	return node->role != VIPIP_VBI_OUTPUT && vb2_get_plane_payload(vb, 0) < size ? -EINVAL : 0;
}

static void vipip_buf_queue(struct vb2_buffer *vb)
{
	struct vipip_buffer *buffer = container_of(vb, struct vipip_buffer, vb.vb2_buf);
	struct vipip_node *node = vb2_get_drv_priv(vb->vb2_queue);

	spin_lock(&node->buffers_lock);
	list_add_tail(&buffer->list, &node->buffers);
	spin_unlock(&node->buffers_lock);

	wake_up(&node->board->clock.wait);
}

static void vipip_halt(struct vipip_node *node, enum vb2_buffer_state state)
{
	struct vipip_buffer *buffer;

	while ((buffer = vipip_node_take(node)))
		vb2_buffer_done(&buffer->vb.vb2_buf, state);

	WRITE_ONCE(node->streaming, false);
	vipip_sync_decoder(node->board);
}

static int vipip_start_streaming(struct vb2_queue *queue, unsigned int count)
{
	struct vipip_node *node = vb2_get_drv_priv(queue);
	struct vipip *board = node->board;
	int ret;

	mutex_lock(&board->screen.lock);
	node->sequence = 0;
	WRITE_ONCE(node->streaming, true);
	ret = vipip_sync_decoder(board);
	if (ret)
		vipip_halt(node, VB2_BUF_STATE_QUEUED);
	mutex_unlock(&board->screen.lock);

	wake_up(&board->clock.wait);
	return ret;
}

static void vipip_stop_streaming(struct vb2_queue *queue)
{
	struct vipip_node *node = vb2_get_drv_priv(queue);
	struct vipip *board = node->board;

	mutex_lock(&board->screen.lock);
	vipip_halt(node, VB2_BUF_STATE_ERROR);
	mutex_unlock(&board->screen.lock);

	/* The chips get to see the test pattern again. */
	if (queue->is_output)
		vipip_clock_kick(board);
	wake_up(&board->clock.wait);
}

static const struct vb2_ops vipip_queue_ops = {
	compat_vb2_wait_ops
	.queue_setup = vipip_queue_setup,
	.buf_out_validate = vipip_buf_out_validate,
	.buf_prepare = vipip_buf_prepare,
	.buf_queue = vipip_buf_queue,
	.start_streaming = vipip_start_streaming,
	.stop_streaming = vipip_stop_streaming,
};

/*
 * The controls belong to the file, not to the node: a handler cannot give back
 * what it has inherited when the chip's driver is unbound.
 */
static int vipip_open(struct file *file)
{
	struct vipip_file *own = kzalloc(sizeof(*own), GFP_KERNEL);
	struct vipip_node *node = video_drvdata(file);
	struct vipip *board = node->board;
	struct v4l2_subdev *sd;

	if (!own)
		return -ENOMEM;

	v4l2_fh_init(&own->fh, &node->vdev);

	mutex_lock(&board->lock);
	sd = node->role == VIPIP_CAPTURE && board->num_chips == 1 ? board->chips[0].sd : NULL;
	if (sd && sd->devnode && try_module_get(sd->owner)) {
		own->chip_module = sd->owner;
		own->chip_node = sd->devnode;
		get_device(&own->chip_node->dev);
		own->fh.ctrl_handler = sd->ctrl_handler;
	}
	mutex_unlock(&board->lock);

	v4l2_fh_add(&own->fh, file);
	return 0;
}

static int vipip_close(struct file *file)
{
	struct vipip_file *own = container_of(file_to_v4l2_fh(file), struct vipip_file, fh);
	struct video_device *chip_node = own->chip_node;
	struct module *chip_module = own->chip_module;
	int ret = vb2_fop_release(file);

	if (chip_node) {
		put_device(&chip_node->dev);
		module_put(chip_module);
	}

	return ret;
}

static const struct v4l2_file_operations vipip_fops = {
	.owner = THIS_MODULE,
	.open = vipip_open,
	.release = vipip_close,
	.read = vb2_fop_read,
	.write = vb2_fop_write,
	.poll = vb2_fop_poll,
	.mmap = vb2_fop_mmap,
	.unlocked_ioctl = video_ioctl2,
};

int vipip_querycap(struct file *file, void *priv, struct v4l2_capability *cap)
{
	struct vipip_node *node = video_drvdata(file);
	unsigned int role;

	strscpy(cap->driver, "vipip", sizeof(cap->driver));
	strscpy(cap->card, "vipip", sizeof(cap->card));
	for (role = 0; role < VIPIP_NODES; role++)
		cap->capabilities |= node->board->nodes[role].vdev.device_caps;

	return 0;
}

int vipip_subscribe_event(struct v4l2_fh *fh, const struct v4l2_event_subscription *sub)
{
	struct vipip_node *node = video_get_drvdata(fh->vdev);

	if (sub->type == V4L2_EVENT_SOURCE_CHANGE && node->role == VIPIP_CAPTURE)
		return v4l2_src_change_event_subscribe(fh, sub);

	return v4l2_ctrl_subscribe_event(fh, sub);
}

static void vipip_node_unregister(void *vdev)
{
	vb2_video_unregister_device(vdev);
}

int vipip_node_register(struct vipip *board, enum vipip_role role)
{
	bool output = V4L2_TYPE_IS_OUTPUT(vipip_roles[role].type), vbi = role >= VIPIP_VBI_CAPTURE;
	struct vipip_node *node = &board->nodes[role];
	struct video_device *vdev = &node->vdev;
	struct vb2_queue *queue = &node->queue;
	int ret;

	queue->type = vipip_roles[role].type;
	queue->io_modes = VB2_MMAP | VB2_DMABUF | (output ? VB2_WRITE : VB2_READ);
	queue->drv_priv = node;
	queue->buf_struct_size = sizeof(struct vipip_buffer);
	queue->ops = &vipip_queue_ops;
	queue->mem_ops = &vb2_vmalloc_memops;
	queue->timestamp_flags = V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC;
	queue->lock = &board->lock;
	queue->dev = board->dev;

	strscpy(vdev->name, vipip_roles[role].name, sizeof(vdev->name));
	vdev->v4l2_dev = &board->v4l2_dev;
	vdev->fops = &vipip_fops;
	vdev->ioctl_ops = vbi ? &vipip_vbi_ioctls : &vipip_video_ioctls;
	vdev->device_caps = vipip_roles[role].caps | V4L2_CAP_STREAMING | V4L2_CAP_READWRITE;
	vdev->vfl_dir = output ? VFL_DIR_TX : VFL_DIR_RX;
	vdev->tvnorms = vbi ? V4L2_STD_525_60 : VIPIP_STD_ALL;
	vdev->release = video_device_release_empty;
	vdev->lock = &board->lock;
	vdev->queue = queue;
	video_set_drvdata(vdev, node);

	if (vbi) {
		node->format.sizeimage = VIPIP_VBI_SIZE;
		node->format.field = V4L2_FIELD_NONE;
	} else {
		vipip_video_reset_format(node);
	}

	/* A producer is held to the standard's rate, whatever it would like. */
	if (output) {
		v4l2_disable_ioctl(vdev, VIDIOC_ENUM_FRAMEINTERVALS);
		v4l2_disable_ioctl(vdev, VIDIOC_S_PARM);
	}

	node->pad.flags = output ? MEDIA_PAD_FL_SOURCE : MEDIA_PAD_FL_SINK;
	ret = vb2_queue_init(queue) ?: media_entity_pads_init(&vdev->entity, 1, &node->pad) ?:
	      video_register_device(vdev, vbi ? VFL_TYPE_VBI : VFL_TYPE_VIDEO,
				    vipip_options.node_nr[role]);
	if (ret)
		return dev_err_probe(board->dev, ret, "cannot register %s\n", vdev->name);

	ret = devm_add_action_or_reset(board->dev, vipip_node_unregister, vdev);

	/* The core does not say when it had no memory for the entity. */
	return ret ?: vdev->entity.graph_obj.mdev ? 0 : -ENOMEM;
}

/* The clock looks at all nodes, even at those that this board lacks. */
void vipip_nodes_init(struct vipip *board)
{
	enum vipip_role role;

	for (role = 0; role < VIPIP_NODES; role++) {
		struct vipip_node *node = &board->nodes[role];

		node->board = board;
		node->role = role;
		spin_lock_init(&node->buffers_lock);
		INIT_LIST_HEAD(&node->buffers);
	}
}
