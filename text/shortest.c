/* Every real between the midpoints to a double's two neighbours reads back as that double. Both
 * midpoints are scaled exactly to integers of about 18 digits, and digits are then dropped for as
 * long as an integer remains between them. */
#include "text/shortest.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

/* The largest product, 2^55 * 5^325, has 810 bits. 5^13 is the last power that fits a limb. */
enum { LIMB_BITS = 32, MAX_LIMBS = 28, MAX_FIVES = 13, MAX_TWOS = 31 };

typedef struct {
    uint32_t limbs[MAX_LIMBS]; /* least significant first */
    int count;
    bool inexact; /* a division has left a remainder */
} big_integer;

typedef struct {
    uint64_t floor;
    bool inexact;
} scaled;

static void multiply(big_integer *big, uint32_t factor) {
    uint64_t carry = 0;
    for (int i = 0; i < big->count; i++) {
        carry += (uint64_t)big->limbs[i] * factor;
        big->limbs[i] = (uint32_t)carry;
        carry >>= LIMB_BITS;
    }
    if (carry) big->limbs[big->count++] = (uint32_t)carry;
}

static void divide(big_integer *big, uint32_t divisor) {
    uint64_t rest = 0;
    for (int i = big->count - 1; i >= 0; i--) {
        rest = rest << LIMB_BITS | big->limbs[i];
        big->limbs[i] = (uint32_t)(rest / divisor);
        rest %= divisor;
    }
    big->inexact |= rest != 0;
}

static scaled shift_down(const big_integer *big, int bits) {
    const uint32_t *kept = big->limbs + bits / LIMB_BITS;
    int shift = bits % LIMB_BITS;
    scaled result = {((uint64_t)kept[1] << LIMB_BITS | kept[0]) >> shift, big->inexact};
    if (shift) result.floor |= (uint64_t)kept[2] << (2 * LIMB_BITS - shift);
    result.inexact |= (kept[0] & ((1U << shift) - 1)) != 0;
    for (const uint32_t *lost = big->limbs; lost < kept; lost++) result.inexact |= *lost != 0;
    return result;
}

static uint32_t limb_of_fives(int wanted) {
    static const uint32_t powers[MAX_FIVES + 1] = {1,       5,        25,        125,       625,
                                                   3125,    15625,    78125,     390625,    1953125,
                                                   9765625, 48828125, 244140625, 1220703125};
    return powers[wanted < MAX_FIVES ? wanted : MAX_FIVES];
}

/* number * 2^twos * 5^fives, which must fit a word. */
static scaled scale(uint64_t number, int twos, int fives) {
    big_integer big = {.limbs = {(uint32_t)number, (uint32_t)(number >> LIMB_BITS)}, .count = 2};
    for (int left = fives; left > 0; left -= MAX_FIVES) multiply(&big, limb_of_fives(left));
    for (int left = twos; left > 0; left -= MAX_TWOS) {
        multiply(&big, 1U << (left < MAX_TWOS ? left : MAX_TWOS));
    }
    for (int left = -fives; left > 0; left -= MAX_FIVES) divide(&big, limb_of_fives(left));
    return shift_down(&big, twos < 0 ? -twos : 0);
}

/* The roundest integer from `low` to `high`; of several, the nearest to `middle`. */
static hw_decimal drop_digits(uint64_t low, scaled middle, uint64_t high, int exponent) {
    uint64_t digits = middle.floor;
    uint64_t last_dropped = 0;
    bool more_dropped = middle.inexact;
    for (; (low + 9) / 10 <= high / 10; exponent++) {
        low = (low + 9) / 10;
        high /= 10;
        more_dropped |= last_dropped != 0;
        last_dropped = digits % 10;
        digits /= 10;
    }
    digits += last_dropped > 5 || (last_dropped == 5 && (more_dropped || digits % 2));
    if (digits < low) digits = low;
    if (digits > high) digits = high;
    return (hw_decimal){digits, exponent};
}

hw_decimal hw_shortest_decimal(double number) {
    const uint64_t hidden_bit = UINT64_C(1) << 52;
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    int biased = (int)(bits >> 52);
    uint64_t fraction = bits % hidden_bit;

    /* number = quarters * 2^twos. Below a power of two, doubles are twice as dense. */
    uint64_t quarters = 4 * (biased ? hidden_bit + fraction : fraction);
    int twos = (biased ? biased : 1) - 1077;
    uint64_t reach_down = fraction == 0 && biased > 1 ? 1 : 2;

    /* A quarter becomes 10 to 100 units, so a digit is always dropped and decides the rounding. */
    int tens = 1 - (int)floor(twos * 0.30102999566398120);
    scaled low = scale(quarters - reach_down, twos + tens, tens);
    scaled high = scale(quarters + 2, twos + tens, tens);
    bool odd = fraction % 2; /* a midpoint itself reads as the even neighbour */
    return drop_digits(low.floor + (low.inexact || odd), scale(quarters, twos + tens, tens),
                       high.floor - (!high.inexact && odd), -tens);
}
