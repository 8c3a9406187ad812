/* A quick pass of a target that needs no libFuzzer. Usage: seeded-TARGET 'SEED_PATTERN' [COUNT] */
#include <glob.h>
#include <stdio.h>

#include "target.h"
#include "unit.h"

#define MOST_SEEDS 32
#define CAPACITY 4096

static const char *seed_pattern;
static int input_count = 4000;

/* In a block of its own size, so that ASan sees a byte too many being read. */
static bool try_copy(span text)
{
    char *copy = malloc(text.length + !text.length);
    const bool accepted = try_text((span){memcpy(copy, text.start, text.length), text.length});
    free(copy);
    return accepted;
}

static size_t read_seeds(span *seeds)
{
    static char texts[MOST_SEEDS][CAPACITY];
    glob_t found;
    assert_int_equal(glob(seed_pattern, 0, NULL, &found), 0);
    const size_t count = found.gl_pathc;
    assert_in_range(count, 1, MOST_SEEDS);
    for (size_t i = 0; i < count; i++) {
        FILE *file = fopen(found.gl_pathv[i], "r");
        assert_non_null(file);
        seeds[i] = (span){texts[i], fread(texts[i], 1, CAPACITY, file)};
        fclose(file);
        if (!try_copy(seeds[i]))
            fail_msg("%s is refused", found.gl_pathv[i]);
    }
    globfree(&found);
    return count;
}

TEST(changed_seeds_are_accepted_or_refused_soundly)
{
    span seeds[MOST_SEEDS];
    const size_t count = read_seeds(seeds);
    uint64_t random = 1;
    int accepted = 0;
    for (int i = 0; count && i < input_count; i++) {
        char text[CAPACITY];
        const span seed = seeds[(size_t)i % count];
        size_t length = seed.length;
        memcpy(text, seed.start, length);
        for (int changes = 1 + (int)(next_random(&random) % 3); changes; changes--) {
            const span donor =
                next_random(&random) % 2 ? seed : seeds[next_random(&random) % count];
            length = mutate_text(text, length, CAPACITY, donor, next_random(&random));
        }
        const uint32_t damage = next_random(&random), at = next_random(&random) % (length + 1);
        if (damage % 16 == 0)
            length = at;
        else if (damage % 16 == 1 && at < length)
            text[at] = (char)(damage >> 8);
        accepted += try_copy((span){text, length});
    }
    /* Otherwise the pass would show little. */
    assert_in_range(accepted, input_count / 20, input_count - input_count / 20);
}

int main(int argc, char **argv)
{
    seed_pattern = argc > 1 ? argv[1] : "";
    if (argc > 2)
        input_count = (int)strtol(argv[2], NULL, 10);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(changed_seeds_are_accepted_or_refused_soundly)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
