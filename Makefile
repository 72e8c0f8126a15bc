# SPDX-License-Identifier: GPL-2.0

B ?= build
CFLAGS ?= -O2 -g
USER_CFLAGS = -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Idrivers/model
KSELFTEST = $(shell scripts/fetch kernel-tools)/tools/testing/selftests
MODEL_SRC := $(wildcard drivers/model/*.c)

.SECONDARY:

-include scripts/pipsim/build.mk
include selftests/host/build.mk
include selftests/guest/build.mk
-include $(wildcard scripts/bench/build.mk selftests/fuzz/build.mk)
-include $(shell find $(B) -name '*.d' -not -path '$(B)/kmod/*' 2>/dev/null)
