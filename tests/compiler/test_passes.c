/* The builder, each pass and the validator, on a few lines of printed text. */
#include "compiler/passes/passes.h"
#include "support.h"

static sgl_ir *verbatim(const char *text)
{
    return parse(SGL_FRAGMENT_STAGE, VERBATIM, text);
}

static sgl_ir *folded(const char *text)
{
    return parse(SGL_FRAGMENT_STAGE, FOLDED, text);
}

static sgl_ir *after(void (*pass)(sgl_ir *ir), sgl_ir *ir)
{
    pass(ir);
    return ir;
}

static void optimize(sgl_ir *ir)
{
    sgl_optimize((sgl_ir *[SGL_STAGES]){[SGL_FRAGMENT_STAGE] = ir});
}

static void assert_optimized(const char *text, const char *expected)
{
    assert_code(after(optimize, folded(text)), expected ? expected : text);
}

TEST(printing_gives_back_what_was_parsed)
{
    const char *text = "%1 = uniform_at u4[3:2], in1.x; %2 = lookup t1, in0.x, in0.y;"
                       "%3 = channel g, %2; loop L1; %4 = load_at v10[5:2], #3; if %4;"
                       "exit L1, %1; else; store v0, 1.5; end; discard %3; end; output out0.w, s7";
    assert_code(verbatim(text), text);
}

TEST(the_builder_folds_constants_and_shares_equal_values)
{
    assert_code(folded("%1 = mul 3.0, 0.5; %2 = add %1, in0.x; %3 = add in0.x, 1.5;"
                       "%4 = mul %2, %3; output out0.x, %4"),
                "%1 = add in0.x, 1.5; %2 = mul %1, %1; output out0.x, %2");
}

TEST(only_identities_that_keep_every_bit_are_folded)
{
    assert_optimized("%1 = mul in0.x, 1.0; %2 = sub %1, 0.0; %3 = neg in0.y; %4 = add %2, %3;"
                     "%5 = div %4, 4.0; output out0.x, %5",
                     "%1 = sub in0.x, in0.y; %2 = mul %1, 0.25; output out0.x, %2");
    assert_optimized("%1 = add in0.x, 0; %2 = mul %1, 0; %3 = div %2, 3.5; output out0.x, %3",
                     NULL);
}

TEST(adding_zero_is_dropped_only_where_the_sign_of_zero_cannot_show)
{
    assert_optimized("%1 = add in0.x, 0; %2 = sub %1, 2.5; output out0.x, %2",
                     "%1 = sub in0.x, 2.5; output out0.x, %1");
    assert_optimized("%1 = add in0.x, 0; %2 = sub %1, u0; output out0.x, %2", NULL);
}

TEST(a_remainder_by_a_power_of_two_needs_no_division)
{
    assert_optimized("%1 = mod in0.x, 1.0; output out0.x, %1",
                     "%1 = fract in0.x; output out0.x, %1");
    assert_optimized("%1 = mod in0.x, 0.25; output out0.x, %1",
                     "%1 = mul in0.x, 4; %2 = floor %1; %3 = mul %2, 0.25; %4 = sub in0.x, %3;"
                     "output out0.x, %4");
    assert_optimized("%1 = mod in0.x, 2.5; output out0.x, %1", NULL);
}

TEST(a_texel_of_weight_zero_is_not_sampled)
{
    assert_optimized("%1 = lookup t0, in0.x; %2 = channel r, %1; %3 = mul %2, 0; output out0.x, %3",
                     "output out0.x, 0");
}

TEST(stores_reach_loads_unless_a_branch_or_an_index_is_in_the_way)
{
    assert_code(folded("store v0, in0.x; %1 = load v0; %2 = load v1; output out0.x, %1;"
                       "output out0.y, %2"),
                "store v0, in0.x; output out0.x, in0.x; output out0.y, 0");
    const char *branch = "if in0.y; store v0, in0.x; end; %1 = load v0; output out0.x, %1";
    assert_code(folded(branch), branch);
    const char *index = "store v11, in0.x; store_at v10[4:1], in0.y, in0.z; %1 = load v11;"
                        "output out0.x, %1";
    assert_code(folded(index), index);
}

TEST(a_constant_condition_leaves_one_branch)
{
    assert_code(folded("if #0; discard in0.x; else; discard in0.y; end"), "discard in0.y");
    assert_code(folded("block L1; discard in0.x; exit L1, #-1; discard in0.y; end"),
                "discard in0.x");
}

TEST(dead_stores_go)
{
    assert_code(after(sgl_remove_dead_stores,
                      verbatim("store v0, in0.x; store v0, in0.y; store v1, in0.z; %1 = load v0;"
                               "store v0, in0.w; output out0.x, %1")),
                "store v0, in0.y; %1 = load v0; output out0.x, %1");
}

TEST(a_store_stays_if_an_exit_or_the_next_round_can_see_it)
{
    const char *text = "loop L1; %1 = load v1; store v0, in0.x; exit L1, %1; store v0, in0.y;"
                       "store v1, in0.z; end; %2 = load v0; output out0.x, %2";
    assert_code(after(sgl_remove_dead_stores, verbatim(text)), text);
}

TEST(an_exit_goes_if_its_block_would_end_anyway)
{
    assert_code(
        after(sgl_remove_idle_exits,
              verbatim("block L1; exit L1, in0.x; if in0.y; discard in0.z; exit L1, #-1; else;"
                       "loop L2; exit L1, in0.w; end; exit L1, #-1; end; end")),
        "block L1; exit L1, in0.x; if in0.y; discard in0.z; else; loop L2; exit L1, in0.w;"
        "end; end; end");
}

TEST(dead_code_goes_with_its_control_flow)
{
    assert_code(after(sgl_remove_dead_code,
                      verbatim("%1 = sin in0.x; loop L1; %2 = load v0; %3 = add %2, %1;"
                               "store v0, %3; exit L1, %3; end; if in0.y; discard in0.z; end")),
                "if in0.y; discard in0.z; end");
}

TEST(a_small_branch_becomes_a_select)
{
    assert_optimized("if in0.x; store v0, in0.y; else; store v0, in0.z; end; %1 = load v0;"
                     "output out0.x, %1",
                     "%1 = select in0.x, in0.y, in0.z; output out0.x, %1");
    assert_optimized("if in0.x; discard in0.y; end", "%1 = and in0.x, in0.y; discard %1");
}

TEST(a_branch_with_a_lookup_stays)
{
    assert_optimized("if in0.x; %1 = lookup t0, in0.y; %2 = channel r, %1; store v0, %2; end;"
                     "%3 = load v0; output out0.x, %3",
                     NULL);
}

#define COUNTED_LOOP(bound)                                                                  \
    "loop L1; %1 = load v0; %2 = ile " bound ", %1; exit L1, %2; %3 = load v1; %4 = cos %3;" \
    "%5 = sub %4, in0.x; store v1, %5; %6 = iadd %1, #1; store v0, %6; end; %7 = load v1;"   \
    "output out0.x, %7"

TEST(short_constant_loops_are_unrolled)
{
    assert_optimized(COUNTED_LOOP("#2"),
                     "%1 = sub 1, in0.x; %2 = cos %1; %3 = sub %2, in0.x; output out0.x, %3");
    assert_optimized(COUNTED_LOOP("#1000"), NULL);
    assert_optimized(COUNTED_LOOP("u0"), NULL);
}

TEST(what_does_not_change_leaves_a_loop_unless_it_is_in_a_branch)
{
    assert_optimized("store v0, in0.x; loop L1; %1 = load v0; %2 = sin %1; %3 = load v1;"
                     "%4 = add %2, %3; store v1, %4; exit L1, %4; end; %5 = load v1; discard %5",
                     "%1 = sin in0.x; loop L1; %2 = load v1; %3 = add %1, %2; store v1, %3;"
                     "exit L1, %3; end; %4 = load v1; discard %4");
    assert_optimized("loop L1; if in0.y; %1 = sin in0.x; %2 = lookup t0, %1; %3 = channel r, %2;"
                     "discard %3; end; end",
                     NULL);
}

TEST(a_vectors_minus_sign_moves_past_dot_and_normalize)
{
    sgl_ir *ir = folded("");
    sgl_value minus[2], other[2];
    for (int i = 0; i < 2; i++) {
        minus[i] = sgl_ir_op1(ir, SGL_OP_NEG, sgl_ir_input(ir, 0, i));
        other[i] = sgl_ir_uniform(ir, SGL_STORAGE_BANK, (uint32_t)i);
    }
    sgl_ir_normalize(ir, minus, 2, minus);
    sgl_ir_output(ir, 0, 0, sgl_ir_dot(ir, other, minus, 2));
    sgl_ir_output(ir, 0, 1, sgl_ir_dot(ir, minus, minus, 1));
    assert_code(after(optimize, ir),
                "%1 = mul in0.x, in0.x; %2 = mul in0.y, in0.y; %3 = add %1, %2; %4 = rsq %3;"
                "%5 = mul in0.x, %4; %6 = mul in0.y, %4; %7 = mul %5, u0; %8 = mul %6, u1;"
                "%9 = add %7, %8; %10 = neg %9; output out0.x, %10; %11 = mul %5, %5;"
                "output out0.y, %11");
}

TEST(the_stages_drop_unread_varyings_and_pass_on_constant_ones)
{
    _Static_assert(SGL_VARYING_GENERIC == 11, "as in the text");
    sgl_ir *stages[SGL_STAGES] = {
        parse(SGL_VERTEX_STAGE, FOLDED,
              "%1 = sin in0.x; output out11.x, %1; output out11.y, 2.5; output out11.z, in0.z"),
        folded("%1 = mul in11.z, in11.y; %2 = mul %1, in11.w; output out0.x, %2")};
    sgl_optimize(stages);
    assert_code(stages[SGL_VERTEX_STAGE], "output out11.z, in0.z");
    assert_code(stages[SGL_FRAGMENT_STAGE], "%1 = mul in11.z, 2.5; output out0.x, %1");
}

static sgl_instruction *first_of(const sgl_ir *ir, sgl_opcode opcode)
{
    uint32_t at = 1;
    while (sgl_ir_at(ir, at)->opcode != opcode)
        at++;
    return sgl_ir_at(ir, at);
}

TEST(the_validator_names_each_fault)
{
    static const char *const faults[] = {
        "an operand is out of scope",           "an operand has no value",
        "an operand is used before it is made", "a scope does not close where it says",
        "an exit names no open loop or block",  "an element can leave its group of variables",
        "only fragments may do that",
    };
    for (size_t fault = 0; fault < SGL_COUNT(faults); fault++) {
        sgl_ir *ir = verbatim("loop L1; %1 = load_at v10[10:1], in0.x; exit L1, %1; end;"
                              "discard in0.y");
        assert_null(sgl_ir_validate(ir));
        sgl_instruction *load = first_of(ir, SGL_OP_LOAD_AT), *leave = first_of(ir, SGL_OP_EXIT);
        sgl_value *discarded = sgl_operands(ir, first_of(ir, SGL_OP_DISCARD));
        switch (fault) {
        case 0: *discarded = *sgl_operands(ir, leave); break;
        case 1: sgl_blank(load); break;
        case 2: *sgl_operands(ir, leave) = *discarded; break;
        case 3: first_of(ir, SGL_OP_LOOP)->number++; break;
        case 4: leave->number++; break;
        case 5: load->number--; break;
        default: ir->stage = SGL_VERTEX_STAGE;
        }
        assert_string_equal(sgl_ir_validate(ir), faults[fault]);
        sgl_ir_destroy(ir);
    }
}

TEST(the_validator_sees_a_value_leave_a_long_scope)
{
    sgl_ir *ir = sgl_ir_create(SGL_FRAGMENT_STAGE);
    const sgl_value input = sgl_ir_input(ir, 0, 0);
    sgl_value inner = input;
    sgl_ir_if(ir, input);
    for (int i = 0; i < 1000; i++)
        inner = sgl_ir_op1(ir, SGL_OP_SIN, inner);
    sgl_ir_end(ir);
    sgl_ir_discard(ir, input);
    assert_null(sgl_ir_validate(ir));
    *sgl_operands(ir, first_of(ir, SGL_OP_DISCARD)) = inner;
    assert_string_equal(sgl_ir_validate(ir), "an operand is out of scope");
    sgl_ir_destroy(ir);
}

RUN_TESTS(cmocka_unit_test(printing_gives_back_what_was_parsed),
          cmocka_unit_test(the_builder_folds_constants_and_shares_equal_values),
          cmocka_unit_test(only_identities_that_keep_every_bit_are_folded),
          cmocka_unit_test(adding_zero_is_dropped_only_where_the_sign_of_zero_cannot_show),
          cmocka_unit_test(a_remainder_by_a_power_of_two_needs_no_division),
          cmocka_unit_test(a_texel_of_weight_zero_is_not_sampled),
          cmocka_unit_test(stores_reach_loads_unless_a_branch_or_an_index_is_in_the_way),
          cmocka_unit_test(a_constant_condition_leaves_one_branch),
          cmocka_unit_test(dead_stores_go),
          cmocka_unit_test(a_store_stays_if_an_exit_or_the_next_round_can_see_it),
          cmocka_unit_test(an_exit_goes_if_its_block_would_end_anyway),
          cmocka_unit_test(dead_code_goes_with_its_control_flow),
          cmocka_unit_test(a_small_branch_becomes_a_select),
          cmocka_unit_test(a_branch_with_a_lookup_stays),
          cmocka_unit_test(short_constant_loops_are_unrolled),
          cmocka_unit_test(what_does_not_change_leaves_a_loop_unless_it_is_in_a_branch),
          cmocka_unit_test(a_vectors_minus_sign_moves_past_dot_and_normalize),
          cmocka_unit_test(the_stages_drop_unread_varyings_and_pass_on_constant_ones),
          cmocka_unit_test(the_validator_names_each_fault),
          cmocka_unit_test(the_validator_sees_a_value_leave_a_long_scope))
