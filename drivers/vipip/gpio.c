// SPDX-License-Identifier: GPL-2.0
/* vipip: four GPIO lines, wired to the pins of the SDA 9187-2X's model */

#include <linux/property.h>

#include "vipip.h"

#define VIPIP_YD_PINS	3

static const char *const vipip_pin_names[] = { "YD0", "YD1", "YD2", "CNEG" };

static const struct pipm_field *vipip_pin_field(struct vipip *board, unsigned int pin)
{
	return pipm_find_field(board->chips[0].type, pin < VIPIP_YD_PINS ? "YD" : "CNEG");
}

static int vipip_gpio_get(struct gpio_chip *gc, unsigned int pin)
{
	struct vipip *board = gpiochip_get_data(gc);
	int levels;

	vipip_bus_lock(board);
	levels = pipm_get(board->chips[0].model, vipip_pin_field(board, pin));
	vipip_bus_unlock(board);

	return !!(levels & BIT(pin % VIPIP_YD_PINS));
}

static int vipip_gpio_set(struct gpio_chip *gc, unsigned int pin, int value)
{
	struct vipip *board = gpiochip_get_data(gc);
	const struct pipm_field *field = vipip_pin_field(board, pin);
	struct pipm *model = board->chips[0].model;
	int bit = BIT(pin % VIPIP_YD_PINS);

	vipip_bus_lock(board);
	pipm_set(model, field, (pipm_get(model, field) & ~bit) | (value ? bit : 0));
	vipip_bus_unlock(board);
	vipip_clock_kick(board);

	return 0;
}

compat_gpio_set(vipip_gpio_set)

static int vipip_gpio_get_direction(struct gpio_chip *gc, unsigned int pin)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static void vipip_gpio_remove(void *gc)
{
	gpiochip_remove(gc);
}

int vipip_gpio_register(struct vipip *board)
{
	struct gpio_chip *gc = &board->bus.gpio;

	gc->label = "vipip";
	gc->base = -1;
	gc->ngpio = ARRAY_SIZE(vipip_pin_names);
	gc->names = vipip_pin_names;
	gc->can_sleep = true;
	gc->get = vipip_gpio_get;
	gc->set = compat_set(vipip_gpio_set);
	gc->get_direction = vipip_gpio_get_direction;
	gc->direction_output = vipip_gpio_set;

	/*
	 * A line in use pins the parent's module, which could then never remove
	 * its own converter. A newer devm_gpiochip_add_data() pins it too.
	 */
	if (!is_software_node(dev_fwnode(board->dev)))
		gc->parent = board->dev;

	return gpiochip_add_data(gc, board) ?:
	       devm_add_action_or_reset(board->dev, vipip_gpio_remove, gc);
}
