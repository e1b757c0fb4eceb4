// SPDX-License-Identifier: GPL-2.0-only
/* After a panic or a shutdown nobody can read debugfs, so each model logs what it shows. */

#include <linux/crc32.h>
#include <linux/device.h>
#include <linux/panic_notifier.h>

#include "lcdsim.h"

struct lcdsim_witness {
	struct notifier_block block;
	struct lcdsim *lcd;
};

/* The CRC-32 of the glass's rows, which are drawn in @bits for that. */
u32 lcdsim_checksum(struct lcdsim *lcd, u64 now, u8 *bits)
{
	sim_render(lcd->sim, now, bits);

	return ~crc32_le(~0, bits, sim_stride(lcd->sim) * lcd->sim->height);
}

/* The line has the text with "|" for each end of a row. Nothing else may use the model. */
void lcdsim_testify(struct lcdsim *lcd, const char *occasion)
{
	static char text[SIM_TEXT_MAX + 1];
	static u8 bits[LCDSIM_MAX_GLASS];
	struct sim *sim = lcd->sim;

	text[sim->powered && sim->type->text ? sim->type->text(sim, text) : 0] = 0;
	strreplace(text, '\n', '|');
	pr_emerg("lcdsim: %s at %s: %llu violations, glass %08x, text %s\n", lcd->name, occasion,
		 sim->violations, lcdsim_checksum(lcd, ktime_get_ns(), bits), text);
}

static int lcdsim_panic(struct notifier_block *block, unsigned long event, void *reason)
{
	lcdsim_testify(container_of(block, struct lcdsim_witness, block)->lcd, "panic");

	return NOTIFY_DONE;
}

static void lcdsim_remove_panic(void *block)
{
	atomic_notifier_chain_unregister(&panic_notifier_list, block);
}

int lcdsim_add_panic(struct lcdsim *lcd)
{
	struct lcdsim_witness *witness = devm_kzalloc(lcd->dev, sizeof(*witness), GFP_KERNEL);

	if (!witness)
		return -ENOMEM;

	witness->lcd = lcd;
	witness->block.notifier_call = lcdsim_panic;
	/* After the drivers have had their say. */
	witness->block.priority = INT_MIN;
	atomic_notifier_chain_register(&panic_notifier_list, &witness->block);

	return devm_add_action_or_reset(lcd->dev, lcdsim_remove_panic, &witness->block);
}
