// SPDX-License-Identifier: GPL-2.0
/* Firmware properties: how the board is wired. */

#include <linux/property.h>
#include <linux/string.h>

#include "pip.h"

const char *const v4l2_pip_outputs[] = {
	[V4L2_PIP_OUTPUT_YUV] = "yuv",
	[V4L2_PIP_OUTPUT_RGB] = "rgb",
	[V4L2_PIP_OUTPUT_YUV_INVERTED] = "yuv-inverted",
	NULL
};
EXPORT_SYMBOL_GPL(v4l2_pip_outputs);

const char *const v4l2_pip_scans[] = {
	[V4L2_PIP_SCAN_NORMAL] = "normal",
	[V4L2_PIP_SCAN_DOUBLE_FIELD] = "double-field",
	[V4L2_PIP_SCAN_PROGRESSIVE] = "progressive",
	NULL
};
EXPORT_SYMBOL_GPL(v4l2_pip_scans);

/* Returns the index of a string among @choices, @def if absent, or an error. */
int v4l2_pip_read_choice(struct v4l2_pip *pip, const char *name,
			 const char *const *choices, int def)
{
	struct device *dev = v4l2_pip_dev(pip);
	const char *value = "";
	char list[96];
	int index, len = 0;

	if (!device_property_present(dev, name))
		return def;

	if (!device_property_read_string(dev, name, &value)) {
		index = match_string(choices, -1, value);
		if (index >= 0)
			return index;
	}

	for (index = 0; choices[index]; index++)
		len += scnprintf(list + len, sizeof(list) - len, " %s", choices[index]);

	return dev_err_probe(dev, -EINVAL, "%s: \"%s\" is none of:%s\n", name,
			     value, list);
}
EXPORT_SYMBOL_GPL(v4l2_pip_read_choice);

/* @values keeps its defaults if the property is absent. */
static int v4l2_pip_read_numbers(struct device *dev, const char *name,
				 u32 *values, unsigned int count, s32 min, s32 max)
{
	unsigned int i;

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != count ||
	    device_property_read_u32_array(dev, name, values, count))
		return dev_err_probe(dev, -EINVAL, "%s: needs %u number(s)\n",
				     name, count);

	for (i = 0; i < count; i++)
		if ((s32)values[i] < min || (s32)values[i] > max)
			return dev_err_probe(dev, -EINVAL,
					     "%s: %d is not within %d to %d\n",
					     name, (s32)values[i], min, max);

	return 0;
}

static int v4l2_pip_read_property(struct v4l2_pip *pip,
				  const struct v4l2_pip_property *property)
{
	struct device *dev = v4l2_pip_dev(pip);
	u32 value = property->def;
	int ret = 0;

	if (property->choices) {
		ret = v4l2_pip_read_choice(pip, property->name, property->choices,
					   property->def);
		value = ret;
	} else if (property->max) {
		ret = v4l2_pip_read_numbers(dev, property->name, &value, 1,
					    property->min, property->max);
	} else if (device_property_count_u8(dev, property->name) > 0) {
		ret = dev_err_probe(dev, -EINVAL, "%s: a flag takes no value\n",
				    property->name);
	} else if (device_property_present(dev, property->name)) {
		value = !property->def;
	}

	if (ret < 0)
		return ret;

	v4l2_pip_set(pip->state.regs, property->field, value);
	return 0;
}

int v4l2_pip_read_properties(struct v4l2_pip *pip)
{
	const struct v4l2_pip_chip *chip = pip->chip;
	struct device *dev = v4l2_pip_dev(pip);
	unsigned int i;
	char name[32];
	int ret;

	memcpy(pip->offset_x, chip->offset_x, sizeof(pip->offset_x));
	snprintf(name, sizeof(name), "%s,active-offset-x", chip->vendor);
	ret = v4l2_pip_read_numbers(dev, name, pip->offset_x, 2, 0, 160);
	if (ret)
		return ret;

	memcpy(pip->offset_y, chip->offset_y, sizeof(pip->offset_y));
	snprintf(name, sizeof(name), "%s,active-offset-y", chip->vendor);
	ret = v4l2_pip_read_numbers(dev, name, pip->offset_y, 2, 0, 40);

	for (i = 0; i < chip->num_properties && !ret; i++)
		ret = v4l2_pip_read_property(pip, &chip->properties[i]);

	return ret;
}
