#include "base/lock.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

static SRWLOCK lock = SRWLOCK_INIT;

void doll_lock_json(void) {
    AcquireSRWLockExclusive(&lock);
}

void doll_unlock_json(void) {
    ReleaseSRWLockExclusive(&lock);
}
#else
#include <pthread.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void doll_lock_json(void) {
    pthread_mutex_lock(&lock);
}

void doll_unlock_json(void) {
    pthread_mutex_unlock(&lock);
}
#endif
