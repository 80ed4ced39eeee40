#include "base/parallel.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <time.h>
#include <unistd.h>

#include "base/system.h"

typedef struct {
  fks_job job;
  void *context;
  int n_threads, n_jobs;
  atomic_int next_job;
} queue;

typedef struct {
  queue *queue;
  int thread;
  double cpu_seconds; /* once it has ended */
} member;

/* Of the threads that this one has joined, and theirs. */
static _Thread_local double helpers_seconds;

double fks_thread_cpu_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec + helpers_seconds;
}

/* Gives it at least Linux's usual stack; that of macOS would be 512 kB. */
static bool start(pthread_t *handle, void *(*function)(void *), void *argument) {
  const size_t least_stack = (size_t)8 << 20;
  pthread_attr_t attributes;
  size_t stack = 0;
  if (pthread_attr_init(&attributes) != 0)
    return false;
  if (pthread_attr_getstacksize(&attributes, &stack) == 0 && stack < least_stack)
    pthread_attr_setstacksize(&attributes, least_stack);
  bool started = pthread_create(handle, &attributes, function, argument) == 0;
  pthread_attr_destroy(&attributes);
  return started;
}

/* Each thread starts two more before it works, so that starting many takes a logarithmic time. */
static void *work(void *argument) {
  member *self = argument;
  queue *q = self->queue;
  member children[2];
  pthread_t handles[2];
  bool started[2];
  for (int k = 0; k < 2; k++) {
    children[k] = (member){q, 2 * self->thread + 1 + k, 0};
    started[k] = children[k].thread < q->n_threads && start(&handles[k], work, &children[k]);
  }
  for (int job; (job = atomic_fetch_add(&q->next_job, 1)) < q->n_jobs;)
    q->job(q->context, self->thread, job);
  for (int k = 0; k < 2; k++)
    if (started[k] && pthread_join(handles[k], NULL) == 0)
      helpers_seconds += children[k].cpu_seconds;
  self->cpu_seconds = fks_thread_cpu_seconds();
  return NULL;
}

void fks_run_jobs(int n_threads, int n_jobs, fks_job job, void *context) {
  queue q = {job, context, n_threads < n_jobs ? n_threads : n_jobs, n_jobs, 0};
  work(&(member){&q, 0, 0});
}

int fks_available_cores(void) {
  int allowed = fks_count_allowed_cores();
  long cores = allowed ? allowed : sysconf(_SC_NPROCESSORS_ONLN);
  return cores > 0 ? (int)cores : 1;
}
