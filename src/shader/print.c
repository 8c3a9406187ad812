/* An executable as text: r3 is a register, w3 a word, acc the accumulator, and @12 the step at
 * that offset. */
#include "shader/code.h"
#include "shader/listing.h"

#define NAME_OF(NAME, name, ...) #name,
static const char kind_names[SGL_STEP_KINDS][16] = {
    SGL_ARITHMETIC_OPCODES(NAME_OF) SGL_PAIRS(NAME_OF) SGL_OTHER_KINDS(NAME_OF)};

static void print_places(sgl_listing *text, const sgl_code *code, const sgl_place *places,
                         int count, bool chained)
{
    while (!chained && count > 0 && places[count - 1] == SGL_NO_PLACE)
        count--;
    for (int i = 0; i < count; i++) {
        const uint32_t index = SGL_PLACE_INDEX(places[i]);
        sgl_list(text, i ? ", " : " ");
        if (places[i] == SGL_NO_PLACE)
            sgl_list(text, chained ? "acc" : "_");
        else if (!SGL_IS_WORD(places[i]))
            sgl_list(text, "r%u", index);
        else if (index < code->constant_count)
            sgl_list_constant(text, code->initial_words[index]);
        else
            sgl_list(text, "w%u", index);
    }
}

static void print_step(sgl_listing *text, const sgl_code *code, const sgl_step *step)
{
    const int kind = step->kind;
    const bool chained = step->routine != SGL_NOT_CHAINED;
    print_places(text, code, step->at, step->results, chained);
    sgl_list(text, "%s %s", step->results ? " =" : "", kind_names[kind]);
    print_places(text, code, step->at + step->results, step->operands, chained);
    for (int i = 0; i < step->size - 1 - step->results - step->operands; i++)
        sgl_list(text, "%s%s%d", i ? ", " : "; ", i == 0 && sgl_has_target(kind) ? "@" : "",
                 (int32_t)sgl_numbers_of(step)[i]);
}

static void print_steps(sgl_listing *text, const sgl_code *code, const sgl_step *steps)
{
    for (uint32_t offset = 0;; offset += sgl_step_at(steps, offset)->size) {
        const sgl_step *step = sgl_step_at(steps, offset);
        sgl_list(text, "%6u ", offset);
        print_step(text, code, step);
        sgl_list(text, "\n");
        if (step->kind == SGL_STEP_STOP)
            return;
    }
}

static void print_ports(sgl_listing *text, const sgl_ports *ports, const char *prefix)
{
    for (uint32_t number = 0; number < SGL_MAX_SLOTS * 4; number++) {
        if (ports->components[number / 4] >> number % 4 & 1) {
            sgl_list_port(text, prefix, number);
            sgl_list(text, ": r%u\n", ports->registers[number / 4][number % 4]);
        }
    }
}

char *sgl_print_executable(const sgl_executable *executable)
{
    const sgl_code *code = executable->code;
    sgl_listing text = {0};
    sgl_list(&text, "%s stage, %u registers, %u words%s\nfor each draw:\n",
             executable->stage == SGL_VERTEX_STAGE ? "vertex" : "fragment", code->register_count,
             code->word_count, code->may_be_plain ? ", may be a plain product" : "");
    for (int bank = 0; bank < SGL_BANKS; bank++) {
        for (uint32_t i = 0; i < code->banks[bank].fetch_count; i++) {
            const sgl_fetch fetch = code->banks[bank].fetches[i];
            sgl_list(&text, "        w%u = ", fetch.word);
            sgl_list_uniform(&text, bank, fetch.source);
            sgl_list(&text, "\n");
        }
    }
    print_steps(&text, code, code->prologue);
    sgl_list(&text, "for each invocation:\n");
    print_ports(&text, &executable->inputs, "        in");
    print_steps(&text, code, code->steps);
    print_ports(&text, &executable->outputs, "        out");
    return sgl_finish_listing(&text);
}
