# SPDX-License-Identifier: GPL-2.0
#
# The out-of-tree build. Inside a kernel, drivers/Kconfig makes these choices.

export CONFIG_VIDEO_V4L2_PIP := m
export CONFIG_VIDEO_SAB9083 := m
export CONFIG_VIDEO_SDA9088 := m
export CONFIG_VIDEO_SDA9187 := m
export CONFIG_VIDEO_SDA9288X := m
export CONFIG_VIDEO_SDA9389X := m

# Not every distribution's kernel has what the virtual board needs.
export CONFIG_VIDEO_VIPIP := $(and $(CONFIG_VIDEO_V4L2_TPG),$(CONFIG_VIDEOBUF2_VMALLOC),$(CONFIG_GPIOLIB),m)

obj-m += drivers/
