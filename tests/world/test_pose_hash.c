// Seeded runs through everything that moves a bone. Each must give one hash at every width, and prints it for
// tools/test-platforms to compare between platforms.
//
// C leaves the order of arguments and initialisers open, so no expression here draws two random numbers.
#include "support/puppet.h"
#include "support/throng.h"

#include <stdio.h>

#define assert_done(call) assert_int_equal(call, DOLL_OK)

static throng crowd;

static int below(int count) {
    return test_random_int(&crowd.random, 0, count - 1);
}

static float between(float low, float high) {
    return test_random_float(&crowd.random, low, high);
}

static doll_vec2 around(doll_vec2 center, float reach) {
    float x = center.x + between(-reach, reach);
    return (doll_vec2){x, center.y + between(-reach, reach)};
}

static const char *any_animation(const doll_entity_info *entity) {
    return entity->animations[below(entity->animation_count)]->name;
}

static void mix(doll_character character, const doll_entity_info *entity) {
    doll_layer_desc layer = {.play = {.animation = any_animation(entity), .fade = 0.15F}};
    layer.weight = between(0.2F, 1);
    layer.additive = below(2);
    assert_done(doll_play_layer(crowd.world, character, 1, &layer));
    doll_play_desc play = {.animation = any_animation(entity), .fade = 0.3F};
    assert_done(doll_play_with(crowd.world, character, &play));
}

static void control(doll_character character, const doll_entity_info *entity) {
    doll_name bone = doll_library_name(crowd.library, entity->bones[below(entity->bone_count)]->name);
    doll_vec2 point = around(doll_get_placement(crowd.world, character)->position, 40);
    float weight = between(0.3F, 1);
    switch (below(5)) {
    case 0:
        assert_done(doll_aim_bone(crowd.world, character, bone, &(doll_aim_desc){point, 10, 70}, weight));
        break;
    case 1: {
        doll_status status = doll_reach(crowd.world, character, bone, &(doll_reach_desc){.target = point}, weight);
        assert_true(status == DOLL_OK || status == DOLL_ERROR_ARGUMENT); // a bone near the root ends no limb
        break;
    }
    case 2:
        assert_done(doll_move_bone(crowd.world, character, bone, point, weight));
        break;
    case 3:
        assert_done(doll_set_bone(crowd.world, character, bone, DOLL_LOCAL_ROTATION, point.x, weight));
        break;
    default:
        assert_done(doll_release_controls(crowd.world, character));
    }
}

static uint64_t hash_bones(uint64_t hash, doll_character character, const doll_entity_info *entity) {
    for (int i = 0; i < entity->bone_count; i++) {
        doll_transform bone;
        if (doll_get_bone(crowd.world, character, doll_library_name(crowd.library, entity->bones[i]->name), &bone) ==
            DOLL_OK) {
            hash = throng_hash_bytes(hash, &bone, sizeof bone);
        }
    }
    return hash;
}

static uint64_t hash_run(const doll_library *library, doll_simd simd, int count, int frames) {
    throng_open(&crowd, library, &(doll_world_desc){.seed = 2026, .simd = simd}, count);
    assert_done(doll_world_set_wind(crowd.world, (doll_vec2){0.6F, 0.2F}));
    uint64_t hash = 0;
    for (int frame = 0; frame < frames; frame++) {
        throng_stir(&crowd, 1);
        int chosen = below(count);
        (frame % 3 ? control : mix)(crowd.characters[chosen], crowd.entities[chosen]);
        assert_done(doll_world_update(crowd.world, between(0.005F, 0.04F)));
        hash = throng_hash_list(hash, doll_world_draw(crowd.world, NULL));
        hash = hash * 31 + (uint64_t)doll_world_events(crowd.world).count;
        hash = throng_hash_pose(hash, crowd.world, crowd.characters[chosen]);
        for (int i = frame % 4; i < count; i += 4) {
            hash = hash_bones(hash, crowd.characters[i], crowd.entities[i]);
        }
    }
    doll_world_destroy(crowd.world);
    return hash;
}

static void print_hash(const char *name, const doll_library *library, int count, int frames) {
    uint64_t hash = hash_run(library, DOLL_SIMD_SCALAR, count, frames);
    for (doll_simd simd = DOLL_SIMD_SSE2; simd <= DOLL_SIMD_WASM; simd++) {
        doll_world *world = doll_world_create(library, &(doll_world_desc){.simd = simd}, NULL);
        if (world) {
            assert_true(hash_run(library, simd, count, frames) == hash);
            printf("kernels: %s\n", doll_world_stats(world)->simd);
        }
        doll_world_destroy(world);
    }
    printf("hash of %s: %016llx\n", name, (unsigned long long)hash);
}

TEST(the_bundled_assets_have_one_hash) {
    doll_library *library = throng_library();
    print_hash("the bundled assets", library, 40, 300);
    doll_library_destroy(library);
}

// The last four inherit in each of the other ways, under the key of old versions and that of new ones.
#define BONES                                                                                                          \
    "{'name':'hip','parent':'root','y':20,'scaleX':1.2,'shearY':6},{'name':'goal','parent':'root','x':30,'y':5},"      \
    "{'name':'thigh','parent':'hip','length':20},{'name':'shin','parent':'thigh','x':20,'length':18},"                 \
    "{'name':'eye','parent':'hip','length':7},{'name':'copy','parent':'hip','x':4},{'name':'echo','parent':'hip'},"    \
    "{'name':'link1','parent':'root','length':25},{'name':'link2','parent':'link1','x':25,'length':25},"               \
    "{'name':'cart','parent':'root','length':10},{'name':'tail','parent':'hip','rotation':150,'length':30},"           \
    "{'name':'tuft','parent':'tail','x':30,'length':10},"                                                              \
    "{'name':'a','parent':'shin','x':9,'shearX':8,'transform':'onlyTranslation','inherit':'onlyTranslation'},"         \
    "{'name':'b','parent':'copy','x':9,'transform':'noRotationOrReflection','inherit':'noRotationOrReflection'},"      \
    "{'name':'c','parent':'copy','rotation':25,'transform':'noScale','inherit':'noScale'},"                            \
    "{'name':'d','parent':'copy','rotation':25,'transform':'noScaleOrReflection','inherit':'noScaleOrReflection'}"
#define PATH                                                                                                           \
    "'slots':[{'name':'track','bone':'hip','attachment':'ring'},{'name':'pad','bone':'shin','attachment':'box'}],"     \
    "'skins':[{'name':'default','attachments':{'track':{'ring':{'type':'path','closed':true,'vertexCount':9,"          \
    "'lengths':[90,180,300],'vertices':[-30,30,0,0,30,-10, 60,0,90,0,99,30, 90,60,60,90,20,80]}},"                     \
    "'pad':{'box':{'type':'boundingbox','vertexCount':3,'vertices':[1,2,3,4,1, 2,4,9,0,0.3,12,1,7,0.7, "               \
    "1,9,0,8,1]}}}}]"
#define ANIMATIONS(curve)                                                                                              \
    "'sway':{'bones':{'hip':{'rotate':[{'angle':-20,'value':-20,'curve':" curve "},"                                   \
    "{'time':0.6,'angle':170,'value':170},{'time':1.1}]},"                                                             \
    "'goal':{'translate':[{},{'time':0.5,'x':25,'y':-30},{'time':1.1}]}}},"                                            \
    "'twist':{'bones':{'goal':{'scale':[{},{'time':0.7,'x':-1.5,'y':0.6}],'shear':[{},{'time':0.4,'x':20}]}}},"        \
    "'grow':{'bones':{'eye':{'scale':[{},{'time':1,'x':2}]}}}"
#define FOLLOWS "'target':'goal','source':'goal','rotation':20,'x':3,'rotateMix':0.7,'mixRotate':0.7,'mixShearY':0.4,"
#define PROPERTIES                                                                                                     \
    "'properties':{'x':{'to':{'rotate':{},'y':{}}},'rotate':{'to':{'shearY':{}}},'scaleY':{'to':{'scaleX':{}}}}"

static const puppet_constraint constraints[] = {
    {"ik", "'bones':['thigh','shin'],'target':'goal','softness':4,'stretch':true,'mix':0.9"},
    {"ik", "'bones':['eye'],'target':'goal','compress':true,'mix':0.8"},
    {"transform", "'bones':['copy']," FOLLOWS PROPERTIES},
    {"transform",
     "'bones':['echo'],'local':true,'localTarget':true,'relative':true,'additive':true," FOLLOWS PROPERTIES},
    {"path", "'bones':['link1','link2'],'target':'track','slot':'track','position':0.3,'rotateMode':'chainScale'"},
    {"path", "'bones':['cart'],'target':'track','slot':'track','position':0.8,'rotation':15"},
    {"physics", "'bone':'tail','rotate':1,'shearX':0.4,'scaleX':0.3,'wind':4,'gravity':9,'damping':0.85"},
    {"physics", "'bone':'tuft','x':1,'y':0.6,'fps':45,'inertia':0.7"},
    {"slider", "'animation':'grow','bone':'goal','property':'x','scale':0.02,'loop':true"},
};

static void print_hash_of_constraints(const char *name, int version, int constraint_count) {
    static puppet rig;
    puppet_desc desc = {.version = version, .bones = BONES, .rest = PATH};
    desc.animations = version == SPINE_38 ? ANIMATIONS("0.3,'c3':0.6") : ANIMATIONS("[0.2,-20,0.4,170]");
    for (int i = 0; i < constraint_count; i++) {
        desc.constraints[i] = constraints[i];
    }
    puppet_open(&rig, &desc);
    print_hash(name, rig.library, 19, 150);
    puppet_close(&rig);
}

TEST(every_spine_constraint_has_one_hash) {
    print_hash_of_constraints("Spine 3.8 constraints", SPINE_38, 6);
    print_hash_of_constraints("Spine 4.2 constraints", SPINE_42, 8);
    print_hash_of_constraints("Spine 4.3 constraints", SPINE_43, 9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_bundled_assets_have_one_hash),
        cmocka_unit_test(every_spine_constraint_has_one_hash),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
