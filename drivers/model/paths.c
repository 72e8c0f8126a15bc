// SPDX-License-Identifier: GPL-2.0
/* The choice between the scalar stages and their vector versions. */
#include "model.h"
#include "paths.h"

#if defined(__KERNEL__) && defined(PIPM_HAS_AVX2)
#include <asm/cpufeature.h>
#include <asm/fpu/api.h>
#include <asm/fpu/types.h>
#endif

static const struct {
	const struct pipm_stages *stages;
	const struct pipm_zoom_stages *zoom;
	const struct pipm_cvbs_stages *cvbs;
} paths[] = {
	[PIPM_PATH_SCALAR] = {
		&pipm_scalar_stages, &pipm_scalar_zoom_stages, &pipm_scalar_cvbs_stages
	},
#ifdef PIPM_HAS_BASELINE
	[PIPM_PATH_BASELINE] = {
		&pipm_baseline_stages, &pipm_baseline_zoom_stages, &pipm_baseline_cvbs_stages
	},
#endif
#ifdef PIPM_HAS_AVX2
	[PIPM_PATH_AVX2] = {
		&pipm_avx2_stages, &pipm_avx2_zoom_stages, &pipm_avx2_cvbs_stages
	},
#endif
};

static bool processor_has_avx2(void)
{
#ifndef PIPM_HAS_AVX2
	return false;
#elif defined(__KERNEL__)
	return boot_cpu_has(X86_FEATURE_AVX2) &&
	       cpu_has_xfeatures(XFEATURE_MASK_SSE | XFEATURE_MASK_YMM, NULL);
#else
	return __builtin_cpu_supports("avx2");
#endif
}

bool pipm_set_path(struct pipm *m, enum pipm_path path)
{
	if (path >= ARRAY_SIZE(paths) || (path == PIPM_PATH_AVX2 && !processor_has_avx2()))
		return false;
	m->path = path;
	m->stages = paths[path].stages;
	return true;
}

const struct pipm_zoom_stages *pipm_zoom_stages(const struct pipm *m)
{
	return paths[m->path].zoom;
}

const struct pipm_cvbs_stages *pipm_cvbs_stages(const struct pipm *m)
{
	return paths[m->path].cvbs;
}
