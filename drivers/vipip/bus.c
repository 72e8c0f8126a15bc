// SPDX-License-Identifier: GPL-2.0
/* vipip: the I2C adapter, with its log and its faults */

#include <linux/math64.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/vmalloc.h>

#include "vipip.h"

#define VIPIP_LOG_SIZE		SZ_1M
#define VIPIP_LOG_FULL		"# the log is full\n"

/* Every model has settled after this many fields with no transfer. */
#define VIPIP_SETTLED_FIELDS	64

void vipip_bus_log(struct vipip_bus *bus, const char *format, ...)
{
	const size_t room = VIPIP_LOG_SIZE - sizeof(VIPIP_LOG_FULL);
	va_list args;

	lockdep_assert_held(&bus->lock);

	if (!bus->log || bus->log_size >= room)
		return;

	va_start(args, format);
	bus->log_size += vsnprintf(bus->log + bus->log_size, room - bus->log_size, format, args);
	va_end(args);

	/* Half a line would spoil the script. */
	if (bus->log_size >= room) {
		char *newline = strrchr(bus->log, '\n');

		strscpy(newline ? newline + 1 : bus->log, VIPIP_LOG_FULL, sizeof(VIPIP_LOG_FULL));
	}
}

void vipip_bus_clear_log(struct vipip_bus *bus)
{
	bus->log[0] = '\0';
	bus->log_size = 0;
	bus->unlogged_fields = 0;
}

/*
 * The models learn of vertical syncs only when someone looks. That costs
 * nothing while idle, and keeps their time right however late the frames are.
 */
void vipip_bus_lock(struct vipip *board)
{
	struct vipip_bus *bus = &board->bus;
	u64 fields;

	mutex_lock(&bus->lock);

	fields = div_u64(ktime_get() - bus->last_vsync, bus->field_ns);
	bus->last_vsync += fields * bus->field_ns;
	if (bus->log_size)
		bus->unlogged_fields = min_t(u64, bus->unlogged_fields + fields, U16_MAX);

	for (fields = min_t(u64, fields, VIPIP_SETTLED_FIELDS); fields; fields--)
		vipip_for_each_chip(chip, board)
			pipm_vsync(chip->model);
}

void vipip_bus_unlock(struct vipip *board)
{
	mutex_unlock(&board->bus.lock);
}

/* Call before each byte. A NAK of an address has an error code of its own. */
static int vipip_bus_fault(struct vipip_fault *fault, bool address)
{
	if (!fault->count)
		return 0;

	if (fault->skip) {
		fault->skip--;
		return 0;
	}

	fault->count--;
	return fault->error == -EIO && address ? -ENXIO : fault->error;
}

static struct pipm *vipip_bus_start(struct vipip *board, const struct i2c_msg *msg)
{
	struct pipm *target = NULL;

	vipip_for_each_chip(chip, board)
		if (pipm_i2c_start(chip->model, msg->addr, msg->flags & I2C_M_RD))
			target = chip->model;

	return target;
}

/* The log gets the bytes that reached a chip, so that a replay does the same. */
static int vipip_bus_message(struct vipip *board, struct i2c_msg *msg, bool first)
{
	struct vipip_bus *bus = &board->bus;
	bool read = msg->flags & I2C_M_RD;
	struct pipm *target;
	int i, done, ret;

	ret = vipip_bus_fault(&bus->fault, true);
	if (ret)
		return ret;

	target = vipip_bus_start(board, msg);
	if (!target)
		return -ENXIO;

	for (done = 0; done < msg->len; done++) {
		ret = vipip_bus_fault(&bus->fault, false);
		if (!ret && read)
			msg->buf[done] = pipm_i2c_read(target);
		else if (!ret && !pipm_i2c_write(target, msg->buf[done]))
			ret = -EIO;
		if (ret)
			break;
	}

	vipip_bus_log(bus, "%s%c%d@0x%02x", first ? "" : " ", read ? 'r' : 'w', done, msg->addr);
	for (i = 0; i < done && !read; i++)
		vipip_bus_log(bus, " 0x%02x", msg->buf[i]);

	return ret;
}

static int vipip_bus_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct vipip *board = i2c_get_adapdata(adapter);
	struct i2c_msg *last = &msgs[count - 1];
	struct vipip_bus *bus = &board->bus;
	int i, ret = 0;

	for (i = 0; i < count; i++)
		if (msgs[i].flags & ~(I2C_M_RD | I2C_M_DMA_SAFE) || msgs[i].addr > 0x7f)
			return -EOPNOTSUPP;

	vipip_bus_lock(board);

	if (bus->unlogged_fields)
		vipip_bus_log(bus, "wait %u\n", bus->unlogged_fields);
	bus->unlogged_fields = 0;

	for (i = 0; i < count && !ret; i++)
		ret = vipip_bus_message(board, &msgs[i], !i);

	vipip_for_each_chip(chip, board)
		pipm_i2c_stop(chip->model);

	if (ret)
		vipip_bus_log(bus, " # 0x%02x: %s", msgs[i - 1].addr,
			      ret == -ETIMEDOUT ? "time-out" : "NAK");
	else if (last->flags & I2C_M_RD)
		vipip_bus_log(bus, " # %*ph", last->len, last->buf);
	vipip_bus_log(bus, "\n");

	vipip_bus_unlock(board);
	vipip_clock_kick(board);

	return ret ?: count;
}

static int vipip_bus_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
				char direction, u8 command, int size, union i2c_smbus_data *data)
{
	bool block = size == I2C_SMBUS_I2C_BLOCK_DATA, read = direction == I2C_SMBUS_READ;
	u8 out[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msgs[] = {
		{ .addr = address, .len = 1, .buf = out },
		{ .addr = address, .flags = I2C_M_RD },
	};

	if (block ? vipip_options.adapter != VIPIP_ADAPTER_SMBUS : size != I2C_SMBUS_BYTE_DATA)
		return -EOPNOTSUPP;

	msgs[1].buf = block ? &data->block[1] : &data->byte;
	msgs[1].len = block ? data->block[0] : 1;
	if (msgs[1].len > I2C_SMBUS_BLOCK_MAX)
		return -EINVAL;

	if (!read) {
		memcpy(out + 1, msgs[1].buf, msgs[1].len);
		msgs[0].len += msgs[1].len;
	}

	return min(vipip_bus_xfer(adapter, msgs, 1 + read), 0);
}

static u32 vipip_bus_functionality(struct i2c_adapter *adapter)
{
	static const u32 functions[] = {
		[VIPIP_ADAPTER_I2C] = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL,
		[VIPIP_ADAPTER_SMBUS] = I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_I2C_BLOCK,
		[VIPIP_ADAPTER_SMBUS_BYTE] = I2C_FUNC_SMBUS_BYTE_DATA,
	};

	return functions[vipip_options.adapter];
}

static const struct i2c_algorithm vipip_i2c_algorithm = {
	.master_xfer = vipip_bus_xfer,
	.functionality = vipip_bus_functionality,
};

static const struct i2c_algorithm vipip_smbus_algorithm = {
	.smbus_xfer = vipip_bus_smbus_xfer,
	.functionality = vipip_bus_functionality,
};

int vipip_bus_register(struct vipip *board, struct fwnode_handle *fwnode)
{
	struct vipip_bus *bus = &board->bus;
	struct i2c_adapter *adapter = &bus->adapter;

	bus->log = vzalloc(VIPIP_LOG_SIZE);
	if (!bus->log)
		return -ENOMEM;

	bus->quirks.max_read_len = vipip_options.max_message;
	bus->quirks.max_write_len = vipip_options.max_message;
	if (vipip_options.max_message)
		adapter->quirks = &bus->quirks;

	adapter->owner = THIS_MODULE;
	adapter->algo = vipip_options.adapter == VIPIP_ADAPTER_I2C ? &vipip_i2c_algorithm :
								     &vipip_smbus_algorithm;
	adapter->dev.parent = board->dev;
	if (!is_software_node(fwnode))
		device_set_node(&adapter->dev, fwnode);
	strscpy(adapter->name, "vipip", sizeof(adapter->name));
	i2c_set_adapdata(adapter, board);

	return devm_i2c_add_adapter(board->dev, adapter);
}
