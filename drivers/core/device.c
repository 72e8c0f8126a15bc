// SPDX-License-Identifier: GPL-2.0
/* Probe, removal and system sleep of an I2C chip. */

#include "pip.h"

#define V4L2_PIP_RETRY_PERIOD	(HZ / 2)

static void v4l2_pip_retry_later(struct v4l2_pip *pip)
{
	queue_delayed_work(system_freezable_wq, &pip->retry, V4L2_PIP_RETRY_PERIOD);
}

static void v4l2_pip_retry(struct work_struct *work)
{
	struct v4l2_pip *pip = container_of(work, struct v4l2_pip, retry.work);

	mutex_lock(&pip->entity.lock);
	if (pip->stale && v4l2_pip_restore(pip))
		v4l2_pip_retry_later(pip);
	else
		dev_info(v4l2_pip_dev(pip), "the chip answers now\n");
	mutex_unlock(&pip->entity.lock);
}

/* Writes everything to a chip that has just got power. */
static int v4l2_pip_start(struct v4l2_pip *pip)
{
	int ret;

	mutex_lock(&pip->entity.lock);
	ret = v4l2_pip_restore(pip);
	mutex_unlock(&pip->entity.lock);

	/*
	 * Adapters report a missing acknowledge with either code. Deferring the
	 * probe would not do: nothing runs it again when a signal appears.
	 */
	if (pip->chip->needs_inset_clock && (ret == -ENXIO || ret == -EREMOTEIO)) {
		dev_warn(v4l2_pip_dev(pip),
			 "no answer, as happens without the inset clock; retrying\n");
		v4l2_pip_retry_later(pip);
		return 0;
	}

	if (ret)
		dev_err(v4l2_pip_dev(pip), "cannot write the registers: %pe\n",
			ERR_PTR(ret));

	return ret;
}

/* Gives the screen back to the parent. The controls keep their values. */
static void v4l2_pip_stop(struct v4l2_pip *pip, bool for_good)
{
	u8 *regs = pip->next.regs;
	unsigned int i;

	cancel_delayed_work_sync(&pip->retry);

	mutex_lock(&pip->entity.lock);
	pip->next = pip->state;
	for (i = 0; i < pip->chip->num_controls; i++) {
		const struct v4l2_pip_control *control = &pip->chip->controls[i];

		if (control->id == V4L2_CID_PIP_ENABLE ||
		    control->id == V4L2_CID_PIP_MAIN_ENABLE ||
		    control->id == V4L2_CID_PIP_BACKGROUND)
			v4l2_pip_set(regs, control->field, 0);
	}

	v4l2_pip_send(pip, regs, false);
	pip->entity.gone = for_good;
	mutex_unlock(&pip->entity.lock);

	v4l2_pip_power_off(&pip->entity.power);
}

int v4l2_pip_probe(struct i2c_client *client, const struct v4l2_pip_chip *chip)
{
	struct device *dev = &client->dev;
	struct v4l2_subdev *sd;
	struct v4l2_pip *pip;
	int ret;

	pip = devm_v4l2_pip_entity_alloc(dev, chip->size,
					 chip->ops ?: &v4l2_pip_subdev_ops);
	if (!pip)
		return -ENOMEM;

	pip->chip = chip;
	pip->state.std = V4L2_STD_625_50;
	INIT_DELAYED_WORK(&pip->retry, v4l2_pip_retry);

	sd = &pip->entity.sd;
	sd->internal_ops = chip->internal_ops ?: &v4l2_pip_internal_ops;
	sd->entity.function = MEDIA_ENT_F_PROC_VIDEO_COMPOSER;
	snprintf(sd->name, sizeof(sd->name), "%s 0x%02x", client->name, client->addr);

	ret = v4l2_pip_init_registers(pip, client);
	if (!ret)
		ret = v4l2_pip_read_properties(pip);
	if (!ret)
		ret = v4l2_pip_power_get(&pip->entity.power, dev, chip->supplies);
	if (ret)
		return ret;

	ret = v4l2_pip_power_on(&pip->entity.power);
	if (ret)
		return dev_err_probe(dev, ret, "cannot turn the power on\n");

	ret = chip->init(pip);
	if (!ret)
		ret = v4l2_pip_init_controls(pip);
	if (!ret)
		ret = v4l2_pip_start(pip);
	if (ret) {
		v4l2_pip_power_off(&pip->entity.power);
		return ret;
	}

	ret = v4l2_pip_entity_register(&pip->entity, V4L2_PIP_NUM_PADS);
	if (ret) {
		v4l2_pip_stop(pip, true);
		return dev_err_probe(dev, ret, "cannot register the sub-device\n");
	}

	return 0;
}
EXPORT_SYMBOL_GPL(v4l2_pip_probe);

void v4l2_pip_remove(struct i2c_client *client)
{
	struct v4l2_pip *pip = to_v4l2_pip(i2c_get_clientdata(client));

	v4l2_pip_entity_unregister(&pip->entity);
	v4l2_pip_stop(pip, true);
}
EXPORT_SYMBOL_GPL(v4l2_pip_remove);

static int v4l2_pip_suspend(struct device *dev)
{
	v4l2_pip_stop(to_v4l2_pip(dev_get_drvdata(dev)), false);
	return 0;
}

static int v4l2_pip_resume(struct device *dev)
{
	struct v4l2_pip *pip = to_v4l2_pip(dev_get_drvdata(dev));

	return v4l2_pip_power_on(&pip->entity.power) ?: v4l2_pip_start(pip);
}

const struct dev_pm_ops v4l2_pip_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(v4l2_pip_suspend, v4l2_pip_resume)
};
EXPORT_SYMBOL_GPL(v4l2_pip_pm_ops);
