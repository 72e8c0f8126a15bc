// SPDX-License-Identifier: GPL-2.0
/* Lifetime of a sub-device, and its registration with or without a bridge. */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>

#include <media/v4l2-mc.h>

#include "entity.h"

struct v4l2_pip_upstream {
	struct v4l2_async_connection base;
	unsigned int pad;
};

static struct workqueue_struct *v4l2_pip_free_queue;

static void v4l2_pip_entity_free(struct work_struct *work)
{
	struct v4l2_pip_entity *entity =
		container_of(work, struct v4l2_pip_entity, free_work);

	/*
	 * The core clears sd->devnode after it has called the release
	 * operation, so that operation cannot free the sub-device itself.
	 */
	while (READ_ONCE(entity->sd.devnode))
		fsleep(USEC_PER_MSEC);

	v4l2_subdev_cleanup(&entity->sd);
	v4l2_ctrl_handler_free(&entity->ctrls);
	media_entity_cleanup(&entity->sd.entity);
	if (entity->standalone)
		media_device_cleanup(&entity->mdev);
	mutex_destroy(&entity->lock);
	kfree(entity);
}

static void v4l2_pip_entity_unused(struct kref *ref)
{
	struct v4l2_pip_entity *entity =
		container_of(ref, struct v4l2_pip_entity, ref);

	queue_work(v4l2_pip_free_queue, &entity->free_work);
}

static void v4l2_pip_entity_put(void *data)
{
	struct v4l2_pip_entity *entity = data;

	kref_put(&entity->ref, v4l2_pip_entity_unused);
}

/* Returns @size zeroed bytes that start with the entity, or NULL. */
void *devm_v4l2_pip_entity_alloc(struct device *dev, size_t size,
				 const struct v4l2_subdev_ops *ops)
{
	struct v4l2_pip_entity *entity = kzalloc(size, GFP_KERNEL);
	struct v4l2_subdev *sd;

	if (!entity)
		return NULL;

	kref_init(&entity->ref);
	INIT_WORK(&entity->free_work, v4l2_pip_entity_free);
	mutex_init(&entity->lock);
	v4l2_ctrl_handler_init(&entity->ctrls, 32);
	entity->ctrls.lock = &entity->lock;

	sd = &entity->sd;
	v4l2_subdev_init(sd, ops);
	sd->dev = dev;
	sd->owner = dev->driver->owner;
	sd->flags |= V4L2_SUBDEV_FL_HAS_DEVNODE | V4L2_SUBDEV_FL_HAS_EVENTS;
	sd->ctrl_handler = &entity->ctrls;
	sd->state_lock = &entity->lock;
	dev_set_drvdata(dev, sd);

	if (devm_add_action_or_reset(dev, v4l2_pip_entity_put, entity))
		return NULL;

	return entity;
}
EXPORT_SYMBOL_GPL(devm_v4l2_pip_entity_alloc);

int v4l2_pip_entity_registered(struct v4l2_subdev *sd)
{
	struct v4l2_pip_entity *entity = to_v4l2_pip_entity(sd);

	/* The core keeps track of only one node for each sub-device. */
	if (READ_ONCE(sd->devnode)) {
		dev_err(sd->dev, "cannot join a graph while its old node is open\n");
		return -EBUSY;
	}

	kref_get(&entity->ref);
	entity->held = true;
	return 0;
}
EXPORT_SYMBOL_GPL(v4l2_pip_entity_registered);

void v4l2_pip_entity_release(struct v4l2_subdev *sd)
{
	struct v4l2_pip_entity *entity = to_v4l2_pip_entity(sd);

	/* The core calls this twice if it failed to make another's node. */
	if (!entity->held)
		return;

	entity->held = false;
	v4l2_pip_entity_put(entity);
}
EXPORT_SYMBOL_GPL(v4l2_pip_entity_release);

static int v4l2_pip_upstream_bound(struct v4l2_async_notifier *notifier,
				   struct v4l2_subdev *source,
				   struct v4l2_async_connection *asc)
{
	struct v4l2_pip_entity *entity =
		container_of(notifier, struct v4l2_pip_entity, notifier);
	struct v4l2_pip_upstream *upstream =
		container_of(asc, struct v4l2_pip_upstream, base);

	return v4l2_create_fwnode_links_to_pad(source, &entity->pads[upstream->pad],
					       MEDIA_LNK_FL_ENABLED |
					       MEDIA_LNK_FL_IMMUTABLE);
}

/* Only a standalone chip's notifier is the root, and gets this call. */
static int v4l2_pip_upstream_complete(struct v4l2_async_notifier *notifier)
{
	return v4l2_device_register_subdev_nodes(notifier->v4l2_dev);
}

static const struct v4l2_async_notifier_operations v4l2_pip_upstream_ops = {
	.bound = v4l2_pip_upstream_bound,
	.complete = v4l2_pip_upstream_complete,
};

/* The endpoint of port @pad, if it leads to a device that is enabled. */
static struct fwnode_handle *v4l2_pip_endpoint(struct device *dev,
					       unsigned int pad)
{
	return fwnode_graph_get_endpoint_by_id(dev_fwnode(dev), pad, 0,
					       FWNODE_GRAPH_ENDPOINT_NEXT);
}

static int v4l2_pip_add_upstream(struct v4l2_pip_entity *entity,
				 unsigned int pad)
{
	struct fwnode_handle *endpoint, *remote;
	struct v4l2_pip_upstream *upstream;
	bool connector;

	endpoint = v4l2_pip_endpoint(entity->sd.dev, pad);
	if (!endpoint)
		return 0;

	/* A connector has no driver to wait for. */
	remote = fwnode_graph_get_remote_port_parent(endpoint);
	connector = fwnode_property_match_string(remote, "compatible",
						 "composite-video-connector") >= 0;
	fwnode_handle_put(remote);

	upstream = connector ? NULL :
		   v4l2_async_nf_add_fwnode_remote(&entity->notifier, endpoint,
						   struct v4l2_pip_upstream);
	fwnode_handle_put(endpoint);
	if (!IS_ERR_OR_NULL(upstream))
		upstream->pad = pad;

	return PTR_ERR_OR_ZERO(upstream);
}

static void v4l2_pip_standalone_release(struct v4l2_device *v4l2_dev)
{
	v4l2_pip_entity_put(container_of(v4l2_dev, struct v4l2_pip_entity,
					 v4l2_dev));
}

static void v4l2_pip_standalone_unregister(struct v4l2_pip_entity *entity)
{
	v4l2_device_unregister(&entity->v4l2_dev);
	media_device_unregister(&entity->mdev);
	v4l2_device_put(&entity->v4l2_dev);
}

static int v4l2_pip_standalone_register(struct v4l2_pip_entity *entity)
{
	struct v4l2_device *v4l2_dev = &entity->v4l2_dev;
	struct v4l2_subdev *sd = &entity->sd;
	int ret;

	entity->mdev.dev = sd->dev;
	strscpy(entity->mdev.model, sd->name, sizeof(entity->mdev.model));
	snprintf(entity->mdev.bus_info, sizeof(entity->mdev.bus_info), "%s:%s",
		 dev_is_platform(sd->dev) ? "platform" : "I2C", dev_name(sd->dev));
	media_device_init(&entity->mdev);

	v4l2_dev->mdev = &entity->mdev;
	v4l2_dev->release = v4l2_pip_standalone_release;
	ret = v4l2_device_register(sd->dev, v4l2_dev);
	if (ret)
		return ret;

	kref_get(&entity->ref);

	ret = __v4l2_device_register_subdev(v4l2_dev, sd, sd->owner);
	if (!ret)
		ret = v4l2_device_register_subdev_nodes(v4l2_dev);
	if (!ret)
		ret = media_device_register(&entity->mdev);
	if (ret)
		v4l2_pip_standalone_unregister(entity);

	return ret;
}

static const struct media_entity_operations v4l2_pip_entity_ops = {
	.get_fwnode_pad = v4l2_subdev_get_fwnode_pad_1_to_1,
};

int v4l2_pip_entity_register(struct v4l2_pip_entity *entity,
			     unsigned int num_pads)
{
	struct v4l2_async_notifier *notifier = &entity->notifier;
	struct v4l2_subdev *sd = &entity->sd;
	unsigned int pad, source = num_pads - 1;
	struct fwnode_handle *downstream;
	int ret;

	for (pad = 0; pad < source; pad++)
		entity->pads[pad].flags = MEDIA_PAD_FL_SINK;
	entity->pads[source].flags = MEDIA_PAD_FL_SOURCE;

	sd->entity.ops = &v4l2_pip_entity_ops;
	ret = media_entity_pads_init(&sd->entity, num_pads, entity->pads);
	if (!ret)
		ret = v4l2_subdev_init_finalize(sd);
	if (ret)
		return ret;

	downstream = v4l2_pip_endpoint(sd->dev, source);
	entity->standalone = !downstream;
	fwnode_handle_put(downstream);

	if (entity->standalone) {
		ret = v4l2_pip_standalone_register(entity);
		if (ret)
			return ret;

		v4l2_async_nf_init(notifier, &entity->v4l2_dev);
	} else {
		v4l2_async_subdev_nf_init(notifier, sd);
	}

	notifier->ops = &v4l2_pip_upstream_ops;
	for (pad = 0; pad < source && !ret; pad++)
		ret = v4l2_pip_add_upstream(entity, pad);
	if (!ret)
		ret = v4l2_async_nf_register(notifier);
	if (ret)
		goto err_cleanup;

	if (!entity->standalone)
		ret = __v4l2_async_register_subdev(sd, sd->owner);
	if (ret)
		goto err_notifier;

	return 0;

err_notifier:
	v4l2_async_nf_unregister(notifier);
err_cleanup:
	v4l2_async_nf_cleanup(notifier);
	if (entity->standalone)
		v4l2_pip_standalone_unregister(entity);
	return ret;
}
EXPORT_SYMBOL_GPL(v4l2_pip_entity_register);

void v4l2_pip_entity_unregister(struct v4l2_pip_entity *entity)
{
	v4l2_async_nf_unregister(&entity->notifier);
	v4l2_async_nf_cleanup(&entity->notifier);

	if (entity->standalone)
		v4l2_pip_standalone_unregister(entity);
	else
		v4l2_async_unregister_subdev(&entity->sd);
}
EXPORT_SYMBOL_GPL(v4l2_pip_entity_unregister);

static int __init v4l2_pip_init(void)
{
	v4l2_pip_free_queue = alloc_workqueue("v4l2-pip", WQ_UNBOUND, 0);

	return v4l2_pip_free_queue ? 0 : -ENOMEM;
}
subsys_initcall(v4l2_pip_init);

static void __exit v4l2_pip_exit(void)
{
	destroy_workqueue(v4l2_pip_free_queue);
}
module_exit(v4l2_pip_exit);

MODULE_DESCRIPTION("Helpers for picture-in-picture chip drivers");
MODULE_AUTHOR("The v4l2-pip project");
MODULE_LICENSE("GPL");
