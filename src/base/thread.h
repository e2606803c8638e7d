// Threads and locks, over POSIX's or Windows's: C11's are missing from too many platforms.
#ifndef DOLL_BASE_THREAD_H
#define DOLL_BASE_THREAD_H

#include <stdbool.h>

// Of a pool and of a world, which must take any pool.
#define DOLL_MOST_WORKERS 256

#ifdef _WIN32
// Each of Windows's types is one pointer, which keeps windows.h out of this header.
typedef struct doll_lock {
    void *state;
} doll_lock;
typedef struct doll_signal {
    void *state;
} doll_signal;
typedef void *doll_thread_handle;
#define DOLL_LOCK_INIT                                                                                                 \
    { 0 }
#else
#include <pthread.h>
typedef pthread_mutex_t doll_lock;
typedef pthread_cond_t doll_signal;
typedef pthread_t doll_thread_handle;
#define DOLL_LOCK_INIT PTHREAD_MUTEX_INITIALIZER
#endif

void doll_lock_create(doll_lock *lock);
void doll_lock_destroy(doll_lock *lock);
void doll_lock_take(doll_lock *lock);
void doll_lock_give(doll_lock *lock);

// A condition variable.
void doll_signal_create(doll_signal *signal);
void doll_signal_destroy(doll_signal *signal);
void doll_signal_wait(doll_signal *signal, doll_lock *lock);
void doll_signal_all(doll_signal *signal);

// It must stay where it is while it runs.
typedef struct doll_thread {
    void (*run)(struct doll_thread *thread);
    doll_thread_handle handle;
} doll_thread;

bool doll_thread_start(doll_thread *thread);
void doll_thread_join(doll_thread *thread);
// Lets another thread have this core, if one wants it.
void doll_thread_yield(void);

#endif
