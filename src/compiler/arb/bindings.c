/* The names by which ARB programs reach attributes, results and GL state. */
#include "compiler/arb/parser.h"

/* These read an optional part of a name, and give whether it is the second choice. */
static bool read_back_face(arb_parser *parser)
{
    return !arb_accept_member(parser, "front") && arb_accept_member(parser, "back");
}

static bool read_secondary(arb_parser *parser)
{
    return !arb_accept_member(parser, "primary") && arb_accept_member(parser, "secondary");
}

static int read_texcoord_number(arb_parser *parser)
{
    return arb_read_optional_subscript(parser, SGL_MAX_TEXTURE_COORDS);
}

static int read_member(arb_parser *parser, const char *words)
{
    arb_expect(parser, ".");
    return arb_expect_one_of(parser, words);
}

/* Table X.2.1 of ARB_vertex_program: the generic attribute that a conventional one may share. */
static int generic_twin(int slot)
{
    switch (slot) {
    case SGL_IN_NORMAL: return 2;
    case SGL_IN_COLOR: return 3;
    case SGL_IN_SECONDARY_COLOR: return 4;
    case SGL_IN_FOG_COORD: return 5;
    default: return 8 + slot - SGL_IN_TEXCOORD;
    }
}

static int read_vertex_attribute(arb_parser *parser)
{
    const int start = parser->token.start;
    int slot = SGL_IN_GENERIC;
    switch (read_member(parser, "position normal color fogcoord texcoord attrib")) {
    case 0: parser->binds_position = true; break;
    case 1: slot = SGL_IN_NORMAL; break;
    case 2: slot = read_secondary(parser) ? SGL_IN_SECONDARY_COLOR : SGL_IN_COLOR; break;
    case 3: slot = SGL_IN_FOG_COORD; break;
    case 4: slot = SGL_IN_TEXCOORD + read_texcoord_number(parser); break;
    default:
        slot += arb_read_subscript(parser, SGL_MAX_GENERIC_ATTRIBUTES);
        parser->binds_first_generic |= slot == SGL_IN_GENERIC;
    }
    const sgl_slot_set bound = parser->attributes | SGL_SLOT_BIT(slot);
    bool clashes = parser->binds_position && parser->binds_first_generic;
    for (int each = SGL_IN_COLOR; each < SGL_IN_TEXCOORD + SGL_MAX_TEXTURE_COORDS; each++)
        clashes |= bound & SGL_SLOT_BIT(each) && bound & SGL_SLOT_BIT(generic_twin(each));
    if (clashes)
        ARB_FAIL_AT(parser, start,
                    "a conventional attribute and the generic one of its number are both bound");
    return slot;
}

static int read_fragment_attribute(arb_parser *parser)
{
    switch (read_member(parser, "position color fogcoord texcoord")) {
    case 0: return SGL_VARYING_FRAG_COORD;
    case 1: return read_secondary(parser) ? SGL_VARYING_SECONDARY_COLOR : SGL_VARYING_COLOR;
    case 2: return SGL_VARYING_FOG_COORD;
    default: return SGL_VARYING_TEXCOORD + read_texcoord_number(parser);
    }
}

int arb_read_attribute(arb_parser *parser)
{
    const int slot = parser->stage == SGL_VERTEX_STAGE ? read_vertex_attribute(parser)
                                                       : read_fragment_attribute(parser);
    arb_use(parser, SGL_ARB_ATTRIBUTES, !(parser->attributes & SGL_SLOT_BIT(slot)));
    parser->attributes |= SGL_SLOT_BIT(slot);
    return slot;
}

static int read_vertex_result(arb_parser *parser)
{
    static const uint8_t colors[2][2] = {
        {SGL_VARYING_COLOR, SGL_VARYING_SECONDARY_COLOR},
        {SGL_VARYING_BACK_COLOR, SGL_VARYING_BACK_SECONDARY_COLOR}};
    switch (read_member(parser, parser->position_invariant
                                    ? "color fogcoord pointsize texcoord"
                                    : "color fogcoord pointsize texcoord position")) {
    case 0: {
        const bool back = read_back_face(parser);
        return colors[back][read_secondary(parser)];
    }
    case 1: return SGL_VARYING_FOG_COORD;
    case 2: return SGL_VARYING_POINT_SIZE;
    case 3: return SGL_VARYING_TEXCOORD + read_texcoord_number(parser);
    default: return SGL_VARYING_POSITION;
    }
}

int arb_read_result(arb_parser *parser)
{
    if (parser->stage == SGL_VERTEX_STAGE)
        return read_vertex_result(parser);
    if (read_member(parser, "color depth") == 1)
        return SGL_OUT_DEPTH;
    return parser->draw_buffers
               ? SGL_OUT_DATA + arb_read_optional_subscript(parser, SGL_MAX_DRAW_BUFFERS)
               : SGL_OUT_COLOR;
}

/* Reads "[a]" or "[a..b]", and gives how many that is. */
static int read_range(arb_parser *parser, bool allow_range, int limit, int *first)
{
    arb_expect(parser, "[");
    const int start = parser->token.start;
    int last = *first = arb_read_integer(parser, limit);
    if (allow_range && arb_accept(parser, ".."))
        last = arb_read_integer(parser, limit);
    if (last < *first)
        ARB_FAIL_AT(parser, start, "the range runs backwards");
    arb_expect(parser, "]");
    return last - *first + 1;
}

static int read_matrix(arb_parser *parser, bool allow_range, sgl_state_name *name)
{
    name->kind = (uint8_t)(SGL_STATE_MODELVIEW +
                           read_member(parser, "modelview projection mvp texture program"));
    if (name->kind == SGL_STATE_MODELVIEW)
        arb_read_optional_subscript(parser, 1);
    else if (name->kind == SGL_STATE_TEXTURE_MATRIX)
        name->index = (uint16_t)read_texcoord_number(parser);
    else if (name->kind == SGL_STATE_PROGRAM_MATRIX)
        name->index = (uint16_t)arb_read_subscript(parser, SGL_PROGRAM_MATRICES);
    /* Programs bind rows, and a row is a column of the transpose. */
    name->flags = arb_accept_member(parser, "inverse")     ? SGL_STATE_INVERSE | SGL_STATE_TRANSPOSE
                  : arb_accept_member(parser, "invtrans")  ? SGL_STATE_INVERSE
                  : arb_accept_member(parser, "transpose") ? 0
                                                           : SGL_STATE_TRANSPOSE;
    if (allow_range && !arb_token_is(parser, parser->token, "."))
        return 4;
    read_member(parser, "row");
    int first;
    const int count = read_range(parser, allow_range, 4, &first);
    name->part = (uint8_t)first;
    return count;
}

static uint8_t read_face_flag(arb_parser *parser)
{
    return read_back_face(parser) ? SGL_STATE_BACK : 0;
}

static sgl_state_name read_light(arb_parser *parser)
{
    static const uint8_t parts[] = {
        SGL_PART_AMBIENT,     SGL_PART_DIFFUSE,     SGL_PART_SPECULAR,      SGL_PART_POSITION,
        SGL_PART_ATTENUATION, SGL_PART_HALF_VECTOR, SGL_PART_SPOT_DIRECTION};
    sgl_state_name name = {SGL_STATE_LIGHT};
    name.index = (uint16_t)arb_read_subscript(parser, SGL_STATE_LIGHTS);
    name.part =
        parts[read_member(parser, "ambient diffuse specular position attenuation half spot")];
    if (name.part == SGL_PART_SPOT_DIRECTION)
        read_member(parser, "direction");
    return name;
}

static sgl_state_name read_light_model(arb_parser *parser)
{
    if (arb_accept_member(parser, "ambient"))
        return (sgl_state_name){SGL_STATE_SCENE_AMBIENT};
    const sgl_state_name name = {SGL_STATE_SCENE_COLOR, .flags = read_face_flag(parser)};
    read_member(parser, "scenecolor");
    return name;
}

static void read_vertex_state(arb_parser *parser, int item, sgl_state_name *name)
{
    if (item == 0) {
        name->index = (uint16_t)read_texcoord_number(parser);
        name->kind =
            read_member(parser, "eye object") ? SGL_STATE_OBJECT_PLANE : SGL_STATE_EYE_PLANE;
        name->part = (uint8_t)read_member(parser, "s t r q");
    } else if (item == 1) {
        name->kind = SGL_STATE_CLIP_PLANE;
        name->index = (uint16_t)arb_read_subscript(parser, SGL_STATE_CLIP_PLANES);
        read_member(parser, "plane");
    } else {
        name->kind = read_member(parser, "size attenuation") ? SGL_STATE_POINT_ATTENUATION
                                                             : SGL_STATE_POINT_SIZE;
    }
}

static void read_fragment_state(arb_parser *parser, int item, sgl_state_name *name)
{
    name->kind = item ? SGL_STATE_DEPTH_RANGE : SGL_STATE_TEXTURE_ENV_COLOR;
    name->index = (uint16_t)(item ? 0 : read_texcoord_number(parser));
    read_member(parser, item ? "range" : "color");
}

#define SHARED_ITEMS "matrix material light lightmodel lightprod fog"
enum { MATRIX, MATERIAL, LIGHT, LIGHT_MODEL, LIGHT_PRODUCT, FOG, SHARED_ITEM_COUNT };

int arb_read_state(arb_parser *parser, bool allow_range, sgl_state_name *first)
{
    const bool is_vertex = parser->stage == SGL_VERTEX_STAGE;
    const int item = read_member(parser, is_vertex ? SHARED_ITEMS " texgen clip point"
                                                   : SHARED_ITEMS " texenv depth");
    *first = (sgl_state_name){0};
    switch (item) {
    case MATRIX: return read_matrix(parser, allow_range, first);
    case MATERIAL:
        *first = (sgl_state_name){SGL_STATE_MATERIAL, .flags = read_face_flag(parser)};
        first->part = (uint8_t)read_member(parser, "ambient diffuse specular emission shininess");
        break;
    case LIGHT: *first = read_light(parser); break;
    case LIGHT_MODEL: *first = read_light_model(parser); break;
    case LIGHT_PRODUCT:
        first->kind = SGL_STATE_LIGHT_PRODUCT;
        first->index = (uint16_t)arb_read_subscript(parser, SGL_STATE_LIGHTS);
        first->flags = read_face_flag(parser);
        first->part = (uint8_t)read_member(parser, "ambient diffuse specular");
        break;
    case FOG:
        first->kind =
            read_member(parser, "color params") ? SGL_STATE_FOG_PARAMETERS : SGL_STATE_FOG_COLOR;
        break;
    default:
        (is_vertex ? read_vertex_state : read_fragment_state)(parser, item - SHARED_ITEM_COUNT,
                                                              first);
    }
    return 1;
}

int arb_read_program_parameters(arb_parser *parser, bool allow_range, sgl_state_name *first)
{
    const bool is_local = read_member(parser, "env local");
    int index;
    const int count = read_range(parser, allow_range, SGL_MAX_ARB_PARAMETERS, &index);
    *first =
        (sgl_state_name){is_local ? SGL_STATE_LOCAL_PARAMETER : SGL_STATE_ENVIRONMENT_PARAMETER,
                         .index = (uint16_t)index};
    return count;
}
