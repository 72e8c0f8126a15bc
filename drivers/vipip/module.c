// SPDX-License-Identifier: GPL-2.0
/* vipip: the module and its parameters */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "vipip.h"

struct vipip_options vipip_options = {
	.node_nr = { [0 ... VIPIP_NODES - 1] = -1 },
	.vector = true,
};

static char *chips;
module_param(chips, charp, 0444);
MODULE_PARM_DESC(chips, "sda9088, sda9288x (the default; up to three), sda9389x, sda9388x or sab9083");

static char *properties;
module_param(properties, charp, 0444);
MODULE_PARM_DESC(properties, "the chips' wiring, as NAME[=VALUE[/VALUE]] separated by colons");

static bool clients = true;
module_param(clients, bool, 0444);
MODULE_PARM_DESC(clients, "bind the chip drivers (default); else leave the bus to new_device");

static char *adapter;
module_param(adapter, charp, 0444);
MODULE_PARM_DESC(adapter, "i2c (the default), smbus or smbus-byte");

module_param_named(max_message, vipip_options.max_message, ushort, 0444);
MODULE_PARM_DESC(max_message, "longest I2C message in bytes, from 2; 0 is no limit");

module_param_named(vector, vipip_options.vector, bool, 0444);
MODULE_PARM_DESC(vector, "render with vector instructions where possible (default)");

module_param_named(vid_cap_nr, vipip_options.node_nr[VIPIP_CAPTURE], int, 0444);
MODULE_PARM_DESC(vid_cap_nr, "videoX number of the capture node; -1 is the first free");

static int vid_out_nr[VIPIP_CHANNELS] = { -1, -1 };
module_param_array(vid_out_nr, int, NULL, 0444);
MODULE_PARM_DESC(vid_out_nr, "videoX numbers of the parent and inset nodes");

module_param_named(vbi_cap_nr, vipip_options.node_nr[VIPIP_VBI_CAPTURE], int, 0444);
MODULE_PARM_DESC(vbi_cap_nr, "vbiX number of the caption capture node");

module_param_named(vbi_out_nr, vipip_options.node_nr[VIPIP_VBI_OUTPUT], int, 0444);
MODULE_PARM_DESC(vbi_out_nr, "vbiX number of the caption output node");

static struct platform_device *vipip_device;

static int __init vipip_check_options(void)
{
	static const char *const adapters[] = { "i2c", "smbus", "smbus-byte" };
	int index = match_string(adapters, ARRAY_SIZE(adapters), adapter ?: "i2c");

	if (index < 0) {
		pr_err("vipip: adapter: \"%s\" is none of i2c, smbus, smbus-byte\n", adapter);
		return -EINVAL;
	}
	vipip_options.adapter = index;

	if (vipip_options.max_message == 1) {
		pr_err("vipip: max_message: a register write takes 2 bytes\n");
		return -EINVAL;
	}

	memcpy(&vipip_options.node_nr[VIPIP_PARENT], vid_out_nr, sizeof(vid_out_nr));
	for (index = 0; index < VIPIP_NODES; index++) {
		int nr = vipip_options.node_nr[index];

		if (nr < -1 || nr > 255) {
			pr_err("vipip: node number %d is not within -1 to 255\n", nr);
			return -EINVAL;
		}
	}

	return 0;
}

static int __init vipip_init(void)
{
	struct device_node *described = of_find_compatible_node(NULL, NULL, "linux,vipip");
	bool available = of_device_is_available(described);
	int ret;

	of_node_put(described);
	if (available && (chips || properties || !clients)) {
		pr_err("vipip: chips, properties and clients contradict the device tree's board\n");
		return -EINVAL;
	}

	ret = vipip_check_options() ?: platform_driver_register(&vipip_driver);
	if (ret || available)
		return ret;

	vipip_device = vipip_create_board(chips ?: "sda9288x", properties ?: "", clients);
	if (IS_ERR(vipip_device))
		platform_driver_unregister(&vipip_driver);

	return PTR_ERR_OR_ZERO(vipip_device);
}
module_init(vipip_init);

static void __exit vipip_exit(void)
{
	if (vipip_device)
		vipip_destroy_board(vipip_device);
	platform_driver_unregister(&vipip_driver);
}
module_exit(vipip_exit);

MODULE_DESCRIPTION("Virtual picture-in-picture board");
MODULE_AUTHOR("The v4l2-pip project");
MODULE_LICENSE("GPL");
