/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A virtual TV with models of picture-in-picture chips on its I2C bus.
 *
 * The locks nest in this order: vipip.lock, vipip_screen.lock, a chip driver's
 * own, the adapter's, vipip_bus.lock. A write to a chip takes the last three
 * only, so it never waits for a frame.
 */
#ifndef VIPIP_H
#define VIPIP_H

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/wait.h>

#include <media/media-device.h>
#include <media/tpg/v4l2-tpg.h>
#include <media/v4l2-async.h>
#include <media/v4l2-device.h>
#include <media/v4l2-event.h>
#include <media/v4l2-ioctl.h>
#include <media/videobuf2-v4l2.h>

#include "pipmodel-cvbs.h"

#define VIPIP_MAX_CHIPS		3
#define VIPIP_CHANNELS		2	/* enum pipm_channel, and a chip's sink pads */
#define VIPIP_SOURCE_PAD	2
#define VIPIP_STRIDE		(2 * PIPM_WIDTH)
#define VIPIP_FRAME_SIZE	(VIPIP_STRIDE * PIPM_MAX_HEIGHT)
#define VIPIP_STD_ALL		(V4L2_STD_525_60 | V4L2_STD_625_50)
#define VIPIP_FILE_BUFFERS	4	/* behind read() and write() */

/* In the order in which they register */
enum vipip_role {
	VIPIP_CAPTURE,
	VIPIP_PARENT,
	VIPIP_INSET,
	VIPIP_VBI_CAPTURE,
	VIPIP_VBI_OUTPUT,
	VIPIP_NODES
};

enum vipip_adapter {
	VIPIP_ADAPTER_I2C,
	VIPIP_ADAPTER_SMBUS,
	VIPIP_ADAPTER_SMBUS_BYTE,
};

/* The module parameters that apply to a board from the device tree as well */
struct vipip_options {
	int node_nr[VIPIP_NODES];
	enum vipip_adapter adapter;
	ushort max_message;
	bool vector;
};

extern struct vipip_options vipip_options;

struct vipip_chip {
	struct vipip *board;
	const struct pipm_chip *type;
	u8 address;
	struct pipm *model;
	struct v4l2_subdev *sd;	/* while its driver is bound; changes under both mutexes */
	bool watching;		/* the driver has had s_stream */
	bool slicing;		/* the driver has had the caption service */
};

/**
 * struct vipip_fault - a failure to come
 * @error: what the transfer returns
 * @skip: bytes that go through first, addresses included
 * @count: transfers that fail; after the first, at their address
 */
struct vipip_fault {
	int error;
	unsigned int skip;
	unsigned int count;
};

/**
 * struct vipip_bus - the bus side of the models
 * @adapter: what the chip drivers see
 * @quirks: its limits
 * @gpio: the pins of an SDA 9187-2X
 * @lock: protects the rest, and the models' bus side
 * @field_ns: length of a parent field
 * @last_vsync: the last that the models were told of
 * @fault: the next failure
 * @log: the transfers, as a script for pipsim
 * @log_size: bytes in @log
 * @unlogged_fields: since the last transfer
 */
struct vipip_bus {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct gpio_chip gpio;
	struct mutex lock; /* see above */
	u32 field_ns;
	ktime_t last_vsync;
	struct vipip_fault fault;
	char *log;
	size_t log_size;
	unsigned int unlogged_fields;
};

/**
 * struct vipip_signal - what one channel sends to the chips
 * @present: false while a fault has cut it
 * @std: as set on the nodes, unless a fault has changed it
 * @frame: the test pattern, or the producer's last frame, as UYVY
 * @pattern: @frame holds the test pattern
 */
struct vipip_signal {
	bool present;
	enum pipm_std std;
	u8 *frame;
	bool pattern;
};

/**
 * struct vipip_screen - the video side of the models
 * @lock: protects the rest, the models' video side, and buffers in use
 * @signals: the two channels
 * @tpg: draws their test patterns
 * @scratch: the screen, for a capture format that cannot be drawn in place
 * @vector: the models use vector registers
 * @last_caption: when one can last have reached the chip
 */
struct vipip_screen {
	struct mutex lock; /* see above */
	struct vipip_signal signals[VIPIP_CHANNELS];
	struct tpg_data tpg;
	u8 *scratch;
	bool vector;
	ktime_t last_caption;
};

/* @linger counts the frames still to run while nothing streams. */
struct vipip_clock {
	wait_queue_head_t wait;
	atomic_t linger;
};

struct vipip_buffer {
	struct vb2_v4l2_buffer vb;
	struct list_head list;
};

/* For a VBI node, only sizeimage of @format has a meaning. */
struct vipip_node {
	struct vipip *board;
	enum vipip_role role;
	struct video_device vdev;
	struct media_pad pad;
	struct vb2_queue queue;
	struct v4l2_pix_format format;
	spinlock_t buffers_lock; /* protects buffers */
	struct list_head buffers;
	bool streaming;		/* changes under both mutexes */
	u32 sequence;
};

/**
 * struct vipip - one board
 * @dev: its device
 * @v4l2_dev: frees all this once the last node is closed
 * @mdev: its graph
 * @notifier: waits for the chips' drivers
 * @lock: serialises the nodes' ioctls, and protects the three members below
 * @std: of each channel
 * @own_inset_std: the inset has had S_STD, and follows the parent no longer
 * @cable: the composite input that the inset signal is plugged into
 * @chips: in the order in which the parent picture passes them
 * @num_chips: how many
 * @nodes: by role
 * @bus: the models' bus side
 * @screen: the models' video side
 * @clock: runs the video side
 */
struct vipip {
	struct device *dev;
	struct v4l2_device v4l2_dev;
	struct media_device mdev;
	struct v4l2_async_notifier notifier;

	struct mutex lock; /* see above */
	v4l2_std_id std[VIPIP_CHANNELS];
	bool own_inset_std;
	unsigned int cable;

	struct vipip_chip chips[VIPIP_MAX_CHIPS + 1];
	unsigned int num_chips;
	struct vipip_node nodes[VIPIP_NODES];
	struct vipip_bus bus;
	struct vipip_screen screen;
	struct vipip_clock clock;
};

/* Declares @chip. The array ends with an empty entry. */
#define vipip_for_each_chip(chip, board) \
	for (struct vipip_chip *chip = (board)->chips; (chip)->model; (chip)++)

/* A chip with a decoder or a converter is alone on its board. */
static inline bool vipip_has_decoder(const struct vipip *board)
{
	return pipm_has_decoder(board->chips[0].type);
}

static inline bool vipip_has_slicer(const struct vipip *board)
{
	return !strcmp(board->chips[0].type->name, "sda9389x");
}

static inline bool vipip_has_converter(const struct pipm_chip *type)
{
	return pipm_find_field(type, "CNEG");
}

static inline enum pipm_std vipip_lines(v4l2_std_id std)
{
	return std & V4L2_STD_525_60 ? PIPM_STD_525 : PIPM_STD_625;
}

static inline u32 vipip_frame_ns(enum pipm_std std)
{
	return std == PIPM_STD_625 ? 40000000 : 33366667;
}

/* board.c */
extern struct platform_driver vipip_driver;

/* swnode.c */
struct platform_device *vipip_create_board(const char *chips, const char *properties,
					   bool clients);
void vipip_destroy_board(struct platform_device *pdev);
int vipip_add_devices(struct vipip *board, struct fwnode_handle *bus);

/* bus.c */
int vipip_bus_register(struct vipip *board, struct fwnode_handle *fwnode);
void vipip_bus_lock(struct vipip *board);
void vipip_bus_unlock(struct vipip *board);
void vipip_bus_clear_log(struct vipip_bus *bus);
__printf(2, 3) void vipip_bus_log(struct vipip_bus *bus, const char *format, ...);

/* gpio.c */
int vipip_gpio_register(struct vipip *board);

/* graph.c */
int vipip_graph_register(struct vipip *board);
int vipip_sync_decoder(struct vipip *board);
int vipip_set_std(struct vipip *board, enum pipm_channel channel, v4l2_std_id std);

/* screen.c */
int vipip_screen_init(struct vipip *board);
void vipip_screen_free(struct vipip_screen *screen);
void vipip_set_signal(struct vipip *board, enum pipm_channel channel, bool present,
		      enum pipm_std std);
void vipip_power_cycle(struct vipip_chip *chip);
void vipip_run_frame(struct vipip *board, bool parent, bool inset, ktime_t time);

/* clock.c */
int vipip_clock_start(struct vipip *board);
void vipip_clock_kick(struct vipip *board);

/* convert.c */
void vipip_import(u8 *frame, unsigned int height, const u8 *from,
		  const struct v4l2_pix_format *format);
void vipip_export(u8 *to, const struct v4l2_pix_format *format, const u8 *frame,
		  unsigned int height);

/* node.c */
void vipip_nodes_init(struct vipip *board);
int vipip_node_register(struct vipip *board, enum vipip_role role);
bool vipip_node_queued(struct vipip_node *node);
struct vipip_buffer *vipip_node_take(struct vipip_node *node);
void vipip_node_give(struct vipip_node *node, struct vipip_buffer *buffer, ktime_t time);
int vipip_querycap(struct file *file, void *priv, struct v4l2_capability *cap);
int vipip_subscribe_event(struct v4l2_fh *fh, const struct v4l2_event_subscription *sub);

static inline u8 *vipip_buffer_data(struct vipip_buffer *buffer)
{
	return vb2_plane_vaddr(&buffer->vb.vb2_buf, 0);
}

#define VIPIP_NODE_IOCTLS \
	.vidioc_querycap = vipip_querycap, \
	.vidioc_reqbufs = vb2_ioctl_reqbufs, \
	.vidioc_create_bufs = vb2_ioctl_create_bufs, \
	.vidioc_prepare_buf = vb2_ioctl_prepare_buf, \
	.vidioc_querybuf = vb2_ioctl_querybuf, \
	.vidioc_qbuf = vb2_ioctl_qbuf, \
	.vidioc_dqbuf = vb2_ioctl_dqbuf, \
	.vidioc_expbuf = vb2_ioctl_expbuf, \
	.vidioc_streamon = vb2_ioctl_streamon, \
	.vidioc_streamoff = vb2_ioctl_streamoff, \
	.vidioc_enum_input = vipip_enum_input, \
	.vidioc_g_input = vipip_g_input, \
	.vidioc_s_input = vipip_s_input, \
	.vidioc_enum_output = vipip_enum_output, \
	.vidioc_g_output = vipip_g_output, \
	.vidioc_s_output = vipip_s_output, \
	.vidioc_subscribe_event = vipip_subscribe_event, \
	.vidioc_unsubscribe_event = v4l2_event_unsubscribe

/* connectors.c */
int vipip_enum_input(struct file *file, void *priv, struct v4l2_input *input);
int vipip_g_input(struct file *file, void *priv, unsigned int *index);
int vipip_s_input(struct file *file, void *priv, unsigned int index);
int vipip_enum_output(struct file *file, void *priv, struct v4l2_output *output);
int vipip_g_output(struct file *file, void *priv, unsigned int *index);
int vipip_s_output(struct file *file, void *priv, unsigned int index);

/* video.c */
extern const struct v4l2_ioctl_ops vipip_video_ioctls;

void vipip_video_reset_format(struct vipip_node *node);

/* vbi.c */
#define VIPIP_VBI_SIZE	(2 * sizeof(struct v4l2_sliced_vbi_data))

extern const struct v4l2_ioctl_ops vipip_vbi_ioctls;

void vipip_vbi_send(struct vipip *board, struct vipip_buffer *buffer, unsigned int field);
int vipip_vbi_receive(struct vipip *board, struct vipip_buffer *buffer, unsigned int field);

/* debugfs.c */
int vipip_debugfs_init(struct vipip *board);

#endif /* VIPIP_H */
