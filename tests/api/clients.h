// The frozen programs, one for each release that added to the API.
#ifndef TESTS_API_CLIENTS_H
#define TESTS_API_CLIENTS_H

#include <paperdoll/gles.h>

// Each runs in the folder that holds `assets`, prints its failures and returns their number. It draws if it has a
// loader.
int client_1_0(doll_gl_loader *get_proc_address);

#endif
