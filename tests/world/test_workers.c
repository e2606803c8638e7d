// How work is cut into shares and spread over the game's tasks.
#include "support/support.h"
#include "world/workers.h"

enum {
    MOST_SHARES = 256
};

typedef struct ledger {
    int first_task; // the one that the task system starts first
    int task_count, share_count, done;
    int times[MOST_SHARES], workers[MOST_SHARES], order[MOST_SHARES];
} ledger;

// One after another, as when all cores but one are busy.
static void run_in_turn(doll_task *task, int count, void *context, void *user) {
    ledger *book = user;
    book->task_count = count;
    for (int i = 0; i < count; i++) {
        task((book->first_task + i) % count, context);
    }
}

static void note_share(int share, int share_count, int worker, void *context) {
    ledger *book = context;
    assert_in_range(share, 0, MOST_SHARES - 1);
    book->share_count = share_count;
    book->times[share]++;
    book->workers[share] = worker;
    book->order[book->done++] = share;
}

static ledger run(int worker_count, int first_task, size_t work) {
    ledger book = {.first_task = first_task};
    doll_workers workers = {.tasks = {run_in_turn, worker_count, &book}, .count = worker_count};
    doll_workers_run(&workers, work, 100, note_share, &book);
    return book;
}

TEST(little_work_or_one_worker_starts_no_task) {
    const ledger books[] = {run(4, 0, 199), run(4, 0, 0), run(1, 0, 100000)};
    for (int i = 0; i < 3; i++) {
        assert_int_equal(books[i].task_count, 0);
        assert_int_equal(books[i].share_count, 1);
        assert_int_equal(books[i].done, 1);
    }
}

TEST(a_task_does_its_own_shares_and_then_takes_over_a_late_ones_from_the_end) {
    ledger book = run(2, 1, 600);
    assert_int_equal(book.done, 6);
    assert_memory_equal(book.order, ((int[]){3, 4, 5, 2, 1, 0}), 6 * sizeof(int));
    assert_memory_equal(book.workers, ((int[]){1, 1, 1, 1, 1, 1}), 6 * sizeof(int));
}

TEST(every_share_is_done_once_on_a_worker_that_exists) {
    for (int workers = 2; workers <= 8; workers++) {
        for (size_t work = 200; work < 40000; work += work / 3) {
            ledger book = run(workers, (int)(work % 7), work);
            assert_in_range(book.task_count, 2, workers);
            assert_in_range(book.share_count, book.task_count, work / 100);
            assert_int_equal(book.done, book.share_count);
            for (int i = 0; i < book.share_count; i++) {
                assert_int_equal(book.times[i], 1);
                assert_in_range(book.workers[i], 0, book.task_count - 1);
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(little_work_or_one_worker_starts_no_task),
        cmocka_unit_test(a_task_does_its_own_shares_and_then_takes_over_a_late_ones_from_the_end),
        cmocka_unit_test(every_share_is_done_once_on_a_worker_that_exists),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
