/* The table of object names, against a plain array. */
#include "unit.h"

#include "util/names.h"

static int released;

static void count_release(void *object)
{
    (void)object;
    released++;
}

TEST(random_changes_agree_with_an_array)
{
    enum { NAMES = 300, SPREAD = 4099 };
    static char objects[NAMES];
    bool present[NAMES] = {0};
    sgl_names names = {0};
    uint64_t seed = 1;
    int count = 0;
    for (int step = 0; step < 20000; step++) {
        const uint32_t i = next_random(&seed) % NAMES;
        if (present[i])
            assert_ptr_equal(sgl_names_remove(&names, i * SPREAD + 1), &objects[i]);
        else
            assert_true(sgl_names_set(&names, i * SPREAD + 1, &objects[i]));
        present[i] = !present[i];
        count += present[i] ? 1 : -1;
        for (uint32_t k = 0; step % 50 == 0 && k < NAMES; k++)
            assert_ptr_equal(sgl_names_get(&names, k * SPREAD + 1),
                             present[k] ? &objects[k] : NULL);
    }
    sgl_names_free(&names, count_release);
    assert_int_equal(released, count);
}

TEST(reserving_finds_a_gap_once_the_highest_name_is_taken)
{
    sgl_names names = {0};
    assert_true(sgl_names_set(&names, UINT32_MAX, NULL) && sgl_names_set(&names, 3, NULL));
    assert_int_equal(sgl_names_reserve(&names, 4), 4);
    assert_int_equal(sgl_names_reserve(&names, 2), 1);
    assert_int_equal(sgl_names_reserve(&names, INT32_MAX), 0);
    sgl_names_free(&names, count_release);
}

RUN_TESTS(cmocka_unit_test(random_changes_agree_with_an_array),
          cmocka_unit_test(reserving_finds_a_gap_once_the_highest_name_is_taken))
