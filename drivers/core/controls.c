// SPDX-License-Identifier: GPL-2.0
/* From a request to a new state. All controls form one cluster: one update. */

#include "pip.h"

void v4l2_pip_resolve(const struct v4l2_pip *pip, struct v4l2_pip_state *state)
{
	const struct v4l2_pip_chip *chip = pip->chip;
	unsigned int i;

	for (i = 0; i < chip->num_controls; i++) {
		const struct v4l2_pip_control *control = &chip->controls[i];

		if (control->field)
			v4l2_pip_set(state->regs, control->field,
				     state->val[i] / (s32)(control->step ?: 1));
	}

	chip->resolve(pip, state);
	state->asked = 0;
}

/* Brings the chip to @regs, from what it holds or, if @all, from anything. */
int v4l2_pip_send(struct v4l2_pip *pip, const u8 *regs, bool all)
{
	struct v4l2_ctrl *master = pip->cluster[0];
	int ret;

	lockdep_assert_held(&pip->entity.lock);

	if (pip->entity.gone)
		return -ENODEV;

	if (all || pip->stale)
		ret = pip->chip->restore(pip, regs);
	else if (pip->chip->update)
		ret = pip->chip->update(pip, regs);
	else
		ret = v4l2_pip_update(pip, regs, 0);

	/* While the chip is in doubt, even an unchanged value has to reach it. */
	pip->stale = ret;
	if (ret)
		master->flags |= V4L2_CTRL_FLAG_EXECUTE_ON_WRITE;
	else
		master->flags &= ~V4L2_CTRL_FLAG_EXECUTE_ON_WRITE;

	return ret;
}

int v4l2_pip_restore(struct v4l2_pip *pip)
{
	return v4l2_pip_send(pip, pip->state.regs, true);
}

static int v4l2_pip_commit(struct v4l2_pip *pip)
{
	bool was_stale = pip->stale;
	int ret;

	pip->request = NULL;

	ret = v4l2_pip_send(pip, pip->next.regs, false);
	if (ret) {
		if (!pip->entity.gone)
			dev_err_ratelimited(v4l2_pip_dev(pip), "write failed: %pe%s\n",
					    ERR_PTR(ret), pip->chip->needs_inset_clock ?
					    "; has the inset a signal?" : "");
		/* Take back the part that got through, if the bus lets us. */
		if (!was_stale)
			v4l2_pip_restore(pip);
		return ret;
	}

	pip->state = pip->next;
	v4l2_pip_fill_pads(pip, &pip->state, pip->entity.sd.active_state);
	return 0;
}

static int v4l2_pip_try_ctrl(struct v4l2_ctrl *master)
{
	struct v4l2_pip *pip = master->priv;
	struct v4l2_pip_state *next = &pip->next;
	unsigned int i;

	*next = pip->request ? *pip->request : pip->state;

	for (i = 0; i < master->ncontrols && !pip->request; i++) {
		if (pip->cluster[i] && pip->cluster[i]->is_new) {
			next->val[i] = pip->cluster[i]->val;
			next->asked |= BIT_ULL(i);
		}
	}

	v4l2_pip_resolve(pip, next);

	for (i = 0; i < master->ncontrols; i++)
		if (pip->cluster[i])
			pip->cluster[i]->val = next->val[i];

	return 0;
}

/* The framework has just called try_ctrl, under the same lock. */
static int v4l2_pip_s_ctrl(struct v4l2_ctrl *master)
{
	return v4l2_pip_commit(master->priv);
}

static const struct v4l2_ctrl_ops v4l2_pip_ctrl_ops = {
	.try_ctrl = v4l2_pip_try_ctrl,
	.s_ctrl = v4l2_pip_s_ctrl,
};

/*
 * Applies a changed copy of pip->state. It goes through the cluster, so that
 * each control that changes sends its event.
 */
int v4l2_pip_request(struct v4l2_pip *pip, const struct v4l2_pip_state *state)
{
	int ret;

	pip->request = state;
	ret = __v4l2_ctrl_s_ctrl(pip->cluster[0], state->val[0]);

	/* No control changed, so s_ctrl was not called. */
	if (!ret && pip->request)
		ret = v4l2_pip_commit(pip);

	return ret;
}
EXPORT_SYMBOL_GPL(v4l2_pip_request);

/* Adds a button or a status, which are not part of the state. */
void v4l2_pip_add_control(struct v4l2_pip *pip, const struct v4l2_ctrl_ops *ops,
			  u32 id, s32 max)
{
	struct v4l2_ctrl_config cfg = { .ops = ops, .id = id, .max = max };

	v4l2_pip_new_ctrl(&pip->entity.ctrls, &cfg, pip);
}
EXPORT_SYMBOL_GPL(v4l2_pip_add_control);

static int v4l2_pip_press_restore(struct v4l2_ctrl *ctrl)
{
	return v4l2_pip_restore(ctrl->priv);
}

static const struct v4l2_ctrl_ops v4l2_pip_restore_ops = {
	.s_ctrl = v4l2_pip_press_restore,
};

int v4l2_pip_init_controls(struct v4l2_pip *pip)
{
	const struct v4l2_pip_chip *chip = pip->chip;
	struct v4l2_ctrl_handler *hdl = &pip->entity.ctrls;
	unsigned int i;

	for (i = 0; i < chip->num_controls; i++)
		pip->state.val[i] = chip->controls[i].def;
	pip->state.asked = U64_MAX;
	v4l2_pip_resolve(pip, &pip->state);

	for (i = 0; i < chip->num_controls; i++) {
		const struct v4l2_pip_control *control = &chip->controls[i];
		struct v4l2_ctrl_config cfg = {
			.ops = &v4l2_pip_ctrl_ops,
			.id = control->id,
			.min = control->min,
			.max = control->max,
			.step = control->step,
			.def = pip->state.val[i],
			.menu_skip_mask = control->skip,
		};

		if (!(pip->omit & BIT_ULL(i)))
			pip->cluster[i] = v4l2_pip_new_ctrl(hdl, &cfg, pip);
	}

	v4l2_pip_add_control(pip, &v4l2_pip_restore_ops,
			     V4L2_CID_PIP_RESTORE_REGISTERS, 0);
	if (hdl->error)
		return hdl->error;

	v4l2_ctrl_cluster(chip->num_controls, pip->cluster);
	return 0;
}
