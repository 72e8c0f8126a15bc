// SPDX-License-Identifier: GPL-2.0
/* SDA 9389X: three composite connectors, whose links mirror the input control */

#include "sda9389x.h"

int sda9389x_s_routing(struct v4l2_subdev *sd, u32 input, u32 output, u32 config)
{
	if (input >= SDA9389X_INPUTS)
		return -EINVAL;

	return v4l2_ctrl_s_ctrl(to_v4l2_pip(sd)->cluster[SDA9389X_INPUT], input);
}

/*
 * Link set-up holds the graph's lock and then takes the controls' lock, so a
 * control cannot change the links itself.
 */
static void sda9389x_sync_links(struct work_struct *work)
{
	struct sda9389x *sda = container_of(work, struct sda9389x, link_work);
	struct media_device *mdev = sda->pip.entity.sd.entity.graph_obj.mdev;
	struct media_pad *sink = &sda->pip.entity.pads[V4L2_PIP_INSET];
	unsigned int i, input;

	mutex_lock(&mdev->graph_mutex);
	input = v4l2_ctrl_g_ctrl(sda->pip.cluster[SDA9389X_INPUT]);

	for (i = 0; i < SDA9389X_INPUTS; i++)
		__media_entity_setup_link(media_entity_find_link(&sda->connector_pads[i], sink),
					  MEDIA_LNK_FL_DYNAMIC |
					  (i == input ? MEDIA_LNK_FL_ENABLED : 0));

	mutex_unlock(&mdev->graph_mutex);
}

static void sda9389x_input_changed(struct v4l2_ctrl *ctrl, void *priv)
{
	struct sda9389x *sda = priv;

	schedule_work(&sda->link_work);
}

/* Enabling a link selects its input. The chip cannot select none. */
static int sda9389x_link_setup(struct media_entity *entity, const struct media_pad *local,
			       const struct media_pad *remote, u32 flags)
{
	struct sda9389x *sda = to_sda9389x(media_entity_to_v4l2_subdev(entity));
	unsigned int i;

	if (!(flags & MEDIA_LNK_FL_ENABLED) || current_work() == &sda->link_work)
		return 0;

	for (i = 0; i < SDA9389X_INPUTS; i++)
		if (remote == &sda->connector_pads[i])
			return sda9389x_s_routing(&sda->pip.entity.sd, i, 0, 0);

	return 0;
}

static const struct media_entity_operations sda9389x_entity_ops = {
	.link_setup = sda9389x_link_setup,
	.get_fwnode_pad = v4l2_subdev_get_fwnode_pad_1_to_1,
};

static void sda9389x_set_registered(struct sda9389x *sda, bool registered)
{
	bool links = registered && sda->pip.entity.sd.v4l2_dev->mdev;

	mutex_lock(&sda->pip.entity.lock);
	sda->notify = registered;
	sda->streaming = false;
	sda->captions.bridge = false;
	v4l2_ctrl_notify(sda->pip.cluster[SDA9389X_INPUT],
			 links ? sda9389x_input_changed : NULL, sda);
	mutex_unlock(&sda->pip.entity.lock);
}

static void sda9389x_unregistered(struct v4l2_subdev *sd)
{
	struct sda9389x *sda = to_sda9389x(sd);
	unsigned int i;

	sda9389x_set_registered(sda, false);
	cancel_work_sync(&sda->link_work);

	for (i = 0; i < SDA9389X_INPUTS; i++)
		media_device_unregister_entity(&sda->connectors[i]);
}

static int sda9389x_add_connector(struct sda9389x *sda, unsigned int input)
{
	static const char *const names[] = { "CVBS1", "CVBS2", "CVBS3" };
	struct media_entity *connector = &sda->connectors[input];
	struct v4l2_subdev *sd = &sda->pip.entity.sd;
	bool selected = v4l2_ctrl_g_ctrl(sda->pip.cluster[SDA9389X_INPUT]) == input;
	int ret;

	connector->name = names[input];
	connector->function = MEDIA_ENT_F_CONN_COMPOSITE;
	connector->flags = MEDIA_ENT_FL_CONNECTOR;
	sda->connector_pads[input].flags = MEDIA_PAD_FL_SOURCE;

	ret = media_entity_pads_init(connector, 1, &sda->connector_pads[input]);
	if (!ret)
		ret = media_device_register_entity(sd->v4l2_dev->mdev, connector);
	if (ret)
		return ret;

	return media_create_pad_link(connector, 0, &sd->entity, V4L2_PIP_INSET,
				     MEDIA_LNK_FL_DYNAMIC | (selected ? MEDIA_LNK_FL_ENABLED : 0));
}

static int sda9389x_registered(struct v4l2_subdev *sd)
{
	struct sda9389x *sda = to_sda9389x(sd);
	unsigned int i;
	int ret = 0;

	/* A bridge need not have a media device. */
	for (i = 0; i < SDA9389X_INPUTS && sd->v4l2_dev->mdev && !ret; i++)
		ret = sda9389x_add_connector(sda, i);

	if (!ret)
		ret = v4l2_pip_entity_registered(sd);
	if (ret)
		sda9389x_unregistered(sd);
	else
		sda9389x_set_registered(sda, true);

	return ret;
}

const struct v4l2_subdev_internal_ops sda9389x_internal_ops = {
	compat_init_state(v4l2_pip_init_state)
	.registered = sda9389x_registered,
	.unregistered = sda9389x_unregistered,
	.release = v4l2_pip_entity_release,
};

void sda9389x_init_inputs(struct sda9389x *sda)
{
	INIT_WORK(&sda->link_work, sda9389x_sync_links);
	sda->pip.entity.sd.entity.ops = &sda9389x_entity_ops;
}
