// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LCD6402B's EEPROM as nvmem. It is written a whole page at a time, over a bus
 * with no checksum, so all that goes into a page write is read back before it starts.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/nvmem-provider.h>
#include <linux/sched/signal.h>
#include <linux/sizes.h>

#include "lcd6402b.h"

#define LCD6402B_EEPROM_SIZE	SZ_32K
#define LCD6402B_PAGE_TRIES	3

/* Return -EAGAIN unless these registers hold these bytes. */
static int lcd6402b_confirm(struct lcd6402b_hw *hw, u8 reg, const u8 *bytes, size_t len)
{
	u8 found[LCD6402B_PAGE];
	int ret;

	ret = lcd6402b_read_block(hw, reg, found, len);
	if (ret)
		return ret;

	return memcmp(found, bytes, len) ? -EAGAIN : 0;
}

static int lcd6402b_load(struct lcd6402b_hw *hw, u8 reg, const u8 *bytes, size_t len)
{
	int ret;

	ret = lcd6402b_write_block(hw, reg, bytes, len);
	if (ret)
		return ret;

	return lcd6402b_confirm(hw, reg, bytes, len);
}

static int lcd6402b_page_command(struct lcd6402b_hw *hw, u8 command, unsigned int address)
{
	const u8 from[] = { address & 0xff, address >> 8 };
	int ret;

	ret = lcd6402b_load(hw, LCD6402B_NVML, from, sizeof(from));
	if (ret)
		return ret;

	ret = lcd6402b_command(hw, command);
	if (ret)
		return ret;

	return lcd6402b_wait(hw);
}

/* The command advances the address, which shows that it has run, with no reset since. */
static int lcd6402b_read_page(struct lcd6402b_hw *hw, unsigned int address, u8 *page)
{
	const u8 next = address + LCD6402B_PAGE;
	int ret;

	ret = lcd6402b_page_command(hw, LCD6402B_READ_PAGE, address);
	if (ret)
		return ret;

	ret = lcd6402b_read_block(hw, LCD6402B_DATA, page, LCD6402B_PAGE);
	if (ret)
		return ret;

	ret = lcd6402b_confirm(hw, LCD6402B_DATA, page, LCD6402B_PAGE);
	if (ret)
		return ret;

	return lcd6402b_confirm(hw, LCD6402B_NVML, &next, 1);
}

static int lcd6402b_write_page(struct lcd6402b_hw *hw, unsigned int address, const u8 *old,
			       const u8 *new)
{
	u8 found[LCD6402B_PAGE];
	int ret;

	ret = lcd6402b_load(hw, LCD6402B_DATA, new, LCD6402B_PAGE);
	if (ret)
		return ret;

	ret = lcd6402b_page_command(hw, LCD6402B_WRITE_PAGE, address);
	if (ret)
		return ret;

	ret = lcd6402b_read_page(hw, address, found);
	if (ret)
		return ret;

	if (!memcmp(found, new, LCD6402B_PAGE))
		return 0;

	/* With J7 linked, the panel drops a write and says nothing. */
	return memcmp(found, old, LCD6402B_PAGE) ? -EAGAIN : -EROFS;
}

/* Read or write a part of one page. */
static int lcd6402b_access_page(struct lcd6402b_hw *hw, unsigned int offset, u8 *bytes, size_t len,
				bool write)
{
	unsigned int start = offset % LCD6402B_PAGE, address = offset - start, tries;
	u8 old[LCD6402B_PAGE], new[LCD6402B_PAGE];
	int ret = -EAGAIN;

	for (tries = 0; ret == -EAGAIN && tries < LCD6402B_PAGE_TRIES; tries++)
		ret = lcd6402b_read_page(hw, address, old);
	if (!ret && !write)
		memcpy(bytes, old + start, len);
	if (ret || !write || !memcmp(old + start, bytes, len))
		return ret;

	memcpy(new, old, sizeof(new));
	memcpy(new + start, bytes, len);
	for (ret = -EAGAIN, tries = 0; ret == -EAGAIN && tries < LCD6402B_PAGE_TRIES; tries++)
		ret = lcd6402b_write_page(hw, address, old, new);

	return ret;
}

/* The data registers also hold the mark that tells of a reset, so it must be put back. */
static int lcd6402b_borrow_data(struct lcd6402b *lcd, unsigned int offset, u8 *bytes, size_t len,
				bool write)
{
	struct lcd6402b_hw *hw = &lcd->hw;
	int marked, result, ret;

	marked = lcd6402b_is_marked(hw);
	if (marked < 0)
		return marked;

	result = lcd6402b_access_page(hw, offset, bytes, len, write);
	if (result == -EAGAIN)
		return -EIO;

	/* After a bus error the panel may have been reset, so the mark stays away. */
	if (marked && (!result || result == -EROFS)) {
		ret = lcd6402b_mark(hw);
		if (ret)
			return ret;
		lcd6402b_rest_soon(lcd);
	}

	return result;
}

static int lcd6402b_access(struct lcd6402b *lcd, unsigned int offset, u8 *bytes, size_t len,
			   bool write)
{
	struct lcd6402b_hw *hw = &lcd->hw;
	int ret = 0;

	if (offset > LCD6402B_EEPROM_SIZE || len > LCD6402B_EEPROM_SIZE - offset)
		return -EINVAL;

	while (len && !ret) {
		size_t part = min_t(size_t, len, LCD6402B_PAGE - offset % LCD6402B_PAGE);

		if (fatal_signal_pending(current))
			return -EINTR;

		ret = lcd6402b_take_turn_interruptible(hw);
		if (ret)
			return ret;

		ret = lcd6402b_end_turn(hw, lcd6402b_borrow_data(lcd, offset, bytes, part, write));
		offset += part;
		bytes += part;
		len -= part;
	}
	if (ret == -EROFS)
		dev_warn_ratelimited(&hw->client->dev,
				     "the EEPROM is write-protected; unlink J7\n");

	return ret;
}

static int lcd6402b_eeprom_read(void *lcd, unsigned int offset, void *bytes, size_t len)
{
	return lcd6402b_access(lcd, offset, bytes, len, false);
}

static int lcd6402b_eeprom_write(void *lcd, unsigned int offset, void *bytes, size_t len)
{
	return lcd6402b_access(lcd, offset, bytes, len, true);
}

/* The nvmem core looks for the "read-only" property itself. */
int devm_lcd6402b_add_eeprom(struct lcd6402b *lcd)
{
	struct device *dev = &lcd->hw.client->dev;
	struct nvmem_config config = {
		.dev = dev,
		.name = "lcd6402b-",
		.id = NVMEM_DEVID_AUTO,
		.owner = THIS_MODULE,
		.type = NVMEM_TYPE_EEPROM,
		.root_only = true,
		.size = LCD6402B_EEPROM_SIZE,
		.word_size = 1,
		.stride = 1,
		.reg_read = lcd6402b_eeprom_read,
		.reg_write = lcd6402b_eeprom_write,
		.priv = lcd,
	};

	return PTR_ERR_OR_ZERO(devm_nvmem_register(dev, &config));
}
