// SPDX-License-Identifier: GPL-2.0
/* What needs the debug kernel: failing allocations, and debug registers */

#include "chips.h"

#define FAILSLAB	"/sys/kernel/debug/failslab/"
#define FAIL_NTH	"/proc/thread-self/fail-nth"

/* Binds with its @nth allocation failing. Returns whether there were that many. */
static bool bind_failing(const char *driver, const char *device, int nth)
{
	int fail = open(FAIL_NTH, O_RDWR), bind;
	char path[128], left[16] = "";

	snprintf(path, sizeof(path), "%s/unbind", driver);
	write_file(path, "%s", device);
	snprintf(path, sizeof(path), "%s/bind", driver);
	bind = open(path, O_WRONLY);

	dprintf(fail, "%d", nth);
	if (write(bind, device, strlen(device)) < 0)
		must(errno != EBADF);
	must(pread(fail, left, sizeof(left) - 1, 0) > 0);
	dprintf(fail, "0");

	close(bind);
	close(fail);
	return !atoi(left);
}

/* This function of the V4L2 core drops its errors, and oopses or leaks later. */
static void spare_video_register_device(void)
{
	FILE *symbols = popen("grep -A 1 -w __video_register_device /proc/kallsyms", "r");
	unsigned long start, end;

	must(fscanf(symbols, "%lx %*[^\n] %lx", &start, &end) == 2);
	pclose(symbols);
	must(!write_file(FAILSLAB "stacktrace-depth", "32"));
	must(!write_file(FAILSLAB "reject-start", "%#lx", start));
	must(!write_file(FAILSLAB "reject-end", "%#lx", end));
}

static int fail_each_allocation(const char *driver, const char *device)
{
	int nth = 1;

	must(!write_file(FAILSLAB "verbose", "0"));
	must(!write_file(FAILSLAB "ignore-gfp-wait", "0"));
	spare_video_register_device();
	close_nodes();

	while (bind_failing(driver, device, nth))
		nth++;

	board.chip = open_node(board.name);
	must(board.chip >= 0);
	set("pip_enable=1");
	return nth;
}

TEST_F(chip, probe_survives_each_failing_allocation)
{
	int count = fail_each_allocation(board.driver, board.device);

	TH_LOG("%d allocations", count);
	EXPECT_GT(count, 20);
	unload();
}

TEST(board_survives_each_failing_allocation)
{
	int count;

	load("sda9088");
	count = fail_each_allocation("/sys/bus/platform/drivers/vipip", "vipip");
	TH_LOG("%d allocations", count);
	EXPECT_GT(count, 50);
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
