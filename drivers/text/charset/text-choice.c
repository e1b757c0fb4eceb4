// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which characters get the few glyphs. Each glyph in turn goes to the character that would lose
 * most without one, given the ROM and the glyphs that have been handed out so far.
 */

#include <linux/kernel.h>
#include <linux/minmax.h>

#include "text-choice.h"

/* The bars rise to the full block by eighths, and narrow after it. */
#define LOWEST_BAR	0x2581
#define FULL_BLOCK	0x2588
#define THINNEST_BAR	0x258f

/* Count one more cell of a character. */
void monolcd_choice_add(struct monolcd_choice *choice, u16 c, bool has_glyph)
{
	unsigned int i;

	for (i = 0; i < choice->count && choice->wanted[i].c != c; i++)
		;
	if (i == MONOLCD_MAX_WANTED)
		return;

	if (i == choice->count)
		choice->wanted[choice->count++] = (struct monolcd_wanted){ c, has_glyph };
	choice->wanted[i].votes += 2;
}

static bool monolcd_can_show(const struct monolcd_choice *choice, u32 c)
{
	unsigned int i;

	for (i = 0; i < choice->chosen; i++)
		if (choice->wanted[i].c == c)
			return true;

	return monolcd_rom_code(choice->rom, c);
}

/*
 * Return the nearest bar of the same direction that can be shown, or 0 if none is near. Either
 * way, @loss grows with the distance.
 */
static u32 monolcd_nearest_bar(const struct monolcd_choice *choice, u32 c, enum monolcd_loss *loss)
{
	static const u8 losses[] = { MONOLCD_LOSS_LITTLE, MONOLCD_LOSS_ACCENT, MONOLCD_LOSS_SIGN };
	u32 first = c <= FULL_BLOCK ? LOWEST_BAR : FULL_BLOCK;
	u32 last = c <= FULL_BLOCK ? FULL_BLOCK : THINNEST_BAR;
	unsigned int eighths;

	for (eighths = 1; eighths <= ARRAY_SIZE(losses); eighths++) {
		*loss = losses[eighths - 1];
		if (c - eighths >= first && monolcd_can_show(choice, c - eighths))
			return c - eighths;
		if (c + eighths <= last && monolcd_can_show(choice, c + eighths))
			return c + eighths;
	}

	return 0;
}

/* Return the capital of a Greek or Cyrillic letter if it can be shown and is not Latin, or 0. */
static u32 monolcd_capital(const struct monolcd_choice *choice, u32 c)
{
	if ((c >= 0x3b1 && c <= 0x3c9) || (c >= 0x430 && c <= 0x44f))
		c = monolcd_twin(c - 0x20);
	else if (c >= 0x450 && c <= 0x45f)
		c = monolcd_twin(c - 0x50);
	else
		return 0;

	return !monolcd_is_ascii(c) && monolcd_can_show(choice, c) ? c : 0;
}

/* One step from a character that cannot be shown towards one that can. */
static u32 monolcd_next_best(const struct monolcd_choice *choice, u32 c, enum monolcd_loss *loss)
{
	enum monolcd_loss ignored;
	u32 next;

	if (c >= LOWEST_BAR && c <= THINNEST_BAR)
		return monolcd_nearest_bar(choice, c, loss) ?: monolcd_stand_in(c, &ignored);

	next = monolcd_capital(choice, c);
	if (!next)
		return monolcd_stand_in(c, loss);

	*loss = MONOLCD_LOSS_LITTLE;

	return next;
}

static u32 monolcd_fall_back(const struct monolcd_choice *choice, u32 c, enum monolcd_loss *worst)
{
	enum monolcd_loss loss;

	*worst = MONOLCD_LOSS_NOTHING;
	while (!monolcd_can_show(choice, c)) {
		c = monolcd_next_best(choice, c, &loss);
		*worst = max(*worst, loss);
	}

	return c;
}

/* The loss counts first, and then how often it would be suffered. */
static u32 monolcd_need(const struct monolcd_choice *choice, const struct monolcd_wanted *wanted)
{
	enum monolcd_loss loss;

	monolcd_fall_back(choice, wanted->c, &loss);

	return loss << 16 | wanted->votes;
}

/* Hand out this many glyphs. */
void monolcd_choice_make(struct monolcd_choice *choice, unsigned int glyphs)
{
	if (choice->count <= glyphs) {
		choice->chosen = choice->count;
		return;
	}

	while (choice->chosen < glyphs) {
		unsigned int i, best = choice->chosen;
		u32 most = 0;

		for (i = choice->chosen; i < choice->count; i++) {
			u32 need = monolcd_need(choice, &choice->wanted[i]);

			if (need > most) {
				most = need;
				best = i;
			}
		}
		/* The rest stay in order, so that of equals the first on the glass wins. */
		for (i = best; i > choice->chosen; i--)
			swap(choice->wanted[i], choice->wanted[i - 1]);
		choice->chosen++;
	}
}

/* Return what shows for a character: one that is in the ROM, or that has been chosen. */
u32 monolcd_choice_shown(const struct monolcd_choice *choice, u32 c)
{
	enum monolcd_loss loss;

	return monolcd_fall_back(choice, c, &loss);
}
