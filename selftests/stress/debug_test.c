// SPDX-License-Identifier: GPL-2.0
/* What needs the debug kernel: failing allocations, and debug registers */

#include "chips.h"

#define FAILSLAB	"/sys/kernel/debug/failslab/"
#define FAIL_NTH	"/proc/thread-self/fail-nth"

/* Binds with its @nth allocation failing. Returns whether there were that many. */
static bool bind_failing(int nth)
{
	char path[128], left[16] = "";
	int fail, bind;

	bind_chip(false);
	snprintf(path, sizeof(path), "%s/bind", board.driver);
	bind = open(path, O_WRONLY);
	fail = open(FAIL_NTH, O_RDWR);

	dprintf(fail, "%d", nth);
	if (write(bind, board.device, strlen(board.device)) < 0)
		must(errno != EBADF);
	must(pread(fail, left, sizeof(left) - 1, 0) > 0);
	dprintf(fail, "0");

	close(bind);
	close(fail);
	return !atoi(left);
}

/* Short of memory, this part of the V4L2 core oopses, or puts a module twice. */
static void spare_node_registration(void)
{
	FILE *symbols = popen("grep -A 1 -w __v4l2_device_register_subdev_nodes /proc/kallsyms",
			      "r");
	unsigned long start, end;

	must(fscanf(symbols, "%lx %*[^\n] %lx", &start, &end) == 2);
	pclose(symbols);
	must(!write_file(FAILSLAB "stacktrace-depth", "32"));
	must(!write_file(FAILSLAB "reject-start", "%#lx", start));
	must(!write_file(FAILSLAB "reject-end", "%#lx", end));
}

TEST_F(chip, probe_survives_each_failing_allocation)
{
	int nth = 1;

	must(!write_file(FAILSLAB "verbose", "0"));
	must(!write_file(FAILSLAB "ignore-gfp-wait", "0"));
	spare_node_registration();

	while (bind_failing(nth))
		nth++;
	TH_LOG("%d allocations", nth - 1);
	EXPECT_GT(nth, 20);

	board.chip = open_node(board.name);
	ASSERT_GE(board.chip, 0);
	set("pip_enable=1");
	unload();
}

TEST(debug_registers)
{
	struct v4l2_dbg_register reg = { .match.type = V4L2_CHIP_MATCH_SUBDEV, .reg = 0x0a };

	load("sda9389x");
	set("brightness=3,contrast=5");
	ASSERT_EQ(0, call(board.chip, VIDIOC_DBG_G_REGISTER, &reg));
	EXPECT_EQ(0x53, reg.val);

	reg.val = 0x71;
	ASSERT_EQ(0, call(board.video[SCREEN], VIDIOC_DBG_S_REGISTER, &reg));
	EXPECT_EQ(7, field("CON"));

	/* DEVICE comes from the chip, and cannot be written. */
	reg.reg = 0x16;
	ASSERT_EQ(0, call(board.chip, VIDIOC_DBG_G_REGISTER, &reg));
	EXPECT_EQ(0x80, reg.val & 0x80);
	EXPECT_EQ(EINVAL, call(board.chip, VIDIOC_DBG_S_REGISTER, &reg));
	unload();
}

TEST_HARNESS_MAIN
