// The library's one process-wide lock. cJSON writes a global on every parse, so parses take turns.
#ifndef DOLL_BASE_LOCK_H
#define DOLL_BASE_LOCK_H

void doll_lock_json(void);
void doll_unlock_json(void);

#endif
