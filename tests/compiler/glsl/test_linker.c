/* What the linker refuses, and what it tells the state layer. */
#include "support.h"

#define POSITION(value) "void main() { gl_Position = vec4(" value "); }"
#define COLOR(value) "void main() { gl_FragColor = vec4(" value "); }"

TEST(shaders_of_a_stage_share_functions_and_globals)
{
    sgl_linked_program *program =
        LINKED(.fragment = {"struct s { float a; }; float total[]; void add(s t); void main() { "
                            "add(s(2.0)); add(s(3.0)); gl_FragColor = vec4(total[1]); }",
                            V120 "struct s { float a; }; float scale, total[3]; void add(s t) { "
                                 "total[1] += t.a * scale; }",
                            "float scale = 10.0; void never(); void unreached() { never(); }"});
    assert_null(program->stages[SGL_VERTEX_STAGE].executable);
    ACCEPTS(.fragment = {"void never(); void main() { if (1 > 2) never(); }"});
    assert_true(run_stage(program, SGL_FRAGMENT_STAGE, &(slots){0}).values[SGL_OUT_COLOR][0] == 50);
    sgl_unref(program);
}

TEST(disagreements_are_named)
{
    REFUSES("`main'", .vertex = {"void f() {}"});
    REFUSES("`main' is defined in two vertex shaders", .vertex = {PLAIN_VERTEX, PLAIN_VERTEX});
    REFUSES("`f' is called, but no vertex shader", .vertex = {"float f();" POSITION("f()")},
            .fragment = {"float f() { return 1.0; }" COLOR("1")});
    REFUSES("same result and qualifiers",
            .vertex = {"int f(int a);" POSITION("f(1)"), "int f(out int a) { return 1; }"});
    REFUSES("one type for `a'", .vertex = {"uniform int a;" PLAIN_VERTEX},
            .fragment = {"uniform float a;" COLOR("1")});
    REFUSES("one type for `a'",
            .vertex = {"struct s { int b; } a;" PLAIN_VERTEX, "struct s { int c; } a;"});
    REFUSES("one storage qualifier", .vertex = {"uniform int a;" PLAIN_VERTEX, "int a;"});
    REFUSES("initializers of `a'", .vertex = {V120 "uniform int a = 1;" PLAIN_VERTEX},
            .fragment = {V120 "uniform int a = 2;" COLOR("1")});
    REFUSES("the varying `a'", .vertex = {"varying vec2 a;" PLAIN_VERTEX},
            .fragment = {"varying vec3 a;" COLOR("1")});
    REFUSES("invariant in both", .vertex = {V120 "invariant varying vec2 a;" PLAIN_VERTEX},
            .fragment = {"varying vec2 a;" COLOR("1")});
    REFUSES("but not both", .fragment = {COLOR("1"), "void f() { gl_FragData[0] = vec4(1); }"});
    REFUSES("#version 100", .vertex = {PLAIN_VERTEX}, .fragment = {V100 COLOR("1")});
    REFUSES("same precision", .vertex = {V100 "uniform float a;" POSITION("a")},
            .fragment = {V100 "uniform lowp float a;" COLOR("a")});
    REFUSES("`gl_Position' must be written", .vertex = {"void main() {}"});
}

TEST(a_varying_must_be_written_only_if_it_matters)
{
    const char *vertex = "varying float a;" PLAIN_VERTEX, *reads = "varying float a;" COLOR("a");
    REFUSES("no vertex shader writes it (stipplegl --lenient", .vertex = {vertex},
            .fragment = {reads});
    REFUSES("no vertex shader declares", .vertex = {PLAIN_VERTEX}, .fragment = {reads});
    ACCEPTS(.vertex = {vertex}, .fragment = {reads}, .lenient = true);
    ACCEPTS(.vertex = {vertex},
            .fragment = {"varying float a; void main() { float b = a; gl_FragColor = vec4(1); }"});
    ACCEPTS(.fragment = {reads});
}

static void assert_uniform(const sgl_linked_program *program, const char *name, GLenum type,
                           int array_size, int offset)
{
    const sgl_uniform *uniform = find_uniform(program, name);
    if (!uniform || uniform->type != type || uniform->array_size != array_size ||
        uniform->offset != offset)
        fail_msg("%s is not listed as expected", name);
}

TEST(active_uniforms_are_listed_by_member)
{
    sgl_linked_program *program =
        LINKED(.vertex = {V120
                          "struct s { mat2x3 m; bool b[2]; }; uniform s t[2]; uniform float idle, "
                          "shared; float f() { return idle; }" POSITION(
                              "t[1].m[0], shared) + gl_LightSource[2].position + ftransform(")},
               .fragment = {
                   V120
                   "uniform float shared = 0.5; uniform bvec2 flags = bvec2(false, true);" COLOR(
                       "shared, flags, 1")});
    const int first = find_uniform(program, "t[0].m")->offset;
    assert_uniform(program, "t[0].b", GL_BOOL, 2, first + 6);
    assert_uniform(program, "t[1].m", GL_FLOAT_MAT2x3, 0, first + 8);
    assert_uniform(program, "gl_LightSource[2].position", GL_FLOAT_VEC4, 0, -1);
    assert_uniform(program, "gl_ModelViewProjectionMatrix", GL_FLOAT_MAT4, 0, -1);
    assert_null(find_uniform(program, "idle"));
    assert_int_equal(program->uniform_count, 8);
    assert_int_equal(program->storage_words, 19);
    assert_memory_equal(program->initial_storage + find_uniform(program, "shared")->offset,
                        &(float){0.5f}, 4);
    assert_memory_equal(program->initial_storage + find_uniform(program, "flags")->offset,
                        ((uint32_t[]){0, 1}), 8);
    assert_true(program->stages[SGL_VERTEX_STAGE].executable->inputs.slots ==
                SGL_SLOT_BIT(SGL_IN_FIXED_POSITION));
    sgl_unref(program);
}

TEST(a_uniform_array_ends_at_its_last_element_in_use)
{
#define ARRAYS                                                                                  \
    V120 "uniform float a[9000], b[9], d[9], e[2] = float[](1, 2), unread = 3; uniform int i; " \
         "float f(float x[9]) { return x[1]; }"
    sgl_linked_program *program = LINKED(.vertex = {ARRAYS POSITION("a[2], b[1], d[1], e[0]")},
                                         .fragment = {ARRAYS COLOR("a[4], b[i], f(d), 1")});
    assert_int_equal(find_uniform(program, "a")->array_size, 5);
    assert_int_equal(find_uniform(program, "b")->array_size, 9);
    assert_int_equal(find_uniform(program, "d")->array_size, 9);
    assert_int_equal(find_uniform(program, "e")->array_size, 2);
    assert_memory_equal(program->initial_storage + find_uniform(program, "unread")->offset,
                        &(float){3}, 4);
    sgl_unref(program);
}

TEST(built_in_uniforms_name_their_state)
{
    static const struct {
        const char *text;
        sgl_state_name name;
        int component;
    } cases[] = {
        {"gl_TextureMatrixInverse[3][2].y", {SGL_STATE_TEXTURE_MATRIX, 2, SGL_STATE_INVERSE, 3}, 1},
        {"gl_NormalMatrix[2].x", {SGL_STATE_NORMAL_MATRIX, 2}, 0},
        {"gl_LightSource[five].spotCosCutoff", {SGL_STATE_LIGHT, SGL_PART_SPOT_DIRECTION, 0, 5}, 3},
        {"gl_LightSource[five].position[five - 3]", {SGL_STATE_LIGHT, SGL_PART_POSITION, 0, 5}, 2},
        {"f(gl_LightSource[7])", {SGL_STATE_LIGHT, SGL_PART_ATTENUATION, 0, 7}, 3},
        {"gl_BackLightProduct[1].specular.w",
         {SGL_STATE_LIGHT_PRODUCT, SGL_PART_SPECULAR, SGL_STATE_BACK, 1},
         3},
        {"gl_FrontMaterial.shininess", {SGL_STATE_MATERIAL, SGL_PART_SHININESS}, 0},
        {"gl_EyePlaneR[five].z", {SGL_STATE_EYE_PLANE, 2, 0, 5}, 2},
        {"gl_Point.distanceLinearAttenuation", {SGL_STATE_POINT_ATTENUATION}, 1},
        {"gl_Fog.scale", {SGL_STATE_FOG_PARAMETERS}, 3},
    };
    for (size_t i = 0; i < SGL_COUNT(cases); i++) {
        char text[300];
        snprintf(text, sizeof text,
                 V120 "uniform int five = 5; float f(gl_LightSourceParameters l) { return "
                      "l.spotExponent; }" COLOR("%s"),
                 cases[i].text);
        sgl_linked_program *program = LINKED(.fragment = {text});
        const int word =
            (int)run_stage(program, SGL_FRAGMENT_STAGE, &(slots){0}).values[SGL_OUT_COLOR][0];
        const sgl_state_name found = program->stages[SGL_FRAGMENT_STAGE].state[word / 4],
                             expected = cases[i].name;
        if (found.kind != expected.kind || found.part != expected.part ||
            found.flags != expected.flags || found.index != expected.index ||
            word % 4 != cases[i].component)
            fail_msg("%s reads other state", cases[i].text);
        sgl_unref(program);
    }
}

static int location_of(const sgl_linked_program *program, const char *name)
{
    for (int i = 0; i < program->attribute_count; i++) {
        if (!strcmp(program->attributes[i].name, name))
            return program->attributes[i].location;
    }
    return -2;
}

TEST(attributes_take_their_bindings_and_then_free_slots)
{
    const char *text = "attribute vec4 a, alias, b, idle; attribute mat3 m;" POSITION(
        "m[2], b.x) + a + alias + (gl_Vertex");
    const sgl_attribute_binding bindings[] = {
        {"a", 2}, {"alias", 2}, {"idle", 1}, {"absent", 3}, {"m", 14}};
    sgl_linked_program *program =
        LINKED(.vertex = {text}, .bindings = bindings, .binding_count = 4);
    assert_int_equal(location_of(program, "gl_Vertex"), -1);
    assert_int_equal(location_of(program, "idle"), -2);
    assert_int_equal(location_of(program, "a"), 2);
    assert_int_equal(location_of(program, "alias"), 2);
    assert_int_equal(location_of(program, "b"), 1);
    assert_int_equal(location_of(program, "m"), 3);
    assert_int_equal(program->stages[SGL_VERTEX_STAGE].executable->inputs.slots, 0x27);
    sgl_unref(program);
    REFUSES("`m' is bound to 14", .vertex = {text}, .bindings = bindings, .binding_count = 5);
    ACCEPTS(.vertex = {"attribute mat4 a, b, c, d;" POSITION("a[0] + b[0] + c[0] + d[0]")});
    REFUSES("limit on attributes",
            .vertex = {"attribute mat4 a, b, c, d;" POSITION("a * b * c * d * gl_Vertex")});
}

TEST(varyings_are_packed_up_to_the_last_float)
{
#define VARYINGS(count) \
    V120 "varying vec3 a[42]; centroid varying float b; varying float d[" #count "];"
#define WRITE                                                                                     \
    "void main() { gl_Position = gl_Vertex; for (int i = 0; i < 42; i++) a[i] = gl_Vertex.xyz + " \
    "i; b = gl_Vertex.w; d[0] = -b; }"
#define READ COLOR("a[41].z, a[1].y, b, d[0]")
    sgl_linked_program *program =
        LINKED(.vertex = {VARYINGS(1) WRITE}, .fragment = {VARYINGS(1) READ});
    const slots varyings = run_stage(program, SGL_VERTEX_STAGE, &(slots){{{1, 2, 3, 4}}});
    assert_vec4(
        sgl_vec4_load(run_stage(program, SGL_FRAGMENT_STAGE, &varyings).values[SGL_OUT_COLOR]),
        (sgl_vec4){44, 3, 4, -4}, READ);
    assert_true(program->stages[SGL_FRAGMENT_STAGE].executable->centroids ==
                SGL_SLOT_BIT(SGL_VARYING_GENERIC));
    sgl_unref(program);
    REFUSES("limit on varyings", .vertex = {VARYINGS(2) WRITE}, .fragment = {VARYINGS(2) READ});
}

TEST(only_what_may_be_assigned_is_output)
{
    sgl_linked_program *program =
        LINKED(.vertex = {"varying vec4 unread; void main() { unread = gl_Position = gl_Vertex; "
                          "gl_TexCoord[2].yw = gl_Vertex.xy; }"});
    const sgl_ports *outputs = &program->stages[SGL_VERTEX_STAGE].executable->outputs;
    assert_true(outputs->slots ==
                (SGL_SLOT_BIT(SGL_VARYING_POSITION) | SGL_SLOT_BIT(SGL_VARYING_TEXCOORD + 2)));
    assert_int_equal(outputs->components[SGL_VARYING_TEXCOORD + 2], 0xA);
    sgl_unref(program);
}

TEST(samplers_are_traced_through_structs_and_calls)
{
    sgl_linked_program *program = LINKED(
            .fragment = {
                "struct s { float f; samplerCube c; sampler2D t; }; uniform s u[3]; uniform int i;"
                "vec4 g(sampler2D t) { return texture2D(t, vec2(0)); } vec4 f(s a) { a.f += 1.0; "
                "return g(a.t) * a.f; }" COLOR("f(u[2]) + f(u[i])")});
    const sgl_linked_stage *stage = &program->stages[SGL_FRAGMENT_STAGE];
    static const char *const names[] = {"u[2].t", "u[0].t", "u[1].t"};
    assert_int_equal(stage->texture_count, 3);
    for (int i = 0; i < 3; i++) {
        assert_int_equal(stage->textures[i].type, GL_SAMPLER_2D);
        assert_int_equal(stage->textures[i].offset, find_uniform(program, names[i])->offset);
    }
    sgl_unref(program);
}

TEST(uniforms_and_samplers_have_limits_in_each_stage)
{
#define SAMPLERS(count) \
    "uniform sampler2D s[" #count "]; uniform int i;" COLOR("texture2D(s[i], vec2(0))")
    ACCEPTS(.fragment = {SAMPLERS(16)});
    REFUSES("limit on fragment samplers", .fragment = {SAMPLERS(17)});
    ACCEPTS(.vertex = {"uniform vec4 a[4096], idle[9000];" POSITION("a[4095]")},
            .fragment = {"uniform vec4 b[4096];" COLOR("b[4095]")});
    REFUSES("limit on vertex uniforms",
            .vertex = {"uniform vec4 a[4096];" POSITION("a[4095] * gl_NormalScale")});
}

RUN_TESTS(cmocka_unit_test(shaders_of_a_stage_share_functions_and_globals),
          cmocka_unit_test(disagreements_are_named),
          cmocka_unit_test(a_varying_must_be_written_only_if_it_matters),
          cmocka_unit_test(active_uniforms_are_listed_by_member),
          cmocka_unit_test(a_uniform_array_ends_at_its_last_element_in_use),
          cmocka_unit_test(built_in_uniforms_name_their_state),
          cmocka_unit_test(attributes_take_their_bindings_and_then_free_slots),
          cmocka_unit_test(varyings_are_packed_up_to_the_last_float),
          cmocka_unit_test(only_what_may_be_assigned_is_output),
          cmocka_unit_test(samplers_are_traced_through_structs_and_calls),
          cmocka_unit_test(uniforms_and_samplers_have_limits_in_each_stage))
