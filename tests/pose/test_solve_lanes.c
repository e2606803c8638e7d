// A character's bits depend on nothing but itself: not on the width, its lane, its neighbours or the scratch memory.
#include "support/puppet.h"

#include "library/library.h"
#include "pose/kernels.h"
#include "pose/springs.h"
#include "world/physics.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BONES 12
#define CHARACTERS 19
#define MOST_CHANNELS 256

static puppet s;

static int pick(test_random *random, int count) {
    return test_random_int(random, 0, count - 1);
}

static const char *flag(test_random *random) {
    return pick(random, 2) ? "true" : "false";
}

static const char *path_fields(test_random *random, puppet_text *text) {
    static const char *const spacings[] = {"length", "fixed", "percent", "proportional"};
    static const char *const headings[] = {"tangent", "chain", "chainScale"};
    const char *spacing = spacings[pick(random, 4)];
    const char *heading = headings[pick(random, 3)];
    return puppet_format(text, "'target':'s','slot':'s','spacingMode':'%s','rotateMode':'%s','rotation':%d", spacing,
                         heading, 30 * pick(random, 2));
}

static const char *transform_fields(test_random *random, puppet_text *text) {
    const char *flags[] = {flag(random), flag(random), flag(random)};
    return puppet_format(text,
                         "'local':%s,'localTarget':%s,'localSource':%s,'relative':%s,'additive':%s,'x':3,'rotation':20,"
                         "'properties':{'x':{'to':{'rotate':{},'y':{}}},'rotate':{'to':{'shearY':{},'x':{}}},"
                         "'scaleY':{'to':{'scaleX':{},'scaleY':{}}}}",
                         flags[0], flags[0], flags[1], flags[2], flags[2]);
}

// Nothing keeps these sensible: a target may hang on the bone that follows it, and a child come before its parent.
static puppet_constraint random_constraint(test_random *random, int version, const int *parents, puppet_text *text) {
    static const char *const kinds[] = {"ik", "transform", "path", "physics", "slider"};
    int kind = pick(random, version == SPINE_43 ? 5 : 3 + (version == SPINE_42));
    int bone = 1 + pick(random, BONES - 1);
    int other = kind == 0 || pick(random, 2) ? parents[bone] : 1 + (bone + pick(random, BONES - 2)) % (BONES - 1);
    int target = 1 + pick(random, BONES);
    puppet_text bones;
    puppet_text fields;
    if (other > 0 && pick(random, 3)) {
        puppet_format(&bones, "'b%d','b%d'", other, bone);
    } else {
        puppet_format(&bones, "'b%d'", bone);
    }
    if (kind == 1) {
        transform_fields(random, &fields);
    } else if (kind == 2) {
        path_fields(random, &fields);
    } else {
        puppet_format(&fields,
                      "'uniform':true,'x':1,'y':0.5,'rotate':%d,'scaleX':0.5,'fps':50,'animation':'slide',"
                      "'property':'x','scale':0.05,'loop':true",
                      pick(random, 2));
    }
    puppet_format(text, "%s,'bones':[%s],'bone':'b%d','target':'b%d','source':'b%d','skin':%s", fields.text, bones.text,
                  bone, target, target, flag(random));
    return (puppet_constraint){kinds[kind], text->text};
}

#define PATHS                                                                                                          \
    "'slots':[{'name':'s','bone':'b1','attachment':'open'}],'skins':[{'name':'default','attachments':{'s':{"           \
    "'open':{'type':'path','vertexCount':9,'lengths':[90,180,300],"                                                    \
    "'vertices':[30,30,0,0,30,10, 60,0,90,0,99,30, 90,60,90,90,60,60]},"                                               \
    "'ring':{'type':'path','closed':true,'vertexCount':6,'lengths':[90,180],'vertices':[1,2,0,-30,1, 1,2,0,0,1,"       \
    "2,2,0,30,0.5,3,5,5,0.5, 1,0,60,30,1, 1,4,60,0,1, 1,0,60,-30,1]}}}}]"
#define DEFORM "{'default':{'s':{'open':[{'vertices':[1,2,3,4,5,6,7,8]}]}}}"
#define NEW_DEFORM "{'default':{'s':{'open':{'deform':[{'vertices':[1,2,3,4,5,6,7,8]}]}}}}"
#define SLIDE(deform)                                                                                                  \
    "'slide':{'bones':{'b2':{'scale':[{},{'time':1,'x':2}]}},'slots':{'s':{'attachment':[{'time':0.5,'name':'ring'}]}" \
    "}," deform "}"

static const doll_rig *open_random_rig(test_random *random, int version) {
    int parents[BONES] = {0};
    char bones[2048] = "";
    for (int i = 1; i < BONES; i++) {
        puppet_text parent;
        parents[i] = pick(random, 2) ? i - 1 : pick(random, i);
        size_t length = strlen(bones);
        int bone_length = 15 * pick(random, 4);
        (void)snprintf(bones + length, sizeof bones - length, "{'name':'b%d','parent':'%s','length':%d,'skin':%s},", i,
                       parents[i] ? puppet_format(&parent, "b%d", parents[i]) : "root", bone_length,
                       pick(random, 4) ? "false" : "true");
    }
    (void)snprintf(bones + strlen(bones), sizeof bones - strlen(bones), "{'name':'b%d','parent':'root'}", BONES);
    puppet_desc desc = {.version = version, .bones = bones, .rest = PATHS};
    desc.animations = version <= SPINE_40 ? SLIDE("'deform':" DEFORM) : SLIDE("'attachments':" NEW_DEFORM);
    puppet_text texts[8];
    for (int i = 0; i < 8; i++) {
        desc.constraints[i] = random_constraint(random, version, parents, &texts[i]);
    }
    puppet_open(&s, &desc);
    return s.library->entities.items[0]->rig;
}

// Often exactly `usual`, since that is where the kernels skip work.
static float vary(test_random *random, float usual, float low, float high) {
    return pick(random, 2) ? usual : test_random_float(random, low, high);
}

static void fill_bone(test_random *random, float *local) {
    local[DOLL_BONE_X] = test_random_float(random, -40, 40);
    local[DOLL_BONE_Y] = vary(random, 0, -40, 40);
    local[DOLL_BONE_ROTATION] = vary(random, 90.0F * (float)pick(random, 4), -400, 400);
    local[DOLL_BONE_SCALE_X] = pick(random, 40) ? vary(random, 1, -2, 2) : 0;
    local[DOLL_BONE_SCALE_Y] = vary(random, local[DOLL_BONE_SCALE_X], -2, 2);
    local[DOLL_BONE_SHEAR_X] = pick(random, 4) ? 0 : test_random_float(random, -40, 40);
    local[DOLL_BONE_SHEAR_Y] = pick(random, 4) ? 0 : test_random_float(random, -40, 40);
    local[DOLL_BONE_INHERIT] = pick(random, 4) ? 0 : (float)pick(random, 5);
}

static void fill_row(test_random *random, const doll_rig *rig, float *row) {
    memcpy(row, rig->setup, (size_t)rig->row_size * sizeof *row);
    for (ptrdiff_t i = 0; i < rig->bone_count; i++) {
        fill_bone(random, row + i * DOLL_BONE_CHANNELS);
    }
    for (int i = 0; i < rig->constraint_count; i++) {
        float *values = row + rig->constraints[i].channel;
        bool idle = pick(random, 5) == 0;
        for (int k = 0; k < DOLL_CONSTRAINT_CHANNELS; k++) {
            values[k] = idle ? 0 : vary(random, (float)pick(random, 2), -0.5F, 1.2F);
        }
    }
    row[rig->slots[0].entry_channel] = (float)(pick(random, rig->entry_count + 1) - 1);
    for (int i = 0; i < rig->attachment_count; i++) {
        for (int k = 0; k < rig->attachments[i].morph_count; k++) {
            row[rig->attachments[i].morph_channel + k] = vary(random, 0, -1, 1);
        }
    }
}

typedef struct character {
    float row[MOST_CHANNELS];
    uint32_t switches;
    doll_affine bones[BONES + 2]; // the last must stay untouched
} character;

typedef struct crowd {
    character members[CHARACTERS];
    doll_physics *physics[CHARACTERS];
} crowd;

static void solve_crowd(test_random *random, const doll_kernels *kernels, int most, const doll_rig *rig, crowd *c) {
    const uint16_t entries[] = {rig->entries[0].attachment, rig->entries[1].attachment};
    size_t size = doll_solve_scratch_size(rig);
    char *memory = malloc(size + 64);
    assert_non_null(memory);
    char *scratch = memory + 64 - (uintptr_t)memory % 64;
    for (int first = 0, count = 0; first < CHARACTERS; first += count) {
        doll_lane lanes[DOLL_MOST_LANES];
        count = pick(random, 2) ? most : 1 + pick(random, most);
        count = count < CHARACTERS - first ? count : CHARACTERS - first;
        for (int i = 0; i < count; i++) {
            character *member = &c->members[first + i];
            lanes[i] = (doll_lane){.row = member->row,
                                   .entries = entries,
                                   .switches = &member->switches,
                                   .physics = c->physics[first + i],
                                   .bones = member->bones};
        }
        memset(scratch, pick(random, 2) ? 0xFF : pick(random, 256), size);
        kernels->solve(rig, lanes, count, scratch);
    }
    free(memory);
}

static void next_frame(test_random *random, const doll_rig *rig, crowd *alone, crowd *together) {
    for (int i = 0; i < CHARACTERS; i++) {
        character *member = &alone->members[i];
        fill_row(random, rig, member->row);
        member->switches = test_random_bits(random);
        member->switches |= test_random_bits(random);
        memset(member->bones, 0x55, sizeof member->bones);
        together->members[i] = *member;
        if (rig->physics_count) {
            alone->physics[i]->due = together->physics[i]->due = pick(random, 4) != 0;
            alone->physics[i]->clock = together->physics[i]->clock += test_random_float(random, 0, 0.06F);
        }
    }
}

static void assert_same_bytes(const void *a, const void *b, size_t size) {
    assert_true(memcmp(a, b, size) == 0);
}

static void compare_with_lone_characters(test_random *random, const doll_kernels *kernels, const doll_rig *rig) {
    static crowd alone;
    static crowd together;
    size_t physics_size = doll_physics_size(rig);
    assert_true(rig->row_size <= MOST_CHANNELS && rig->slots[0].entry_channel && rig->entry_count == 2);
    for (int i = 0; i < CHARACTERS; i++) {
        alone.physics[i] = calloc(1, physics_size + sizeof(doll_physics));
        together.physics[i] = calloc(1, physics_size + sizeof(doll_physics));
        assert_true(alone.physics[i] && together.physics[i]);
    }
    for (int frame = 0; frame < 3; frame++) {
        next_frame(random, rig, &alone, &together);
        solve_crowd(random, doll_kernels_find(DOLL_SIMD_SCALAR), 1, rig, &alone);
        solve_crowd(random, kernels, kernels->lanes, rig, &together);
        assert_same_bytes(alone.members, together.members, sizeof alone.members);
        for (int i = 0; i < CHARACTERS; i++) {
            const doll_affine *bones = together.members[i].bones;
            assert_same_bytes(alone.physics[i], together.physics[i], physics_size);
            assert_same_bytes(&bones[BONES + 1], "UUUUUUUUUUUUUUUUUUUUUUUU", sizeof *bones);
            for (int k = 0; k <= BONES; k++) {
                assert_true(isfinite(bones[k].a + bones[k].b + bones[k].c + bones[k].d + bones[k].x + bones[k].y));
            }
        }
    }
    for (int i = 0; i < CHARACTERS; i++) {
        free(alone.physics[i]);
        free(together.physics[i]);
    }
}

TEST(random_rigs_give_the_same_finite_bits_at_every_width_and_in_every_lane) {
    test_random random = {11};
    for (int round = 0; round < 300; round++) {
        const doll_rig *rig = open_random_rig(&random, round % SPINE_VERSIONS);
        for (int simd = DOLL_SIMD_SCALAR; simd <= DOLL_SIMD_WASM; simd++) {
            const doll_kernels *kernels = doll_kernels_find((doll_simd)simd);
            if (kernels) {
                compare_with_lone_characters(&random, kernels, rig);
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_rigs_give_the_same_finite_bits_at_every_width_and_in_every_lane),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    puppet_close(&s);
    return failed;
}
