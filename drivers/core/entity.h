/* SPDX-License-Identifier: GPL-2.0 */
/* What every chip has, with or without I2C: a sub-device, and power. */
#ifndef V4L2_PIP_ENTITY_H
#define V4L2_PIP_ENTITY_H

#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/v4l2-pip.h>
#include <linux/workqueue.h>

#include <media/media-device.h>
#include <media/v4l2-async.h>
#include <media/v4l2-ctrls.h>
#include <media/v4l2-device.h>
#include <media/v4l2-subdev.h>

#define V4L2_PIP_MAX_PADS	3
#define V4L2_PIP_MAX_SUPPLIES	3
#define V4L2_PIP_SCREEN_WIDTH	720

struct clk;
struct regulator;

struct v4l2_pip_power {
	struct regulator *supplies[V4L2_PIP_MAX_SUPPLIES];
	unsigned int num_supplies;
	struct clk *clk;
	bool on;
};

/* @supplies ends with NULL. They come up in that order, and go down in reverse. */
int v4l2_pip_power_get(struct v4l2_pip_power *power, struct device *dev,
		       const char *const *supplies);
int v4l2_pip_power_on(struct v4l2_pip_power *power);
void v4l2_pip_power_off(struct v4l2_pip_power *power);

/**
 * struct v4l2_pip_entity - a sub-device that outlives its device while open
 * @sd: the sub-device
 * @pads: sinks first, then the one source
 * @ctrls: its controls
 * @power: supplies and clock
 * @lock: protects controls, pad state, and the rest of the driver's state
 * @gone: the driver is unbound, so device-managed resources are not to be used
 * @ref: one for the device, one for @held and one for @v4l2_dev
 * @held: @sd is registered, or its node still open
 * @free_work: frees all this once the V4L2 core is done with @sd
 * @notifier: for the sub-devices that feed the sinks
 * @standalone: there is no bridge, so @v4l2_dev and @mdev stand in for one
 * @v4l2_dev: gives a standalone chip its node
 * @mdev: gives a standalone chip its graph
 *
 * This is the first member of a driver's state, which is freed with it.
 */
struct v4l2_pip_entity {
	struct v4l2_subdev sd;
	struct media_pad pads[V4L2_PIP_MAX_PADS];
	struct v4l2_ctrl_handler ctrls;
	struct v4l2_pip_power power;
	struct mutex lock; /* see above */
	bool gone;

	struct kref ref;
	bool held;
	struct work_struct free_work;
	struct v4l2_async_notifier notifier;
	bool standalone;
	struct v4l2_device v4l2_dev;
	struct media_device mdev;
};

static inline struct v4l2_pip_entity *to_v4l2_pip_entity(struct v4l2_subdev *sd)
{
	return container_of(sd, struct v4l2_pip_entity, sd);
}

void *devm_v4l2_pip_entity_alloc(struct device *dev, size_t size,
				 const struct v4l2_subdev_ops *ops);
int v4l2_pip_entity_register(struct v4l2_pip_entity *entity,
			     unsigned int num_pads);
void v4l2_pip_entity_unregister(struct v4l2_pip_entity *entity);

/* Every driver's v4l2_subdev_internal_ops has, or calls, these two. */
int v4l2_pip_entity_registered(struct v4l2_subdev *sd);
void v4l2_pip_entity_release(struct v4l2_subdev *sd);

/* A pad's format says no more than whether its picture has 525 or 625 lines. */
static inline unsigned int v4l2_pip_screen_height(bool is_525)
{
	return is_525 ? 480 : 576;
}

static inline bool v4l2_pip_format_is_525(const struct v4l2_mbus_framefmt *fmt)
{
	return fmt->height < (480 + 576) / 2;
}

void v4l2_pip_fill_format(struct v4l2_mbus_framefmt *fmt, bool is_525);
int v4l2_pip_enum_mbus_code(struct v4l2_subdev *sd,
			    struct v4l2_subdev_state *state,
			    struct v4l2_subdev_mbus_code_enum *code);

/* Completes @cfg with the name, type and menu that its ID has on every chip. */
struct v4l2_ctrl *v4l2_pip_new_ctrl(struct v4l2_ctrl_handler *hdl,
				    struct v4l2_ctrl_config *cfg, void *priv);

#endif /* V4L2_PIP_ENTITY_H */
