// The two forms of `paperdoll info`.
#ifndef DOLL_CLI_INFO_H
#define DOLL_CLI_INFO_H

#include "common/json.h"

#include <paperdoll/listing.h>

void doll_cli_info_text(const doll_entity_info *entity);
void doll_cli_info_json(doll_cli_json *json, const doll_entity_info *entity);

#endif
