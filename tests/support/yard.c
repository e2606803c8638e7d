#include "support/yard.h"

void yard_open(spine_stage *stage) {
    test_files_add_png(&stage->files, "game/card.png", 8, 8, 0xFFFFFFFF);
    stage_open(stage, "4.2.0",
               "'bones':[{'name':'root'},{'name':'arm','parent':'root','x':10}],"
               "'slots':[{'name':'a','bone':'root','attachment':'card'},{'name':'b','bone':'root','attachment':'card'},"
               "{'name':'c','bone':'root','attachment':'card'},{'name':'tip','bone':'arm','attachment':'it'},"
               "{'name':'cup','bone':'root','attachment':'it'},{'name':'fist','bone':'arm','attachment':'it'}],"
               "'skins':[{'name':'default','attachments':{'a':{'card':{'width':8,'height':8}},"
               "'b':{'card':{'width':8,'height':8}},'c':{'card':{'width':8,'height':8}},"
               "'tip':{'it':{'type':'point','x':20,'rotation':90}},"
               "'fist':{'it':{'type':'boundingbox','vertexCount':4,'vertices':[-1,-1,-1,1,1,1,1,-1]}},"
               "'cup':{'it':{'type':'boundingbox','vertexCount':8,"
               "'vertices':[0,0,30,0,30,30,20,30,20,10,10,10,10,30,0,30]}}}}],"
               "'animations':{'swing':{'bones':{'arm':{'rotate':[{},{'time':1,'value':170}]}}},"
               "'swap':{'drawOrder':[{'offsets':[{'slot':'a','offset':2},{'slot':'c','offset':-2}]}]},"
               "'bare':{'slots':{'b':{'attachment':[{'name':null}]},'tip':{'attachment':[{'name':null}]}}}}");
}

doll_character yard_spawn(spine_stage *stage, float x, float y) {
    doll_character character = doll_spawn(stage->world, &(doll_character_desc){.position = {x, y}});
    assert_true(doll_exists(stage->world, character));
    return character;
}
