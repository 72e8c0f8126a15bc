// SPDX-License-Identifier: GPL-2.0
/* The stages for AVX2. */
#include "paths.h"

#ifdef PIPM_HAS_AVX2
#define VECTOR_BYTES		32
#define VECTOR_NAME(name)	pipm_avx2_##name

#include "vector-cvbs.h"
#include "vector-stages.h"
#include "vector-zoom.h"
#endif
