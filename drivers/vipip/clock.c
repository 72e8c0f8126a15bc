// SPDX-License-Identifier: GPL-2.0
/*
 * vipip: the frame clock
 *
 * Each frame is due one period after the last was due, so lateness does not
 * add up. A loaded machine or a late consumer may hold a frame up for a while,
 * and the following ones then come in a hurry.
 */

#include <linux/freezer.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/math64.h>

#include "vipip.h"

/* Time for the field memory to fill, and for the decoder to lock */
#define VIPIP_LINGER_FRAMES	6

/*
 * A capture node with no buffer loses the frame once the clock's patience is
 * spent. Only waiting spends it, so a consumer does not pay for slow rendering.
 * Each frame brings a little back: less than half its period, as two channels
 * that are out of step have a frame each.
 */
#define VIPIP_PATIENCE_NS	(400 * NSEC_PER_MSEC)
#define VIPIP_REFUND_NS		(15 * NSEC_PER_MSEC)

/* Something has changed that the models must see, even if nothing streams. */
void vipip_clock_kick(struct vipip *board)
{
	if (!atomic_xchg(&board->clock.linger, VIPIP_LINGER_FRAMES))
		wake_up(&board->clock.wait);
}

static bool vipip_is_active(struct vipip *board)
{
	unsigned int role;

	for (role = 0; role < VIPIP_NODES; role++)
		if (READ_ONCE(board->nodes[role].streaming))
			return true;

	return atomic_read(&board->clock.linger);
}

static bool vipip_is_starved(struct vipip_node *node)
{
	return READ_ONCE(node->streaming) && !vipip_node_queued(node);
}

static bool vipip_is_ready(struct vipip *board)
{
	return !vipip_is_starved(&board->nodes[VIPIP_CAPTURE]) &&
	       !vipip_is_starved(&board->nodes[VIPIP_VBI_CAPTURE]);
}

/* Returns the patience for the next frame. */
static s64 vipip_wait_for_frame(struct vipip *board, ktime_t due, s64 patience)
{
	long left;

	while (ktime_before(ktime_get(), due) && !kthread_should_stop()) {
		set_current_state(TASK_INTERRUPTIBLE | TASK_FREEZABLE);
		schedule_hrtimeout(&due, HRTIMER_MODE_ABS);
	}

	left = wait_event_freezable_timeout(board->clock.wait,
					    vipip_is_ready(board) || kthread_should_stop(),
					    nsecs_to_jiffies(patience));
	try_to_freeze();

	return min_t(s64, jiffies_to_nsecs(max(left, 0L)) + VIPIP_REFUND_NS, VIPIP_PATIENCE_NS);
}

/* A machine too slow to catch up runs the TV slowly: it leaves time out. */
static ktime_t vipip_next_due(ktime_t due, enum pipm_std std)
{
	u32 period = vipip_frame_ns(std);
	s64 late = ktime_get() - due;

	if (late > 2 * VIPIP_PATIENCE_NS)
		due += div_u64(late, period) * period;

	return due + period;
}

static void vipip_tick(struct vipip *board, ktime_t due[VIPIP_CHANNELS])
{
	struct vipip_signal *signals = board->screen.signals;
	enum pipm_channel channel;
	ktime_t now;

	mutex_lock(&board->screen.lock);

	if (signals[PIPM_INSET].std == signals[PIPM_PARENT].std)
		due[PIPM_INSET] = due[PIPM_PARENT];

	now = min(due[PIPM_PARENT], due[PIPM_INSET]);
	vipip_run_frame(board, due[PIPM_PARENT] == now, due[PIPM_INSET] == now, now);
	if (due[PIPM_INSET] == now)
		atomic_dec_if_positive(&board->clock.linger);

	for (channel = 0; channel < VIPIP_CHANNELS; channel++)
		if (due[channel] == now)
			due[channel] = vipip_next_due(now, signals[channel].std);

	mutex_unlock(&board->screen.lock);
}

static int vipip_clock_thread(void *data)
{
	ktime_t due[VIPIP_CHANNELS];
	struct vipip *board = data;

	set_freezable();

	while (!kthread_should_stop()) {
		s64 patience = VIPIP_PATIENCE_NS;

		wait_event_freezable(board->clock.wait,
				     vipip_is_active(board) || kthread_should_stop());
		due[PIPM_PARENT] = ktime_get();
		due[PIPM_INSET] = due[PIPM_PARENT];

		while (vipip_is_active(board) && !kthread_should_stop()) {
			ktime_t next;

			vipip_tick(board, due);
			next = min(due[PIPM_PARENT], due[PIPM_INSET]);
			patience = vipip_wait_for_frame(board, next, patience);
			cond_resched();
		}
	}

	return 0;
}

static void vipip_clock_stop(void *thread)
{
	kthread_stop(thread);
}

int vipip_clock_start(struct vipip *board)
{
	struct task_struct *thread = kthread_run(vipip_clock_thread, board, "vipip");

	if (IS_ERR(thread))
		return PTR_ERR(thread);

	return devm_add_action_or_reset(board->dev, vipip_clock_stop, thread);
}
