// SPDX-License-Identifier: GPL-2.0
/* vipip: looking into the models, and injecting faults */

#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>

#include "vipip.h"

#define VIPIP_COMMAND_SIZE	48

/* A file that shows with name##_show(), and gives name##_store() a line of text */
#define VIPIP_COMMAND_FILE(name) \
static int name##_open(struct inode *inode, struct file *file) \
{ \
	return single_open(file, name##_show, inode->i_private); \
} \
static ssize_t name##_write(struct file *file, const char __user *text, size_t size, \
			    loff_t *pos) \
{ \
	return vipip_command(file, text, size, name##_store); \
} \
static const struct file_operations name##_fops = { \
	.owner = THIS_MODULE, \
	.open = name##_open, \
	.read = seq_read, \
	.write = name##_write, \
	.llseek = seq_lseek, \
	.release = single_release, \
}

static ssize_t vipip_command(struct file *file, const char __user *text, size_t size,
			     int (*store)(void *data, const char *command))
{
	char command[VIPIP_COMMAND_SIZE] = "";

	if (size >= sizeof(command))
		return -EINVAL;
	if (copy_from_user(command, text, size))
		return -EFAULT;

	return store(file_inode(file)->i_private, strim(command)) ?: (ssize_t)size;
}

static int vipip_registers_show(struct seq_file *s, void *unused)
{
	struct vipip_chip *chip = s->private;
	unsigned int i;

	vipip_bus_lock(chip->board);
	for (i = 0; i < chip->type->num_fields; i++)
		seq_printf(s, "%s=%d\n", chip->type->fields[i].name,
			   pipm_get(chip->model, &chip->type->fields[i]));
	vipip_bus_unlock(chip->board);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(vipip_registers);

static int vipip_violations_show(struct seq_file *s, void *unused)
{
	struct vipip_chip *chip = s->private;
	unsigned int i;

	vipip_bus_lock(chip->board);
	for (i = 0; i < chip->type->num_rules; i++) {
		const struct pipm_rule *rule = &chip->type->rules[i];

		seq_printf(s, "%u %s: %s (%s)\n", pipm_violations(chip->model, i),
			   rule->name, rule->text, rule->section);
	}
	vipip_bus_unlock(chip->board);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(vipip_violations);

static int vipip_power_cycle_set(void *chip, u64 value)
{
	vipip_power_cycle(chip);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(vipip_power_cycle_fops, NULL, vipip_power_cycle_set, "%llu\n");

static int vipip_log_show(struct seq_file *s, void *unused)
{
	struct vipip *board = s->private;

	vipip_bus_lock(board);
	seq_puts(s, board->bus.log);
	vipip_bus_unlock(board);

	return 0;
}

static int vipip_log_store(void *data, const char *command)
{
	struct vipip *board = data;

	vipip_bus_lock(board);
	vipip_bus_clear_log(&board->bus);
	vipip_bus_unlock(board);

	return 0;
}

VIPIP_COMMAND_FILE(vipip_log);

static int vipip_fault_show(struct seq_file *s, void *unused)
{
	struct vipip *board = s->private;
	struct vipip_fault *fault = &board->bus.fault;

	vipip_bus_lock(board);
	if (fault->count)
		seq_printf(s, "%s %u %u\n", fault->error == -EIO ? "nak" : "timeout",
			   fault->skip, fault->count);
	else
		seq_puts(s, "none\n");
	vipip_bus_unlock(board);

	return 0;
}

static int vipip_fault_store(void *data, const char *command)
{
	struct vipip_fault fault = { .count = 1 };
	struct vipip *board = data;

	if (sscanf(command, "nak %u %u", &fault.skip, &fault.count) > 0) {
		fault.error = -EIO;
	} else if (sscanf(command, "timeout %u %u", &fault.skip, &fault.count) > 0) {
		fault.error = -ETIMEDOUT;
	} else if (!strcmp(command, "none")) {
		fault.count = 0;
	} else {
		dev_err(board->dev, "fault: write nak BYTE [COUNT], timeout BYTE [COUNT] or none\n");
		return -EINVAL;
	}

	vipip_bus_lock(board);
	board->bus.fault = fault;
	vipip_bus_unlock(board);

	return 0;
}

VIPIP_COMMAND_FILE(vipip_fault);

/* By enum pipm_std, and then no signal */
static const char *const vipip_signals[] = { "625", "525", "none" };

/* The file's data is the output node of its channel. */
static int vipip_signal_show(struct seq_file *s, void *unused)
{
	struct vipip_node *node = s->private;
	struct vipip_screen *screen = &node->board->screen;
	struct vipip_signal *signal = &screen->signals[node->role - VIPIP_PARENT];

	mutex_lock(&screen->lock);
	seq_printf(s, "%s\n", signal->present ? vipip_signals[signal->std] : "none");
	mutex_unlock(&screen->lock);

	return 0;
}

/* No driver is told: a real signal changes unannounced too. */
static int vipip_signal_store(void *data, const char *command)
{
	static const struct v4l2_event source_change = {
		.type = V4L2_EVENT_SOURCE_CHANGE,
		.u.src_change.changes = V4L2_EVENT_SRC_CH_RESOLUTION,
	};
	int std = match_string(vipip_signals, ARRAY_SIZE(vipip_signals), command);
	struct vipip_node *node = data;
	enum pipm_channel channel = node->role - VIPIP_PARENT;
	struct vipip *board = node->board;
	bool present = std <= PIPM_STD_525;

	if (std < 0) {
		dev_err(board->dev, "signal: write 625, 525 or none\n");
		return -EINVAL;
	}

	mutex_lock(&board->lock);
	vipip_set_signal(board, channel, present,
			 present ? std : board->screen.signals[channel].std);
	mutex_unlock(&board->lock);

	if (channel == PIPM_PARENT)
		v4l2_event_queue(&board->nodes[VIPIP_CAPTURE].vdev, &source_change);

	return 0;
}

VIPIP_COMMAND_FILE(vipip_signal);

static void vipip_debugfs_remove(void *dir)
{
	debugfs_remove_recursive(dir);
}

int vipip_debugfs_init(struct vipip *board)
{
	struct dentry *root = debugfs_create_dir(dev_name(board->dev), NULL);

	debugfs_create_file("log", 0600, root, board, &vipip_log_fops);
	debugfs_create_file("fault", 0600, root, board, &vipip_fault_fops);
	debugfs_create_file("parent_signal", 0600, root, &board->nodes[VIPIP_PARENT],
			    &vipip_signal_fops);
	debugfs_create_file("inset_signal", 0600, root, &board->nodes[VIPIP_INSET],
			    &vipip_signal_fops);

	vipip_for_each_chip(chip, board) {
		struct dentry *dir;
		char name[24];

		snprintf(name, sizeof(name), "%s@%02x", chip->type->name, chip->address);
		dir = debugfs_create_dir(name, root);
		debugfs_create_file("registers", 0400, dir, chip, &vipip_registers_fops);
		debugfs_create_file("violations", 0400, dir, chip, &vipip_violations_fops);
		debugfs_create_file_unsafe("power_cycle", 0200, dir, chip,
					   &vipip_power_cycle_fops);
	}

	return devm_add_action_or_reset(board->dev, vipip_debugfs_remove, root);
}
