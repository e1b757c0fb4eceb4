// SPDX-License-Identifier: GPL-2.0-only
/* A 16x2 panel on the 8-bit bus: our driver beside the kernel's, on the board "peer". */

#include <string.h>

#include "text.h"

#define ROUNDS	20

static const struct scene {
	const char *name;
	const char *screens[2];
} scenes[] = {
	{ "one character", { "\033[HTemperature 20 C\nHumidity    55 %",
			     "\033[HTemperature 21 C\nHumidity    55 %" } },
	{ "the same, after a form feed", { "\fTemperature 20 C\nHumidity    55 %",
					   "\fTemperature 21 C\nHumidity    55 %" } },
	{ "every character", { "\033[HABCDEFGHIJKLMNOP\nQRSTUVWXYZ012345",
			       "\033[Habcdefghijklmnop\nqrstuvwxyz6789+-" } },
};

/* From the start of write() until the glass is up to date. */
static void measure(const struct panel *panel, const char *node, const struct scene *scene)
{
	long long bytes = 0, us = 0;

	for (int i = -1; i < ROUNDS; i++) {
		const char *text = scene->screens[i & 1];
		long long before = model_stat(panel, "bytes"), start = now_us();

		lcd_send(node, text, strlen(text));
		if (i >= 0) {
			us += now_us() - start;
			bytes += model_stat(panel, "bytes") - before;
		}
		sleep_ms(100);
	}
	printf(" %.0f | %.2f |", (double)bytes / ROUNDS, us / 1000. / ROUNDS);
}

int main(void)
{
	struct panel ours = find_panel("h16x2"), peer = peer_bind(&ours);
	char *node = strdup(lcd_node(&ours));

	puts("| 16x2, 8 bits: what changes | monolcd bytes | ms | kernel's hd44780 bytes | ms |");
	puts("|---|--:|--:|--:|--:|");
	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++) {
		printf("| %s |", scenes[i].name);
		measure(&ours, node, &scenes[i]);
		measure(&peer, "/dev/lcd", &scenes[i]);
		putchar('\n');
	}

	return violations(&ours) != 0;
}
