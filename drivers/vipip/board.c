// SPDX-License-Identifier: GPL-2.0
/*
 * vipip: putting a board together, and taking it apart
 *
 * Each step registers its undoing with devres. The memory itself goes when the
 * last node is closed.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "vipip.h"

static int vipip_add_model(struct vipip *board, struct fwnode_handle *node)
{
	const struct pipm_chip *type;
	const char *name = "";
	u32 address = 0;
	void *memory;

	fwnode_property_read_string(node, "compatible", &name);
	fwnode_property_read_u32(node, "reg", &address);

	type = pipm_find_chip(strchr(name, ',') ? strchr(name, ',') + 1 : name);
	if (!type)
		return dev_err_probe(board->dev, -EINVAL, "compatible: no model of \"%s\"\n", name);
	if (!address || address > U8_MAX ||
	    !memchr(type->addresses, address, sizeof(type->addresses)))
		return dev_err_probe(board->dev, -EINVAL, "reg: the %s cannot be at 0x%02x\n",
				     type->name, address);

	/* This also keeps their number within that of a chip's addresses. */
	vipip_for_each_chip(chip, board)
		if (chip->type != type || chip->address == address)
			return dev_err_probe(board->dev, -EINVAL,
					     "chips must be of one type, and differ in reg\n");

	memory = vzalloc(pipm_size(type));
	if (!memory)
		return -ENOMEM;

	board->chips[board->num_chips++] = (struct vipip_chip){
		.board = board,
		.type = type,
		.address = address,
		.model = pipm_init(memory, type, address),
	};
	return 0;
}

static int vipip_add_models(struct vipip *board, struct fwnode_handle *bus)
{
	struct fwnode_handle *node;
	int ret;

	fwnode_for_each_available_child_node(bus, node) {
		ret = vipip_add_model(board, node);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}

	if (!board->num_chips)
		return dev_err_probe(board->dev, -EINVAL, "i2c: no chip on the bus\n");

	/* The chip with a decoder was made for 525 lines. */
	board->std[PIPM_PARENT] = vipip_has_decoder(board) ? V4L2_STD_NTSC : V4L2_STD_PAL;
	board->std[PIPM_INSET] = board->std[PIPM_PARENT];
	return 0;
}

static void vipip_release(struct v4l2_device *v4l2_dev)
{
	struct vipip *board = container_of(v4l2_dev, struct vipip, v4l2_dev);

	vipip_for_each_chip(chip, board)
		vfree(chip->model);
	vipip_screen_free(&board->screen);
	vfree(board->bus.log);
	media_device_cleanup(&board->mdev);
	kfree(board);
}

static void vipip_put(void *data)
{
	struct vipip *board = data;

	v4l2_device_unregister(&board->v4l2_dev);
	v4l2_device_put(&board->v4l2_dev);
}

static struct vipip *vipip_alloc(struct device *dev)
{
	struct vipip *board = kzalloc(sizeof(*board), GFP_KERNEL);

	if (!board)
		return NULL;

	board->dev = dev;
	mutex_init(&board->lock);
	mutex_init(&board->screen.lock);
	mutex_init(&board->bus.lock);
	init_waitqueue_head(&board->clock.wait);
	vipip_nodes_init(board);
	dev_set_drvdata(dev, board);

	board->mdev.dev = dev;
	strscpy(board->mdev.model, "vipip", sizeof(board->mdev.model));
	media_device_init(&board->mdev);

	board->v4l2_dev.mdev = &board->mdev;
	board->v4l2_dev.release = vipip_release;
	strscpy(board->v4l2_dev.name, "vipip", sizeof(board->v4l2_dev.name));
	if (v4l2_device_register(dev, &board->v4l2_dev)) {
		vipip_release(&board->v4l2_dev);
		return NULL;
	}

	return devm_add_action_or_reset(dev, vipip_put, board) ? NULL : board;
}

static int vipip_assemble(struct vipip *board, struct fwnode_handle *bus)
{
	enum vipip_role role, nodes;
	int ret;

	ret = vipip_add_models(board, bus);
	if (!ret)
		ret = vipip_screen_init(board);
	if (!ret)
		ret = vipip_clock_start(board);
	if (!ret && vipip_has_converter(board->chips[0].type))
		ret = vipip_gpio_register(board);
	if (ret)
		return ret;

	nodes = vipip_has_slicer(board) ? VIPIP_NODES : VIPIP_VBI_CAPTURE;
	for (role = 0; role < nodes && !ret; role++)
		ret = vipip_node_register(board, role);
	if (!ret)
		ret = vipip_bus_register(board, bus);
	if (!ret && is_software_node(bus))
		ret = vipip_add_devices(board, bus);
	if (!ret)
		ret = vipip_graph_register(board);

	return ret ?: vipip_debugfs_init(board);
}

static int vipip_probe(struct platform_device *pdev)
{
	struct vipip *board = vipip_alloc(&pdev->dev);
	struct fwnode_handle *bus;
	int ret;

	if (!board)
		return -ENOMEM;

	bus = device_get_named_child_node(&pdev->dev, "i2c");
	ret = vipip_assemble(board, bus);
	fwnode_handle_put(bus);

	return ret;
}

/* As in a TV on standby, the chips lose power. Their drivers have run by now. */
static int vipip_suspend(struct device *dev)
{
	struct vipip *board = dev_get_drvdata(dev);

	vipip_for_each_chip(chip, board)
		vipip_power_cycle(chip);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(vipip_pm_ops, vipip_suspend, NULL);

static const struct of_device_id vipip_of_ids[] = {
	{ .compatible = "linux,vipip" },
	{ }
};
MODULE_DEVICE_TABLE(of, vipip_of_ids);

struct platform_driver vipip_driver = {
	.driver = {
		.name = "vipip",
		.of_match_table = vipip_of_ids,
		.pm = pm_sleep_ptr(&vipip_pm_ops),
	},
	.probe = vipip_probe,
};
