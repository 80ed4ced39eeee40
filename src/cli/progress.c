#include "cli/progress.h"

#include <math.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/utf8.h"

enum { BAR_WIDTH = 20 };

cli_progress cli_progress_start(void) {
  struct winsize window = {0};
  bool terminal = isatty(STDERR_FILENO);
  bool known = terminal && ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
  return (cli_progress){.unit = "points",
                        .terminal = terminal,
                        .columns = known ? window.ws_col : 80,
                        .next_time = terminal ? 0 : 1};
}

static void format_duration(double seconds, char text[32]) {
  if (seconds < 100)
    snprintf(text, 32, "%.0f s", seconds);
  else if (seconds < 6000)
    snprintf(text, 32, "%.0f min", seconds / 60);
  else
    snprintf(text, 32, "%.3g h", seconds / 3600);
}

static void describe(const fksjet_progress *progress, const char *unit, char *text, size_t size) {
  char spent[32], left[32];
  format_duration(progress->seconds, spent);
  format_duration(progress->seconds_left, left);
  if (progress->warming_up)
    snprintf(text, size, "%s, warming up, %.3g points", spent, (double)progress->points);
  else if (!progress->worst_histogram)
    snprintf(text, size, "%s, %s left, %.3g %s", spent, left, (double)progress->points, unit);
  else
    snprintf(text, size, "%s, %s left, %.3g points, worst bin %.2g%% (%s)", spent, left,
             (double)progress->points, 100 * progress->worst_error, progress->worst_histogram);
}

void cli_progress_show(cli_progress *display, const fksjet_progress *progress) {
  if (progress->seconds < display->next_time)
    return;
  char text[256];
  describe(progress, display->unit, text, sizeof text);
  if (!display->terminal) {
    fks_put_clipped(stderr, text, sizeof text);
    fputc('\n', stderr);
    display->next_time = progress->seconds + fmin(600, fmax(2, 0.5 * progress->seconds));
    return;
  }
  double done = progress->warming_up ? 0 : progress->seconds / (progress->seconds + progress->seconds_left);
  int filled = (int)lround(BAR_WIDTH * done);
  fprintf(stderr, "\r[%-*.*s] ", BAR_WIDTH, filled, "####################");
  fks_put_clipped(stderr, text, (int)fmax(4, display->columns - BAR_WIDTH - 4));
  fputs("\033[K", stderr);
  display->drawn = true;
  display->next_time = progress->seconds + 0.1;
}

void cli_progress_end(cli_progress *display) {
  if (display->drawn)
    fputs("\r\033[K", stderr);
  display->drawn = false;
}
