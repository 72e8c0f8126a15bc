// SPDX-License-Identifier: GPL-2.0
/* Random requests from four threads, random bytes on the bus, and producers that die */

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/resource.h>

#include "chips.h"

#define THREADS		4

/* 100,000 in all. Many of the SAB9083's have to wait for a vertical sync. */
#define CHANGES		(strcmp(board.name, "sab9083") ? 30000 : 10000)

static struct control *controls;
static atomic_int running;
static pthread_mutex_t capture_lock = PTHREAD_MUTEX_INITIALIZER;

static void change_selection(int fd)
{
	struct v4l2_subdev_selection selection = {
		.which = random_between(0, 1),
		.pad = !strcmp(board.name, "sab9083") ? random_between(0, 1) : 1,
		.target = V4L2_SEL_TGT_COMPOSE,
		.r = { random_between(-99, 800), random_between(-99, 700),
		       random_between(0, 800), random_between(0, 700) },
	};

	must(!call(fd, VIDIOC_SUBDEV_S_SELECTION, &selection));
}

/* The parent's lines cannot change under a capture stream, so that one restarts. */
static void change_standard(void)
{
	v4l2_std_id std = random_between(0, 1) ? V4L2_STD_NTSC : V4L2_STD_PAL;

	if (random_between(0, 9)) {
		must(!call(board.video[INSET], VIDIOC_S_STD, &std));
		return;
	}

	pthread_mutex_lock(&capture_lock);
	stop_capture();
	must(!call(board.video[SCREEN], VIDIOC_S_STD, &std));
	grab();
	pthread_mutex_unlock(&capture_lock);
}

static void *change_things(void *seed)
{
	int fd = open_node(board.name);

	seed_random((long)seed);

	for (int i = 0; i < CHANGES / THREADS; i++) {
		int kind = random_between(0, 99);

		if (kind < 2)
			change_standard();
		else if (kind < 25)
			change_selection(fd);
		else
			must(!set_randomly(kind % 2 ? fd : board.video[SCREEN], controls,
					   random_between(1, 3)));
	}

	close(fd);
	running--;
	return NULL;
}

TEST_F(chip, changes_from_four_threads)
{
	pthread_t threads[THREADS];

	setpriority(PRIO_PROCESS, 0, -5);
	controls = list_controls(board.chip);
	running = THREADS;
	for (long i = 0; i < THREADS; i++)
		ASSERT_EQ(0, pthread_create(&threads[i], NULL, change_things, (void *)i));

	while (running) {
		pthread_mutex_lock(&capture_lock);
		grab();
		pthread_mutex_unlock(&capture_lock);
		usleep(10000);
	}

	for (int i = 0; i < THREADS; i++)
		pthread_join(threads[i], NULL);
	unload();
}

/* Rules are broken here, but not by a driver. Afterwards the picture is what it was. */
TEST_F(chip, random_bytes_through_i2c_dev)
{
	uint8_t *before = grab_rich(variant->rich), bytes[2][40];
	struct i2c_msg msgs[2];
	int fd, bus, address;
	char path[32];

	ASSERT_EQ(2, sscanf(board.device, "%d-%x", &bus, &address));
	sprintf(path, "/dev/i2c-%d", bus);
	fd = open(path, O_RDWR);

	for (int i = 0; i < 2000; i++) {
		struct i2c_rdwr_ioctl_data transfer = { msgs, random_between(1, 2) };
		int result;

		for (int m = 0; m < 2; m++) {
			for (int n = 0; n < 40; n++)
				bytes[m][n] = random_between(0, n || i % 8 == 0 ? 255 : 31);
			msgs[m] = (struct i2c_msg){
				address, random_between(0, 7) ? 0 : I2C_M_RD,
				random_between(0, i % 4 ? 3 : 40), bytes[m]
			};
		}

		result = ioctl(fd, I2C_RDWR, &transfer);
		must(result == (int)transfer.nmsgs || errno == ENXIO || errno == EIO);
		if (i % 40 == 0)
			grab();
	}

	close(fd);
	power_cycle();
	set("pip_restore_registers=1");
	eventually(same_picture(before, grab()));
	close_nodes();
	must(!remove_module("vipip"));
}

static void produce_until_killed(void)
{
	static uint8_t frame[FRAME_SIZE];
	int fd = open_node("vipip-parent");

	memset(frame, 99, sizeof(frame));
	for (;;)
		if (write(fd, frame, FRAME_SIZE / 3 + 2) < 0)
			_exit(1);
}

/* The screen shows the producer's frame or the pattern, and never part of one. */
TEST(producer_killed_in_mid_frame)
{
	uint8_t *pattern;

	load("sda9288x");
	pattern = grab_copy();

	for (int round = 0; round < 20; round++) {
		pid_t child = fork();
		const uint8_t *frame;
		int status;

		if (!child)
			produce_until_killed();

		eventually(!same_picture(pattern, frame = grab()));
		for (int i = 0; i < FRAME_SIZE; i++)
			must(frame[i] == 99);

		usleep(random_between(0, 40000));
		kill(child, SIGKILL);
		waitpid(child, &status, 0);
		ASSERT_TRUE(WIFSIGNALED(status));
		ASSERT_TRUE(same_picture(pattern, grab()));
	}

	unload();
}

TEST_HARNESS_MAIN
