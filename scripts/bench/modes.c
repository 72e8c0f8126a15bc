// SPDX-License-Identifier: GPL-2.0
/* The modes that are measured, at 625 lines, with the sizes of their data sheets. */
#include "bench.h"

#define SDA9288X	"PIPON=1 POSHOR=102 POSVER=58 FRAME=1 OUTFOR=1 FRWIDH=4 FRWIDV=2 FRY=12 "
#define SDA9088		"PON=1 OUT=1 FRON=1 RDH=20 RDV=8 "
#define SDA9389X	"PIPON=1 STDP=1 POSHOR=10 POSVER=10 FRWIDH=4 FRWIDV=2 FRY=3 YPEAK=3 "
#define SAB9083		"SPIPON=1 BOn=1 SV2=1 SV3=1 SDHfp=2 SDVfp=4 "
#define MAIN		"MPIPON=1 MDHfp=91 MDVfp=4 "
#define REPLAY		SAB9083 "PipMode=1 SHRed=12 "
#define MP		SAB9083 "SHPic=88 SVPic=92 "

const struct mode modes[] = {
	{ "sda9288x", "1/9", SDA9288X, { { 636, 528, 212, 176 } } },
	{ "sda9288x", "1/9, field mode", SDA9288X "FRAME=0", { { 636, 528, 212, 176 } } },
	{ "sda9288x", "1/9, YUV", SDA9288X "OUTFOR=0", { { 636, 528, 212, 176 } } },
	{ "sda9288x", "1/9, line doubling", SDA9288X "LINEDBL=1", { { 636, 528, 212, 352 } } },
	{ "sda9288x", "1/16", SDA9288X "DECHOR=1 DECVER=1", { { 640, 528, 160, 132 } } },
	{ "sda9288x", "4:1 by 3:1", SDA9288X "DECHOR=1", { { 640, 528, 160, 176 } } },
	{ "sda9288x", "3:1 by 4:1", SDA9288X "DECVER=1", { { 636, 528, 212, 132 } } },

	{ "sda9088", "1/9", SDA9088, { { 636, 528, 212, 176 } } },
	{ "sda9088", "1/16", SDA9088 "SIZE=1", { { 640, 528, 160, 132 } } },

	{ "sda9389x", "1/9", SDA9389X, { { 648, 420, 216, 140 } } },
	{ "sda9389x", "1/16", SDA9389X "SIZEHOR=1 SIZEVER=1", { { 656, 424, 164, 106 } } },
	{ "sda9389x", "1/36", SDA9389X "SIZEHOR=3 SIZEVER=3", { { 648, 420, 108, 70 } } },
	{ "sda9389x", "1/9, zoom", SDA9389X "HZOOM=1", { { 648, 420, 308, 140 } } },
	{ "sda9389x", "1/9, doubled", SDA9389X "PIXDBL=1 LINEDBL=1", { { 648, 420, 432, 280 } } },
	{ "sda9389x", "1/9, POP", SDA9389X "POP=1", { { 648, 420, 216, 420 } } },
	{ "sda9389x", "1/9, 3-D frame, background", SDA9389X "FRSEL=1 PBGRD=2",
	  { { 648, 420, 216, 140 } } },

	{ "sab9083", "double window", SAB9083 MAIN "SHRed=48 SVRed=96 MHRed=48 BGOn=1",
	  { { 704, 552, 352, 552 }, { 704, 552, 352, 552 } } },
	{ "sab9083", "double window, zoomed", SAB9083 MAIN "SHRed=40 SVRed=70 MHRed=44 BGOn=1",
	  { { 704, 552, 293, 402 }, { 704, 552, 322, 552 } } },
	{ "sab9083", "main expanded", SAB9083 "MPIPON=1 MHRed=48 MHBlow=1 Prio=1 SHRed=24 SVRed=24",
	  { { 704, 552, 176, 138 }, { 704, 552, 704, 552 } } },
	{ "sab9083", "1/4", SAB9083 "SHRed=48 SVRed=48", { { 704, 552, 352, 276 } } },
	{ "sab9083", "1/9", SAB9083 "SHRed=32 SVRed=32", { { 704, 552, 234, 184 } } },
	{ "sab9083", "1/16", SAB9083 "SHRed=24 SVRed=24", { { 704, 552, 176, 138 } } },
	{ "sab9083", "replay", REPLAY "SVRed=12", { { 704, 552, 88, 68 } } },
	{ "sab9083", "replay, expanded", REPLAY "SVRed=24 SHBlow=3 SVBlow=1",
	  { { 704, 552, 352, 276 } } },
	{ "sab9083", "MP3", MP "PipMode=2", { { 704, 552, 176, 184 } } },
	{ "sab9083", "MP6 and main", MP MAIN "PipMode=3 MHRed=48",
	  { { 704, 552, 176, 184 }, { 704, 552, 352, 552 } } },
	{ "sab9083", "MP6 split", MP "PipMode=7", { { 704, 552, 176, 184 } } },
	{ }
};
