#include "base/thread.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

void doll_lock_create(doll_lock *lock) {
    InitializeSRWLock((SRWLOCK *)lock);
}

void doll_lock_destroy(doll_lock *lock) {
    (void)lock;
}

void doll_lock_take(doll_lock *lock) {
    AcquireSRWLockExclusive((SRWLOCK *)lock);
}

void doll_lock_give(doll_lock *lock) {
    ReleaseSRWLockExclusive((SRWLOCK *)lock);
}

void doll_signal_create(doll_signal *signal) {
    InitializeConditionVariable((CONDITION_VARIABLE *)signal);
}

void doll_signal_destroy(doll_signal *signal) {
    (void)signal;
}

void doll_signal_wait(doll_signal *signal, doll_lock *lock) {
    SleepConditionVariableSRW((CONDITION_VARIABLE *)signal, (SRWLOCK *)lock, INFINITE, 0);
}

void doll_signal_all(doll_signal *signal) {
    WakeAllConditionVariable((CONDITION_VARIABLE *)signal);
}

static DWORD WINAPI enter(void *thread) {
    ((doll_thread *)thread)->run(thread);
    return 0;
}

bool doll_thread_start(doll_thread *thread) {
    thread->handle = CreateThread(NULL, 0, enter, thread, 0, NULL);
    return thread->handle != NULL;
}

void doll_thread_join(doll_thread *thread) {
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
}

void doll_thread_yield(void) {
    SwitchToThread();
}
#else
#include <sched.h>

void doll_lock_create(doll_lock *lock) {
    pthread_mutex_init(lock, NULL);
}

void doll_lock_destroy(doll_lock *lock) {
    pthread_mutex_destroy(lock);
}

void doll_lock_take(doll_lock *lock) {
    pthread_mutex_lock(lock);
}

void doll_lock_give(doll_lock *lock) {
    pthread_mutex_unlock(lock);
}

void doll_signal_create(doll_signal *signal) {
    pthread_cond_init(signal, NULL);
}

void doll_signal_destroy(doll_signal *signal) {
    pthread_cond_destroy(signal);
}

void doll_signal_wait(doll_signal *signal, doll_lock *lock) {
    pthread_cond_wait(signal, lock);
}

void doll_signal_all(doll_signal *signal) {
    pthread_cond_broadcast(signal);
}

static void *enter(void *thread) {
    ((doll_thread *)thread)->run(thread);
    return NULL;
}

bool doll_thread_start(doll_thread *thread) {
    return pthread_create(&thread->handle, NULL, enter, thread) == 0;
}

void doll_thread_join(doll_thread *thread) {
    pthread_join(thread->handle, NULL);
}

void doll_thread_yield(void) {
    sched_yield();
}
#endif
