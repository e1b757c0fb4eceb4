/* SPDX-License-Identifier: GPL-2.0-only */
/* As much of the kernel's interface as the models and the drivers' lower layers use. */
#ifndef HOST_KERNEL_H
#define HOST_KERNEL_H

#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef unsigned long long u64;
typedef int8_t s8;
typedef int16_t s16;
typedef long long s64;
typedef s64 ktime_t;

#define EXPORT_SYMBOL_GPL(symbol)
#define fallthrough		__attribute__((__fallthrough__))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))

#define BIT(n)			(1UL << (n))
#define GENMASK(high, low)	((2UL << (high)) - BIT(low))
#define DIV_ROUND_UP(n, d)	(((n) + (d) - 1) / (d))
#define div_u64(n, d)		((u64)(n) / (u32)(d))
#define hweight8(x)		__builtin_popcount((u8)(x))
#define hweight32(x)		__builtin_popcount(x)
#define hweight64(x)		__builtin_popcountll(x)
#define __ffs64(x)		__builtin_ctzll(x)
#define fls64(x)		(64 - __builtin_clzll(x))
#define U8_MAX			0xff
#define U16_MAX			0xffff
#define READ_ONCE(x)		(x)
#define WRITE_ONCE(x, value)	((x) = (value))
#define __ffs(x)		__builtin_ctzl(x)

#define min(a, b)		({ __auto_type _p = (a); __auto_type _q = (b); _p < _q ? _p : _q; })
#define max(a, b)		({ __auto_type _r = (a); __auto_type _s = (b); _r > _s ? _r : _s; })
#define max3(a, b, c)		max(max(a, b), c)
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp(x, low, high)	min(max(x, low), high)
#define clamp_t(type, x, low, high) min_t(type, max_t(type, x, low), high)
#define swap(a, b)		({ __auto_type _t = (a); (a) = (b); (b) = _t; })

#define for_each_set_bit(bit, word, size)					\
	for (unsigned long _left = *(word) & (BIT(size) - 1);			\
	     _left && ((bit) = __ffs(_left), 1); _left &= _left - 1)

/*
 * Pins take no time here: only a driver's own delays move the clock. Clock and
 * delays are as coarse as the worst on a supported board.
 */
extern u64 host_now;

#define NSEC_PER_USEC		1000L
#define NSEC_PER_MSEC		1000000L
#define USEC_PER_MSEC		1000L
#define ktime_get()		((ktime_t)(host_now / 1000 * 1000))
#define ktime_add_ns(time, ns)	((ktime_t)((time) + (ns)))
#define ktime_add_us(time, us)	ktime_add_ns(time, (us) * 1000LL)
#define ktime_add_ms(time, ms)	ktime_add_us(time, (ms) * 1000LL)
#define ktime_us_delta(a, b)	(((a) - (b)) / 1000)
#define ktime_sub(a, b)		((a) - (b))
#define ktime_after(a, b)	((a) > (b))
#define ktime_to_ns(time)	(time)
#define ndelay(ns)		(host_now += max_t(u64, ns, 104) - 104)
#define udelay(us)		ndelay((us) * 1000ULL)
#define usleep_range(from, to)	(host_now += min(from, to) * 1000ULL)
#define cond_resched()		((void)0)

/* A poll takes a little time, so that it ends even if a test removes its delays. */
#define read_poll_timeout(op, value, done, pause_us, limit_us, pause_first, ...) ({	\
	u64 _end = host_now + (limit_us) * 1000ULL;					\
	while ((value) = op(__VA_ARGS__), !(done) && host_now < _end)			\
		host_now += (pause_us) * 1000 + 50;					\
	(done) ? 0 : -ETIMEDOUT;							\
})

static inline int hex_to_bin(unsigned char c)
{
	const char *digits = "0123456789abcdef", *at = c > ' ' ? strchr(digits, c | 0x20) : NULL;

	return at ? at - digits : -1;
}

/* There is one thread. */
struct semaphore { int unused; };

#define down(semaphore)		((void)(semaphore))
#define down_interruptible(semaphore)	((void)(semaphore), 0)
#define ERESTARTSYS		512
#define up(semaphore)		((void)(semaphore))

struct i2c_client { struct sim *sim; };

int i2c_smbus_read_byte_data(const struct i2c_client *client, u8 reg);
int i2c_smbus_write_byte_data(const struct i2c_client *client, u8 reg, u8 value);
int i2c_smbus_read_i2c_block_data(const struct i2c_client *client, u8 reg, u8 len, u8 *bytes);
int i2c_smbus_write_i2c_block_data(const struct i2c_client *client, u8 reg, u8 len,
				   const u8 *bytes);

struct gpio_desc;

#define gpiod_set_value_cansleep gpiod_direction_output
#define gpiod_set_value gpiod_direction_output
#define gpiod_set_array_value gpiod_set_array_value_cansleep
#define gpiod_get_value gpiod_get_value_cansleep

int gpiod_get_value_cansleep(const struct gpio_desc *desc);
int gpiod_is_active_low(const struct gpio_desc *desc);
int gpiod_direction_input(struct gpio_desc *desc);
int gpiod_direction_output(struct gpio_desc *desc, int value);
int gpiod_direction_output_raw(struct gpio_desc *desc, int value);
int gpiod_set_array_value_cansleep(unsigned int count, struct gpio_desc **desc, void *info,
				   unsigned long *values);
int gpiod_get_array_value_cansleep(unsigned int count, struct gpio_desc **desc, void *info,
				   unsigned long *values);

#endif
